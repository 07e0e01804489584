//! A number field for each component.

use egui::Ui;
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit,
    field::{Field, Grip},
};
use crate::panel::theme;

pub(super) const NAMES: [&str; 4] = ["X", "Y", "Z", "W"];

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    fields(ui, cell, &NAMES, |index| Axis::of(cell.control, index)).map(|(_, edit)| edit)
}

/// Draws the numbers side by side. Gives the index of the edited one, and an edit of them all.
pub(super) fn fields(
    ui: &mut Ui,
    cell: &Cell<'_>,
    names: &[&str],
    axis: impl Fn(usize) -> Axis,
) -> Option<(usize, Edit)> {
    let room = theme::unit(ui, cell.rect, &cell.control.unit);
    let mut edit = None;
    for (index, (&value, name)) in cell.numbers.iter().zip(names).enumerate() {
        let field = Field {
            id: cell.id.with(index),
            rect: super::column(room, index, cell.numbers.len()),
            label: &format!("{} {name}", cell.label),
            unit: "",
            axis: axis(index),
            value,
            grip: Grip::Relative,
        };
        edit = field.show(ui).map(|edit| (index, edit.within(cell.numbers, index))).or(edit);
    }
    edit
}
