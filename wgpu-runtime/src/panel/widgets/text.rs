//! One line of text.

use egui::Ui;

use super::{
    Cell, Edit,
    entry::{self, Entry},
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    match entry::show(ui, cell.id, cell.rect, cell.label, |text| Some(text.to_owned())) {
        Entry::Closed => {}
        Entry::Open => return None,
        Entry::Entered(text) => return Some(Edit::text(text)),
    }
    entry::closed(ui, cell, cell.text, |room| room);
    None
}
