//! One number between two bounds, readable inside its track.

use egui::Ui;

use super::{
    Cell, Edit,
    field::{Field, Grip},
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    Field::of(cell, Grip::Absolute).show(ui)
}
