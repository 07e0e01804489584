//! A read-only history, with a sample for each frame.

use std::collections::VecDeque;

use egui::{Context, Id, Mesh, Pos2, Ui, pos2, vec2};
use tweakgen_core::frontend::Axis;

use super::{Cell, Edit, meter, surface};
use crate::panel::theme::{self, Theme};

pub(super) const LINES: usize = 2;
const SAMPLES: usize = 120;

#[derive(Clone, Default)]
struct History {
    samples: VecDeque<f64>,
    /// egui may draw a frame twice.
    frame: Option<u64>,
}

/// Adds this frame's sample to the graph in the row with `id`, whether or not that is drawn.
pub(in crate::panel) fn record_sample(ctx: &Context, id: Id, sample: f64) {
    let frame = Some(ctx.cumulative_frame_nr());
    ctx.data_mut(|data| {
        let history: &mut History = data.get_temp_mut_or_default(super::widget_id(id));
        if std::mem::replace(&mut history.frame, frame) != frame {
            history.samples.push_front(sample);
            history.samples.truncate(SAMPLES);
        }
    });
}

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, rect) = (Theme::of(ui), cell.lines(LINES));
    let history: History = ui.data(|data| data.get_temp(cell.id)).unwrap_or_default();
    let finite = history.samples.iter().copied().filter(|sample| sample.is_finite());
    let low = finite.clone().reduce(f64::min).unwrap_or(0.0);
    let high = finite.reduce(f64::max).unwrap_or(0.0);
    meter::describe(ui, cell, rect, &format!("from {low} to {high}"));

    let own = Axis::of(cell.control, 0);
    let axis = Axis { min: own.min.or(Some(low)), max: own.max.or(Some(high)), ..own };
    ui.painter().rect_filled(rect, theme::RADIUS, theme.field);
    // The digits have the top to themselves.
    let plot = rect.shrink2(vec2(1.0, 3.0)).with_min_y(rect.top() + theme::FIELD - 2.0);
    let points: Vec<_> = (history.samples.iter().enumerate())
        .map(|(age, &sample)| {
            let x = 1.0 - age as f64 / (SAMPLES - 1) as f64;
            let y = axis.share_of(sample).unwrap_or(0.5);
            sample.is_finite().then(|| surface::place(plot, [x, y]))
        })
        .collect();
    // A sample that is no number leaves a gap.
    for run in points.split(Option::is_none) {
        trace(ui, run.iter().flatten().copied().collect(), rect.bottom() - 1.0);
    }
    if let Some(&Some(latest)) = points.first() {
        ui.painter().circle_filled(latest - vec2(1.0, 0.0), 2.0, theme.accent);
    }
    let line = cell.rect.shrink2(vec2(theme::PADDING, 0.0));
    meter::digits(ui, cell, theme::unit(ui, line, &cell.control.unit));
    None
}

/// Paints a line, with a shade that fades down to `floor`.
fn trace(ui: &Ui, points: Vec<Pos2>, floor: f32) {
    let theme = Theme::of(ui);
    let mut shade = Mesh::default();
    for (index, &point) in (0..).step_by(2).zip(&points) {
        shade.colored_vertex(point, theme.fill);
        shade.colored_vertex(pos2(point.x, floor), theme.field);
        if index > 0 {
            shade.add_triangle(index - 2, index - 1, index);
            shade.add_triangle(index - 1, index, index + 1);
        }
    }
    ui.painter().add(shade);
    ui.painter().line(points, (1.2, theme.accent));
}
