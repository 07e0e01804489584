//! A number field for each component.

use egui::{Rect, Ui, vec2};

use super::{
    Cell,
    field::{Field, Grip},
};
use crate::{
    panel::theme::{self, GAP},
    state::{Axis, Edit},
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let count = cell.numbers.len() as f32;
    let room = theme::unit(ui, cell.rect, &cell.control.unit);
    let size = vec2((room.width() - GAP * (count - 1.0)) / count, room.height());
    let mut edit = None;
    for (index, (&value, name)) in cell.numbers.iter().zip(["X", "Y", "Z", "W"]).enumerate() {
        let field = Field {
            id: cell.id.with(index),
            rect: Rect::from_min_size(room.min + vec2((size.x + GAP) * index as f32, 0.0), size),
            label: &format!("{} {name}", cell.label),
            unit: "",
            axis: Axis::of(cell.control, index),
            value,
            grip: Grip::Relative,
        };
        edit = field.show(ui).map(|edit| edit.within(cell.numbers, index)).or(edit);
    }
    edit
}
