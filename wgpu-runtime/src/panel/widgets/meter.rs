//! A read-only level, with a mark that holds its peak.

use egui::{Align2, Rect, Sense, Ui, WidgetInfo, lerp, vec2};
use tweakgen_core::frontend::Axis;
use tweakgen_schema::Widget;

use super::{Cell, Edit};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

const HOLD_SECONDS: f64 = 1.5;
/// From one segment to the next, in points.
const SEGMENT: f32 = 4.0;
/// The width kept for the digits.
const DIGITS: f32 = 46.0;

#[derive(Clone, Copy)]
struct Peak {
    value: f64,
    since: f64,
    /// The lowest and the highest value so far, which stand in for missing bounds.
    seen: (f64, f64),
}

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, value) = (Theme::of(ui), cell.numbers[0]);
    let peak = peak(ui, cell, if value.is_finite() { value } else { 0.0 });
    let own = Axis::of(cell.control, 0);
    let axis =
        Axis { min: own.min.or(Some(peak.seen.0)), max: own.max.or(Some(peak.seen.1)), ..own };
    describe(ui, cell, cell.rect, &format!("peak {}", peak.value));

    let unit = theme::unit(ui, cell.rect.shrink2(vec2(theme::PADDING, 0.0)), &cell.control.unit);
    digits(ui, cell, unit);
    let bar = cell.rect.with_max_x(unit.right() - DIGITS);
    let count = (bar.width() / SEGMENT).floor().max(1.0);
    let lit = |value| (axis.share_of(value).unwrap_or(0.0) as f32 * count).round() as usize;
    let (level, held) = (lit(value), lit(peak.value));
    for segment in 1..=count as usize {
        let color = if segment == held && own.max.is_some_and(|max| peak.value > max) {
            theme.error
        } else if segment == held {
            theme.text
        } else if segment <= level {
            theme.accent
        } else {
            theme.field_hovered
        };
        let left = bar.left().round() + (segment - 1) as f32 * SEGMENT;
        let [top, bottom] = [0.2, 0.8].map(|share| lerp(bar.y_range(), share).round());
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(left..=left + 2.0, top..=bottom),
            0.5,
            color,
        );
    }
    None
}

fn peak(ui: &Ui, cell: &Cell<'_>, value: f64) -> Peak {
    let now = ui.input(|input| input.time);
    let fresh = Peak { value, since: now, seen: (0.0, 0.0) };
    let mut peak = ui.data(|data| data.get_temp(cell.id)).unwrap_or(fresh);
    peak.seen = (peak.seen.0.min(value), peak.seen.1.max(value));
    if value >= peak.value || now >= peak.since + HOLD_SECONDS {
        (peak.value, peak.since) = (value, now);
    } else {
        ui.ctx().request_repaint_after_secs((peak.since + HOLD_SECONDS - now) as f32);
    }
    ui.data_mut(|data| data.insert_temp(cell.id, peak));
    peak
}

/// Gives a read-only widget its node, whose text is the value and then `more`.
pub(super) fn describe(ui: &Ui, cell: &Cell<'_>, rect: Rect, more: &str) {
    let value = cell.numbers[0];
    let role = if cell.control.widget == Widget::Graph { Role::Figure } else { Role::Meter };
    ui.interact(rect, cell.id, Sense::hover()).widget_info(|| {
        let amount = format!("{value} {}", cell.control.unit);
        WidgetInfo {
            value: Some(value),
            current_text_value: Some(format!("{}, {more}", amount.trim_end())),
            ..WidgetInfo::labeled(role, ui.is_enabled(), cell.label)
        }
    });
    ui.ctx().accesskit_node_builder(cell.id, |node| node.set_read_only());
}

/// Paints a measured value at the right of `room`, on a step so that its width holds still.
pub(super) fn digits(ui: &Ui, cell: &Cell<'_>, room: Rect) {
    let axis = Axis { min: None, max: None, ..Axis::of(cell.control, 0) };
    let value = cell.numbers[0];
    let text = axis.format(if value.is_finite() { axis.snap(value) } else { value }, 6);
    let (at, color) = (room.right_center(), Theme::of(ui).text);
    ui.painter().text(at, Align2::RIGHT_CENTER, text, theme::VALUE_FONT, color);
}
