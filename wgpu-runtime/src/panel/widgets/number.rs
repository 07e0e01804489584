//! One number to drag or type.

use egui::Ui;

use super::{
    Cell, Edit,
    field::{Field, Grip},
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    Field::of(cell, Grip::Relative).show(ui)
}
