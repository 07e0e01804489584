//! A rectangle on which the pointer or the arrow keys move a point.

use egui::{
    Color32, Id, Mesh, Pos2, Rect, Response, Sense, StrokeKind, Ui, WidgetInfo, accesskit::Action,
    pos2, vec2,
};

use super::input::{self, Hold};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

/// A place as shares of the width and the height, from the lower left corner.
pub(super) type Share = [f64; 2];

pub(super) enum Motion {
    /// The pointer holds the point at a place, which may lie outside.
    To(Share, Hold),
    /// Steps to the right and upwards.
    By([f64; 2]),
}

impl Motion {
    /// Whether the gesture is over. Keys leave it open, so that a run of presses is one step.
    pub fn ended(&self) -> bool {
        matches!(self, Self::To(_, hold) if hold.ended)
    }
}

pub(super) struct Surface {
    /// Where the shares run from 0 to 1.
    pub rect: Rect,
    pub response: Response,
}

impl Surface {
    /// `value` is what a screen reader says.
    pub fn new(ui: &Ui, id: Id, rect: Rect, label: &str, value: impl Fn() -> String) -> Self {
        let response = super::interact(ui, rect, id, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo {
            current_text_value: Some(value()),
            ..WidgetInfo::labeled(Role::Slider, ui.is_enabled(), label)
        });
        ui.ctx().accesskit_node_builder(id, |node| {
            node.add_action(Action::Increment);
            node.add_action(Action::Decrement);
        });
        Self { rect, response }
    }

    /// What is asked of the point that stands at `now`.
    pub fn motion(&self, ui: &Ui, now: Share, numbers: &[f64]) -> Option<Motion> {
        let steps = input::arrows(ui, &self.response);
        let Some(hold) = input::hold(ui, &self.response, place(self.rect, now), numbers) else {
            return (steps != [0.0; 2]).then_some(Motion::By(steps));
        };
        let share = (hold.at - self.rect.min) / self.rect.size();
        Some(Motion::To([share.x.into(), 1.0 - f64::from(share.y)], hold))
    }

    /// Rings the surface from outside, where its own colours cannot hide the ring.
    pub fn focus_ring(&self, ui: &Ui) {
        if self.response.has_focus() {
            let (rect, stroke) = (self.response.rect.expand(1.0), (1.0, Theme::of(ui).accent));
            ui.painter().rect_stroke(rect, theme::RADIUS, stroke, StrokeKind::Outside);
        }
    }
}

/// The point of `rect` at a share, or the nearest within it. NaN gives the lower left.
pub(super) fn place(rect: Rect, share: Share) -> Pos2 {
    let [x, y] = share.map(|share| if share > 0.0 { share.min(1.0) as f32 } else { 0.0 });
    pos2(rect.left() + x * rect.width(), rect.bottom() - y * rect.height())
}

/// Paints a point that can be dragged.
pub(super) fn handle(ui: &Ui, center: Pos2, lit: bool) {
    let theme = Theme::of(ui);
    if lit {
        ui.painter().circle_filled(center, 9.0, theme.fill);
    }
    ui.painter().circle(center, 4.5, theme.knob, (2.0, theme.accent));
}

/// Paints `rect` with rounded corners, blending between the colours at the points of a grid.
pub(super) fn blend(
    ui: &Ui,
    rect: Rect,
    [columns, rows]: [u32; 2],
    color: impl Fn(f32, f32) -> Color32,
) {
    let mut mesh = Mesh::default();
    for row in 0..=rows {
        for column in 0..=columns {
            let at = vec2(column as f32 / columns as f32, row as f32 / rows as f32);
            mesh.colored_vertex(rect.min + at * rect.size(), color(at.x, 1.0 - at.y));
            if row > 0 && column > 0 {
                let here = row * (columns + 1) + column;
                let above = here - columns - 1;
                mesh.add_triangle(above - 1, above, here);
                mesh.add_triangle(above - 1, here, here - 1);
            }
        }
    }
    ui.painter().add(mesh);
    // A mesh has square corners: cover them with the ground.
    ui.painter().rect_stroke(rect, theme::RADIUS, (2.0, Theme::of(ui).window), StrokeKind::Outside);
}

/// Paints `height` across `rect`. It takes and gives shares.
pub(super) fn curve(ui: &Ui, rect: Rect, height: impl Fn(f64) -> f64) {
    let count = (rect.width() as usize).max(1);
    let shares = (0..=count).map(|index| index as f64 / count as f64);
    let points = shares.map(|x| place(rect, [x, height(x)])).collect();
    ui.painter().line(points, (1.5, Theme::of(ui).accent));
}
