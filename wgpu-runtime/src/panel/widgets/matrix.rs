//! A grid of fields, with the columns side by side as in mathematics.

use egui::Ui;
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit,
    field::{Field, Grip},
    vector::NAMES,
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (rows, columns) = (cell.control.slot.rows as usize, cell.control.slot.columns as usize);
    let mut edit = None;
    for (row, name) in NAMES.iter().enumerate().take(rows) {
        for column in 0..columns {
            let index = column * rows + row;
            let field = Field {
                id: cell.id.with(index),
                rect: super::column(cell.line(row), column, columns),
                label: &format!("{} {column} {name}", cell.label),
                unit: "",
                axis: Axis::of(cell.control, row),
                value: cell.numbers[index],
                grip: Grip::Relative,
            };
            edit = field.show(ui).map(|edit| edit.within(cell.numbers, index)).or(edit);
        }
    }
    edit
}
