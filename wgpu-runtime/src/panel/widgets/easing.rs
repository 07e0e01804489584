//! A cubic Bézier timing curve with its two handles.

use egui::{CursorIcon, Rect, Sense, Ui, Vec2, lerp, pos2, vec2};
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit, popup,
    surface::{self, Motion, Surface},
    vector,
};
use crate::{
    ease,
    panel::theme::{self, Theme},
};

/// CSS's curves, and one that overshoots.
const PRESETS: [(&str, [f64; 4]); 6] = [
    ("Linear", [0.0, 0.0, 1.0, 1.0]),
    ("Ease", [0.25, 0.1, 0.25, 1.0]),
    ("Back", [0.3, 1.5, 0.6, 1.0]),
    ("In", [0.42, 0.0, 1.0, 1.0]),
    ("Out", [0.0, 0.0, 0.58, 1.0]),
    ("In-out", [0.42, 0.0, 0.58, 1.0]),
];
/// How far the editor shows the curve below 0 and above 1.
const OVERSHOOT: f64 = 0.5;

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let curve = std::array::from_fn(|index| cell.numbers[index] as f32);
    let progress = |time: f64| f64::from(ease(curve, time as f32));
    let preset = PRESETS.iter().find(|(_, numbers)| numbers == cell.numbers);
    let (opener, picture) = popup::captioned(ui, cell, preset.map_or("Custom", |(name, _)| name));
    let seen = (0..=16).map(|index| progress(f64::from(index) / 16.0));
    let (low, high) = seen.fold((0.0, 1.0), |(low, high), y| (y.min(low), y.max(high)));
    surface::curve(ui, picture, |time| (progress(time) - low) / (high - low));
    popup::show(ui, cell, &opener, |ui| editor(ui, cell, progress))
}

/// A handle cannot leave the curve's time.
fn axis(cell: &Cell<'_>, index: usize) -> Axis {
    let own = Axis::of(cell.control, index);
    if index % 2 == 1 {
        return own;
    }
    let [min, max] = [own.min.unwrap_or(0.0), own.max.unwrap_or(1.0)].map(|x| x.clamp(0.0, 1.0));
    Axis { min: Some(min), max: Some(max), ..own }
}

fn editor(ui: &mut Ui, cell: &Cell<'_>, progress: impl Fn(f64) -> f64) -> Option<Edit> {
    let (theme, well) = (Theme::of(ui), popup::strip(ui, 176.0));
    let plot = well.shrink2(vec2(16.0, 8.0));
    let height = |y: f64| (y + OVERSHOOT) / (1.0 + 2.0 * OVERSHOOT);
    let place = |x, y| surface::place(plot, [x, height(y)]);
    ui.painter().rect_filled(well, theme::RADIUS, theme.field);
    let frame = (1.0, theme.field.lerp_to_gamma(theme.faint, 0.3));
    let unit = Rect::from_two_pos(place(0.0, 0.0), place(1.0, 1.0));
    ui.painter().rect_stroke(unit, 0.0, frame, egui::StrokeKind::Inside);
    surface::curve(ui, plot, |time| height(progress(time)));

    let mut edit = None;
    for (first, name, anchor) in [(0, "start", 0.0), (2, "end", 1.0)] {
        let (x, y) = (cell.numbers[first], cell.numbers[first + 1]);
        let (point, label) = (place(x, y), format!("{} {name} handle", cell.label));
        let grip = Rect::from_center_size(point, Vec2::splat(20.0));
        let handle = Surface::new(ui, cell.id.with(name), grip, &label, || format!("{x}, {y}"));
        let handle = Surface { rect: plot, ..handle };
        ui.painter().line_segment([place(anchor, anchor), point], (1.0, theme.faint));
        surface::handle(ui, point, handle.response.hovered() || handle.response.has_focus());
        handle.response.clone().on_hover_cursor(CursorIcon::Grab);
        let Some(motion) = handle.motion(ui, [x, height(y)], cell.numbers) else { continue };
        let numbers = [0, 1].map(|side| {
            let (axis, value) = (axis(cell, first + side), cell.numbers[first + side]);
            match &motion {
                Motion::To(_, hold) if hold.travel == Vec2::ZERO => hold.start[first + side],
                Motion::To([x, y], hold) => {
                    let y = lerp(-OVERSHOOT..=1.0 + OVERSHOOT, y.clamp(0.0, 1.0));
                    axis.scaled(hold.factor).snap([*x, y][side])
                }
                Motion::By(steps) if steps[side] == 0.0 => value,
                Motion::By(steps) => axis.nudge(value, steps[side]),
            }
        });
        edit = Some(Edit::new(numbers.to_vec(), motion.ended()).within(cell.numbers, first));
    }

    preview(ui, cell, 1.0, progress);
    let line = Cell { rect: popup::strip(ui, theme::FIELD), ..*cell };
    let typed = vector::fields(ui, &line, &["X1", "Y1", "X2", "Y2"], |index| axis(cell, index));
    for presets in PRESETS.chunks(3) {
        let names: Vec<_> = presets.iter().map(|(name, _)| *name).collect();
        if let Some(chosen) = popup::buttons(ui, cell, &names) {
            let numbers = presets[chosen].1.iter().enumerate();
            edit = Some(Edit::done(numbers.map(|(at, &y)| axis(cell, at).clamp(y)).collect()));
        }
    }
    edit.or(typed.map(|(_, edit)| edit))
}

/// A strip with a mark for each moment of a motion. Under the pointer a dot plays it.
pub(super) fn preview(ui: &mut Ui, cell: &Cell<'_>, seconds: f64, progress: impl Fn(f64) -> f64) {
    let (theme, rect) = (Theme::of(ui), popup::strip(ui, 12.0));
    let x_at = |time| {
        let x = lerp(rect.shrink2(vec2(16.0, 0.0)).x_range(), progress(time) as f32);
        rect.x_range().clamp(x)
    };
    for moment in 0..=20 {
        let x = x_at(f64::from(moment) / 20.0);
        ui.painter().vline(x, rect.shrink(2.0).y_range(), (1.0, theme.faint));
    }
    let mut time = 1.0;
    if ui.interact(rect, cell.id.with("preview"), Sense::hover()).hovered() {
        // It rests for half a second at the end.
        time = (ui.input(|input| input.time) % (seconds + 0.5) / seconds).min(1.0);
        ui.ctx().request_repaint();
    }
    ui.painter().circle_filled(pos2(x_at(time), rect.center().y), 4.0, theme.accent);
}
