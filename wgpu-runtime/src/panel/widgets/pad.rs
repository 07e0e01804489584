//! Two numbers as a point on a square, with Y upwards.

use egui::{Rect, Ui, pos2};
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit, popup,
    surface::{self, Motion, Share, Surface},
    vector,
};
use crate::panel::theme::{self, Theme};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, (square, rect)) = (Theme::of(ui), cell.split_square());
    let opener = popup::opener(ui, cell, square);
    let inner = square.shrink(4.0);
    let point = surface::place(inner, share(cell, cell.numbers));
    ui.painter().hline(inner.x_range(), point.y, (1.0, theme.faint.gamma_multiply(0.6)));
    ui.painter().vline(point.x, inner.y_range(), (1.0, theme.faint.gamma_multiply(0.6)));
    ui.painter().circle_filled(point, 2.5, theme.accent);
    let moved = popup::show(ui, cell, &opener, |ui| editor(ui, cell));
    vector::show(ui, &Cell { rect, ..*cell }).or(moved)
}

/// What a side of the square spans. Where a bound is missing, the default lies well inside.
fn side(cell: &Cell<'_>, index: usize) -> Axis {
    let axis = Axis::of(cell.control, index);
    let default = cell.control.default.get(index).copied().unwrap_or(0.0);
    let reach = (2.0 * default.abs()).max(100.0 * axis.step.unwrap_or(0.01));
    let min = axis.min.unwrap_or_else(|| axis.max.map_or(-reach, |max| max.min(0.0) - reach));
    let min = min.max(axis.scalar.limits().0);
    Axis { min: Some(min), max: axis.max.or(Some(min.max(0.0) + reach)), ..axis }
}

fn share(cell: &Cell<'_>, numbers: &[f64]) -> Share {
    [0, 1].map(|index| side(cell, index).share_of(numbers[index]).unwrap_or(0.5))
}

fn editor(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, rect) = (Theme::of(ui), popup::strip(ui, popup::WIDTH));
    let label = format!("{} pad", cell.label);
    let pad = Surface::new(ui, cell.id.with("pad"), rect, &label, || format!("{:?}", cell.numbers));
    let now = share(cell, cell.numbers);
    grid(ui, rect);
    let (origin, point) = (surface::place(rect, share(cell, &[0.0; 2])), surface::place(rect, now));
    ui.painter().line_segment([origin, point], (1.0, theme.accent));
    surface::handle(ui, point, pad.response.hovered() || pad.response.has_focus());
    pad.focus_ring(ui);

    let motion = pad.motion(ui, now, cell.numbers)?;
    let numbers = [0, 1].map(|index| {
        let value = cell.numbers[index];
        match &motion {
            Motion::To(to, hold) => {
                side(cell, index).scaled(hold.factor).at_share(to[index]).unwrap_or(value)
            }
            Motion::By(steps) if steps[index] == 0.0 => value,
            Motion::By(steps) => Axis::of(cell.control, index).nudge(value, steps[index]),
        }
    });
    Some(Edit::new(numbers.to_vec(), motion.ended()))
}

/// Paints a well with lines at its quarters.
fn grid(ui: &Ui, rect: Rect) {
    let theme = Theme::of(ui);
    ui.painter().rect_filled(rect, theme::RADIUS, theme.field);
    for (share, strength) in [(0.25, 0.14), (0.5, 0.36), (0.75, 0.14)] {
        let stroke = (1.0, theme.field.lerp_to_gamma(theme.faint, strength));
        let at = rect.min + rect.size() * share;
        let at = pos2(at.x.floor() + 0.5, at.y.floor() + 0.5);
        ui.painter().hline(rect.x_range(), at.y, stroke);
        ui.painter().vline(at.x, rect.y_range(), stroke);
    }
}
