//! A dial that turns as it is dragged up or to the right, beside its number.

use std::f32::consts::PI;

use egui::{CursorIcon, Rect, Response, Sense, Ui, Vec2, WidgetInfo};

use super::{
    Cell, Edit,
    field::{self, Field, Grip},
    input,
};
use crate::{panel::theme::Theme, version::Role};

/// The angle of the lower bound, clockwise from the right, and from there to the upper bound.
const START: f32 = 0.75 * PI;
const SWEEP: f32 = 1.5 * PI;
/// The steps in one sweep of a knob with no bounds, which turns on and on.
const ENDLESS_STEPS: f64 = 150.0;

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, (square, rect)) = (Theme::of(ui), cell.split_square());
    let field = Field { rect, ..Field::of(cell, Grip::Relative) };
    let (axis, value, center) = (field.axis, field.value, square.center());
    let response = dial(ui, cell, square, value);

    let arc = |share: f32, color| {
        let at = |index: u8| Vec2::angled(START + SWEEP * share * f32::from(index) / 32.0);
        ui.painter().line((0..=32).map(|index| center + 10.0 * at(index)).collect(), (2.0, color));
    };
    let share = axis.share_of(value).map(|share| share as f32);
    if let Some(share) = share {
        arc(1.0, theme.fill);
        arc(share, theme.accent);
    }
    let ground = if response.hovered() { theme.fill } else { theme.field_hovered };
    ui.painter().circle_filled(center, if share.is_some() { 7.0 } else { 10.5 }, ground);
    let endless = || (0.5 + value / axis.step.unwrap_or(1.0) / ENDLESS_STEPS) as f32;
    let needle = Vec2::angled(START + SWEEP * share.unwrap_or_else(endless));
    if needle.is_finite() {
        ui.painter().line_segment([center + needle, center + 7.0 * needle], (1.5, theme.text));
    }

    let turned = input::hold(ui, &response, center, cell.numbers).and_then(|hold| {
        let value = field::dragged_by(axis, &hold, hold.travel.x - hold.travel.y)?;
        Some(Edit::new(vec![value], hold.ended))
    });
    let stepped =
        input::steps(ui, &response).map(|steps| Edit::new(vec![axis.nudge(value, steps)], false));
    response.on_hover_and_drag_cursor(CursorIcon::ResizeVertical);
    field.show(ui).or(turned).or(stepped)
}

/// Senses a dial. Tab passes it by, since the field beside it takes the same keys.
pub(super) fn dial(ui: &Ui, cell: &Cell<'_>, rect: Rect, value: f64) -> Response {
    let response = ui.interact(rect, cell.id.with("dial"), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo {
        value: Some(value),
        ..WidgetInfo::labeled(Role::Slider, ui.is_enabled(), format!("{} dial", cell.label))
    });
    response
}
