//! A unit vector as a point on a ball: X to the right, Y up and Z towards the viewer.

use egui::{Pos2, Rect, Shape, Stroke, Ui, Vec2, vec2};
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit, popup,
    surface::{self, Motion, Surface},
    vector,
};
use crate::panel::theme::{self, Theme};

/// How far an arrow key turns the vector, in degrees.
const KEY_TURN: f64 = 3.0;

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, (square, rect)) = (Theme::of(ui), cell.split_square());
    let now = unit(cell.numbers);
    let opener = popup::opener(ui, cell, square);
    let (center, tip) = (square.center(), tip(square.shrink(4.0), now));
    ui.painter().circle_stroke(center, 7.0, (1.0, theme.faint));
    ui.painter().line_segment([center, tip], (1.5, theme.accent));
    ui.painter().circle_filled(tip, 2.5, theme.accent);
    let turned = popup::show(ui, cell, &opener, |ui| editor(ui, cell, now));

    let axis = |index| {
        let own = Axis::of(cell.control, index);
        Axis { min: Some(own.clamp(-1.0)), max: Some(own.clamp(1.0)), ..own }
    };
    let typed = vector::fields(ui, &Cell { rect, ..*cell }, &vector::NAMES, axis);
    let typed = typed.map(|(index, edit)| {
        let value = edit.numbers[index];
        if value == cell.numbers[index] {
            return edit;
        }
        Edit::new(with_component(now, index, value).to_vec(), edit.ended)
    });
    // A range, such as one that keeps a sun above the ground, holds for the ball too.
    let bounded = |vector: &[f64]| [0, 1, 2].map(|index| axis(index).clamp(vector[index]));
    let turned =
        turned.map(|edit| Edit::new(bounded(&unit(&bounded(&edit.numbers))).to_vec(), edit.ended));
    typed.or(turned)
}

/// The vector at length 1. One with no direction points at the viewer.
fn unit(numbers: &[f64]) -> [f64; 3] {
    let length = numbers.iter().fold(0.0_f64, |length, &number| length.hypot(number));
    if length.is_normal() {
        [0, 1, 2].map(|index| numbers[index] / length)
    } else {
        [0.0, 0.0, 1.0]
    }
}

/// Sets one component, and scales the others to keep the length.
fn with_component(mut vector: [f64; 3], index: usize, value: f64) -> [f64; 3] {
    vector[index] = 0.0;
    if vector == [0.0; 3] {
        vector[(index + 1) % 3] = 1.0;
    }
    let rest = (1.0 - value * value).max(0.0).sqrt();
    let mut vector = unit(&vector).map(|other| other * rest + 0.0);
    vector[index] = value;
    vector
}

fn tip(ball: Rect, [x, y, _]: [f64; 3]) -> Pos2 {
    surface::place(ball, [x, y].map(|side| 0.5 + side / 2.0))
}

fn editor(ui: &mut Ui, cell: &Cell<'_>, now: [f64; 3]) -> Option<Edit> {
    let (theme, rect) = (Theme::of(ui), popup::strip(ui, popup::WIDTH).shrink(4.0));
    let label = format!("{} ball", cell.label);
    let ball = Surface::new(ui, cell.id.with("ball"), rect, &label, || format!("{now:.2?}"));
    let (painter, center, radius) = (ui.painter(), rect.center(), rect.width() / 2.0);
    let wire = Stroke::new(1.0, theme.field.lerp_to_gamma(theme.faint, 0.3));
    let rim = if ball.response.has_focus() { Stroke::new(1.0, theme.accent) } else { wire };
    painter.circle(center, radius, theme.field, rim);
    for squeeze in [vec2(1.0, 0.5), vec2(0.5, 1.0)] {
        painter.add(Shape::ellipse_stroke(center, radius * squeeze, wire));
    }
    for (axis, name) in [(Vec2::X, "X"), (-Vec2::Y, "Y")] {
        painter.line_segment([center - radius * axis, center + radius * axis], wire);
        let at = center + (radius - 11.0) * axis + 8.0 * vec2(-axis.y, -axis.x);
        let font = theme::VALUE_FONT;
        painter.text(at, egui::Align2::CENTER_CENTER, name, font, theme.faint);
    }
    let (tip, stroke) = (tip(rect, now), Stroke::new(1.5, theme.accent));
    if now[2].is_sign_negative() {
        painter.extend(Shape::dashed_line(&[center, tip], stroke, 3.0, 3.0));
        painter.circle(tip, 4.5, theme.field, stroke);
    } else {
        painter.line_segment([center, tip], stroke);
        surface::handle(ui, tip, ball.response.hovered());
    }

    let [x, y, z] = now;
    let motion = ball.motion(ui, [x, y].map(|side| 0.5 + side / 2.0), cell.numbers);
    if popup::buttons(ui, cell, &["Flip Z"]).is_some() {
        return Some(Edit::done(vec![x, y, -z]));
    }
    let motion = motion?;
    let turned = match &motion {
        Motion::To(to, hold) => {
            let [x, y] = to.map(|share| 2.0 * share - 1.0);
            [x, y, (1.0 - x * x - y * y).max(0.0).sqrt().copysign(unit(&hold.start)[2])]
        }
        Motion::By(steps) => {
            let [right, up] = steps.map(|steps| (steps * KEY_TURN).to_radians());
            let around = x.atan2(z) + right;
            let above = (y.clamp(-1.0, 1.0).asin() + up).to_degrees().clamp(-90.0, 90.0);
            let (height, width) = above.to_radians().sin_cos();
            [width * around.sin(), height, width * around.cos()]
        }
    };
    Some(Edit::new(unit(&turned).to_vec(), motion.ended()))
}
