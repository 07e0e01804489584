//! A switch.

use egui::{Rect, Sense, StrokeKind, Ui, WidgetInfo, lerp, pos2, vec2};

use super::{Cell, Edit};
use crate::{panel::theme::Theme, version::Role};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let theme = Theme::of(ui);
    let response = super::interact(ui, cell.rect, cell.id, Sense::click());
    let on = (cell.numbers[0] != 0.0) != response.clicked();
    response.widget_info(|| WidgetInfo::selected(Role::CheckBox, ui.is_enabled(), on, cell.label));

    let radius = 9.0;
    let track =
        Rect::from_min_size(cell.rect.left_center() - vec2(0.0, radius), vec2(32.0, 2.0 * radius));
    let travel = ui.ctx().animate_bool_responsive(cell.id, on);
    let ground = if response.hovered() { theme.field_hovered } else { theme.field };
    let x = lerp(track.left() + radius..=track.right() - radius, travel);
    let painter = ui.painter();
    painter.rect_filled(track, radius, ground.lerp_to_gamma(theme.accent, travel));
    let knob = theme.faint.lerp_to_gamma(theme.knob, travel);
    painter.circle_filled(pos2(x, track.center().y), radius - 3.0, knob);
    if response.has_focus() {
        painter.rect_stroke(
            track.expand(1.0),
            radius + 1.0,
            (1.0, theme.accent),
            StrokeKind::Outside,
        );
    }
    response.clicked().then(|| Edit::done(vec![f64::from(on)]))
}
