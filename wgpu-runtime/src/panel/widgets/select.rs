//! A dropdown of a control's choices.

use egui::{Popup, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};
use tweakgen_core::frontend::choice_of;

use super::{Cell, Edit};
use crate::{
    panel::{
        parts,
        theme::{self, PADDING, Theme},
    },
    version::Role,
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let theme = Theme::of(ui);
    let (choices, value) = (&cell.control.choices, cell.numbers[0]);
    let current = choice_of(cell.control, value);
    let text = current.map_or_else(|| value.to_string(), |index| choices[index].label.to_string());

    let response = super::interact(ui, cell.rect, cell.id, Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(text.clone()),
        ..WidgetInfo::labeled(Role::ComboBox, ui.is_enabled(), cell.label)
    });
    theme.well(ui, &response);
    let inner = cell.rect.shrink2(vec2(PADDING, 0.0));
    theme::text(
        ui,
        inner.with_max_x(inner.right() - theme::INDENT),
        &text,
        theme::LABEL_FONT,
        theme.text,
    );
    theme::chevron(ui, pos2(inner.right() - 4.0, inner.center().y), true, theme.faint);
    theme.focus_ring(ui, &response);

    let menu = Popup::menu(&response)
        .sense(parts::POPUP_SENSE)
        .gap(2.0)
        .frame(theme.frame().inner_margin(4));
    let chosen = menu.show(|ui| {
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        let list = ScrollArea::vertical().max_height(12.5 * theme::FIELD).show(ui, |ui| {
            let mut chosen = None;
            for (index, choice) in choices.iter().enumerate() {
                if item(ui, cell.rect.width() - 10.0, &choice.label, current == Some(index)) {
                    chosen = Some(choice.value);
                    ui.close();
                }
            }
            chosen
        });
        list.inner
    });
    Some(Edit::done(vec![chosen?.inner?]))
}

/// Draws one choice, and says whether it was clicked.
fn item(ui: &mut Ui, width: f32, label: &str, current: bool) -> bool {
    let theme = Theme::of(ui);
    let (id, rect) = ui.allocate_space(vec2(width, theme::FIELD));
    let response = super::interact(ui, rect, id, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::MenuItemRadio, true, current, label));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, theme::RADIUS, theme.field_hovered);
    }
    let color = if current { theme.accent } else { theme.text };
    theme::text(ui, rect.shrink2(vec2(PADDING, 0.0)), label, theme::LABEL_FONT, color);
    response.clicked()
}
