//! A number, and a die that rolls another.

use egui::{Rect, Sense, StrokeKind, Ui, Vec2, WidgetInfo};
use tweakgen_core::frontend::{fresh_rng, random_numbers};

use super::{
    Cell, Edit,
    field::{Field, Grip},
};
use crate::{panel::theme::Theme, version::Role};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, (square, rect)) = (Theme::of(ui), cell.split_square());
    let response = super::interact(ui, square, cell.id.with("roll"), Sense::click());
    response.widget_info(|| {
        WidgetInfo::labeled(Role::Button, ui.is_enabled(), format!("{} roll", cell.label))
    });
    theme.well(ui, &response);
    let die = Rect::from_center_size(square.center(), Vec2::splat(14.0));
    ui.painter().rect_stroke(die, 3.0, (1.0, theme.label), StrokeKind::Inside);
    for offset in [-3.0, 0.0, 3.0] {
        ui.painter().circle_filled(die.center() + Vec2::splat(offset), 1.2, theme.accent);
    }
    theme.focus_ring(ui, &response);

    let typed = Field { rect, ..Field::of(cell, Grip::Relative) }.show(ui);
    if !response.clicked() {
        return typed;
    }
    // A narrow range often rolls the same number, which would look like a dead button.
    let mut rng = fresh_rng();
    let mut rolls = (0..64).filter_map(|_| random_numbers(cell.control, cell.numbers, &mut rng));
    rolls.find(|roll| roll != cell.numbers).map(Edit::done)
}
