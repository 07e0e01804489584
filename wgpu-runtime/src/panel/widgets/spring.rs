//! Stiffness, damping and mass, with the motion that they give.

use egui::{Align2, CursorIcon, Ui, vec2};
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit, easing, popup,
    surface::{self, Motion, Surface},
};
use crate::{
    panel::theme::{self, Theme},
    spring,
};

/// Each number's name, its lower bound and its step, where `@range` gives none.
const PARTS: [(&str, f64, f64); 3] =
    [("Stiffness", 0.0, 1.0), ("Damping", 0.0, 0.1), ("Mass", 0.01, 0.01)];
/// The points of a drag that double or halve a number.
const DOUBLING: f32 = 40.0;
/// The most seconds that the curve shows.
const LONGEST: f64 = 10.0;

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let numbers = [0, 1, 2].map(|index| cell.numbers.get(index).map_or(1.0, |&part| part as f32));
    let position = |seconds: f64| f64::from(spring(numbers, seconds as f32));
    // When it last is a hundredth from its target.
    let mut moments = (0..=1000).rev().map(|index| f64::from(index) / 1000.0 * LONGEST);
    let rest = moments.find(|&time| (position(time) - 1.0).abs() > 0.01).unwrap_or(0.0);
    let settles = rest < LONGEST - 0.5;
    let caption = if settles { format!("{rest:.2} s") } else { format!("Over {LONGEST} s") };
    // Whole seconds hold the scale still through most of a drag.
    let seconds = rest.ceil().clamp(1.0, LONGEST);

    let (opener, picture) = popup::captioned(ui, cell, &caption);
    surface::curve(ui, picture, |time| position(time * rest.clamp(0.05, 2.0)) / 1.5);
    popup::show(ui, cell, &opener, |ui| editor(ui, cell, seconds, |time| position(time * seconds)))
}

fn axis(cell: &Cell<'_>, index: usize) -> Axis {
    let (own, (_, min, step)) = (Axis::of(cell.control, index), PARTS[index]);
    let step = own.step.map(|_| cell.control.range.step.unwrap_or(step));
    Axis { min: own.min.or(Some(min)), step, ..own }
}

fn editor(
    ui: &mut Ui,
    cell: &Cell<'_>,
    seconds: f64,
    position: impl Fn(f64) -> f64,
) -> Option<Edit> {
    let (theme, well) = (Theme::of(ui), popup::strip(ui, 112.0));
    let label = format!("{} curve", cell.label);
    let area =
        Surface::new(ui, cell.id.with("curve"), well, &label, || format!("{:?}", cell.numbers));
    let plot = well.shrink(8.0);
    ui.painter().rect_filled(well, theme::RADIUS, theme.field);
    let target = (1.0, theme.field.lerp_to_gamma(theme.faint, 0.36));
    ui.painter().hline(well.x_range(), plot.center().y.floor() + 0.5, target);
    surface::curve(ui, plot, |time| position(time) / 2.0);
    let (corner, span) = (well.right_bottom() - vec2(theme::PADDING, 4.0), format!("{seconds} s"));
    ui.painter().text(corner, Align2::RIGHT_BOTTOM, span, theme::VALUE_FONT, theme.faint);
    area.focus_ring(ui);
    area.response.clone().on_hover_and_drag_cursor(CursorIcon::Move);

    // The first peak follows: to the left is stiffer, and upwards is less damped.
    let mut edit = area.motion(ui, [0.5; 2], cell.numbers).map(|motion| {
        let numbers = [0, 1].map(|index| {
            let (axis, value) = (axis(cell, index), cell.numbers[index]);
            match &motion {
                Motion::To(_, hold) if hold.travel[index] == 0.0 => hold.start[index],
                Motion::To(_, hold) => {
                    let doublings = [-hold.travel.x, hold.travel.y][index] / DOUBLING;
                    let start = hold.start[index].max(10.0 * PARTS[index].2);
                    axis.scaled(hold.factor.min(1.0)).snap(start * f64::from(doublings).exp2())
                }
                Motion::By(steps) if steps[index] == 0.0 => value,
                Motion::By(steps) => axis.nudge(value, -steps[index]),
            }
        });
        Edit::new(numbers.to_vec(), motion.ended()).within(cell.numbers, 0)
    });

    // The strip leaves room for the overshoot.
    easing::preview(ui, cell, seconds, |time| position(time) * 0.6);
    for (index, (&value, (name, ..))) in cell.numbers.iter().zip(PARTS).enumerate() {
        let typed = popup::number(ui, cell, (name, ""), axis(cell, index), value);
        edit = typed.map(|edit| edit.within(cell.numbers, index)).or(edit);
    }
    edit
}
