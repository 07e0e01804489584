//! A needle that points at the pointer, beside its angle. Zero is to the right, and 90° is up.

use egui::{CursorIcon, Ui, Vec2};
use tweakgen_core::frontend::Axis;
use tweakgen_schema::Scalar;

use super::{
    Cell, Edit,
    field::{Field, Grip},
    input, knob,
};
use crate::panel::theme::Theme;

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, (square, rect)) = (Theme::of(ui), cell.split_square());
    let (own, value, center) = (Axis::of(cell.control, 0), cell.numbers[0], square.center());
    let turn = Axis::full_turn(cell.control);
    // Rounding hides that an `f32` of radians is never quite a whole degree.
    let to_degrees = |angle: f64| (angle / turn * 360e3).round() / 1e3;
    let from_degrees = |degrees: f64| own.clamp(degrees / 360.0 * turn);
    let step = cell.control.range.step.map(to_degrees).filter(|&step| step > 0.0).or(Some(1.0));
    let degrees = Axis { min: None, max: None, step, log: false, scalar: Scalar::F64 };

    let response = knob::dial(ui, cell, square, value);
    face(ui, square.center(), response.hovered());
    let needle = Vec2::angled(-to_degrees(value).to_radians() as f32);
    let tip = if needle.is_finite() { center + 9.0 * needle } else { center };
    ui.painter().line_segment([center, tip], (2.0, theme.accent));
    ui.painter().circle_filled(center, 2.0, theme.accent);

    let pointed = input::hold(ui, &response, tip, cell.numbers).map(|hold| {
        let aim = -f64::from((hold.at - center).angle()).to_degrees();
        let now = if value.is_finite() { to_degrees(value) } else { 0.0 };
        // The nearest turn keeps the value continuous; another serves where a bound forbids it.
        let nearest = aim + ((now - aim) / 360.0).round() * 360.0;
        let fits = |&degrees: &f64| {
            own.min.is_none_or(|min| degrees >= to_degrees(min))
                && own.max.is_none_or(|max| degrees <= to_degrees(max))
        };
        let aim = [nearest, nearest - 360.0, nearest + 360.0].into_iter().find(fits);
        let aim = degrees.scaled(hold.factor).snap(aim.unwrap_or(nearest));
        Edit::new(vec![from_degrees(aim)], hold.ended)
    });
    let stepped = input::steps(ui, &response)
        .map(|steps| Edit::new(vec![from_degrees(degrees.nudge(to_degrees(value), steps))], false));
    response.on_hover_and_drag_cursor(CursorIcon::Crosshair);

    let field = Field { rect, ..Field::of(cell, Grip::Relative) };
    let typed = if turn == 360.0 {
        Field { axis: Axis { step, ..own }, ..field }.show(ui)
    } else if field.unit.is_empty() {
        let shown = to_degrees(value);
        let edit = Field { axis: degrees, value: shown, unit: "°", ..field }.show(ui);
        // A drag that comes back to its start must not leave the rounding behind.
        let radians = |degrees| if degrees == shown { value } else { from_degrees(degrees) };
        edit.map(|edit| Edit::new(vec![radians(edit.numbers[0])], edit.ended))
    } else {
        field.show(ui)
    };
    typed.or(pointed).or(stepped)
}

fn face(ui: &Ui, center: egui::Pos2, lit: bool) {
    let theme = Theme::of(ui);
    let ground = if lit { theme.field_hovered } else { theme.field };
    ui.painter().circle(center, 10.0, ground, (1.0, theme.fill));
}
