//! A push button.

use egui::{Color32, Id, Rect, Sense, Ui, WidgetInfo};

use super::{Cell, Edit};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    push(ui, cell.id, cell.rect, cell.label, &cell.control.label).then(|| Edit::done(vec![1.0]))
}

/// Draws a button that reads `text`, and says whether it was clicked.
pub(super) fn push(ui: &Ui, id: Id, rect: Rect, label: &str, text: &str) -> bool {
    let theme = Theme::of(ui);
    let response = super::interact(ui, rect, id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), label));
    let ground = if response.is_pointer_button_down_on() {
        theme.fill.lerp_to_gamma(theme.accent, 0.3)
    } else if response.hovered() {
        theme.fill
    } else {
        theme.field_hovered
    };
    ui.painter().rect_filled(rect, theme::RADIUS, ground);
    caption(ui, rect, text, theme.text);
    theme.focus_ring(ui, &response);
    response.clicked()
}

/// Paints one line in the middle of `rect`, and says whether it had to be cut short.
pub(super) fn caption(ui: &Ui, rect: Rect, text: &str, color: Color32) -> bool {
    let galley = theme::one_line(ui, rect.width() - 2.0, text, theme::LABEL_FONT, color);
    let elided = galley.elided;
    ui.painter().galley(rect.center() - galley.size() / 2.0, galley, color);
    elided
}
