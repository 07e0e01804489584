//! One line of text.

use egui::{CursorIcon, Role, Sense, Ui, WidgetInfo, vec2};

use super::{
    Cell,
    entry::{self, Entry},
};
use crate::{
    panel::{
        Typing,
        theme::{self, Theme},
    },
    state::Edit,
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    match entry::show(ui, cell.id, cell.rect, cell.label, |text| Some(text.to_owned())) {
        Entry::Closed => {}
        Entry::Open => return None,
        Entry::Entered(text) => return Some(Edit::text(text)),
    }
    let theme = Theme::of(ui);
    let response = super::interact(ui, cell.rect, cell.id, Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(cell.text.to_owned()),
        ..WidgetInfo::labeled(Role::TextInput, ui.is_enabled(), cell.label)
    });
    theme.well(ui, &response);
    let room = cell.rect.shrink2(vec2(theme::PADDING, 0.0));
    theme::text(ui, room, cell.text, theme::VALUE_FONT, theme.text);
    theme.focus_ring(ui, &response);
    entry::open_on_typing(&response, Typing::Text);
    if response.clicked() {
        entry::open(&response, cell.text.to_owned());
    }
    response.on_hover_cursor(CursorIcon::Text);
    None
}
