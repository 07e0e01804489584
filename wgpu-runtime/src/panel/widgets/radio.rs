//! A control's choices side by side.

use egui::{Sense, Ui, WidgetInfo};
use tweakgen_core::frontend::choice_of;
use tweakgen_schema::Control;

use super::{Cell, Edit, button};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

/// A grid of more lines becomes a dropdown.
pub(super) const MOST_LINES: usize = 6;

/// Shorter names share a line with more others.
pub(super) fn lines(control: &Control) -> usize {
    let longest = control.choices.iter().map(|choice| choice.label.chars().count()).max();
    let columns = match longest.unwrap_or(0) {
        ..=2 => 5,
        3..=4 => 4,
        5..=7 => 3,
        _ => 2,
    };
    control.choices.len().div_ceil(columns).max(1)
}

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, choices) = (Theme::of(ui), &cell.control.choices);
    let lines = lines(cell.control);
    let columns = choices.len().div_ceil(lines);
    let group = ui.interact(cell.lines(lines), cell.id, Sense::hover());
    group.widget_info(|| WidgetInfo::labeled(Role::RadioGroup, ui.is_enabled(), cell.label));

    let (chosen, mut edit) = (choice_of(cell.control, cell.numbers[0]), None);
    for (index, choice) in choices.iter().enumerate() {
        let rect = super::column(cell.line(index / columns), index % columns, columns);
        let current = chosen == Some(index);
        let response = super::interact(ui, rect, cell.id.with(index), Sense::click());
        response.widget_info(|| {
            let label = format!("{} {}", cell.label, choice.label);
            WidgetInfo::selected(Role::RadioButton, ui.is_enabled(), current, label)
        });
        theme.well(ui, &response);
        if current {
            ui.painter().rect_filled(rect, theme::RADIUS, theme.fill);
        }
        let color = if current { theme.text } else { theme.label };
        let elided = button::caption(ui, rect, &choice.label, color);
        theme.focus_ring(ui, &response);
        if response.clicked() {
            edit = Some(Edit::done(vec![choice.value]));
        }
        if elided {
            response.on_hover_text(&*choice.label);
        }
    }
    edit
}
