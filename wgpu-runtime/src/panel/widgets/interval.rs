//! A low and a high end: a track with two handles, over their numbers.

use egui::{CursorIcon, Rect, Sense, Ui, WidgetInfo, lerp, vec2};
use tweakgen_core::frontend::Axis;
use tweakgen_schema::Control;

use super::{Cell, Edit, input, vector};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

/// How near to a handle, in points, a press inside the band takes the handle and not the band.
const REACH: f32 = 7.0;

/// Without both bounds there is no track.
pub(super) fn lines(control: &Control) -> usize {
    1 + usize::from(control.range.is_closed())
}

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let dragged = if cell.control.range.is_closed() { track(ui, cell) } else { None };
    let rect = cell.line(lines(cell.control) - 1);
    let axis = |index| Axis::of(cell.control, index);
    let typed = vector::fields(ui, &Cell { rect, ..*cell }, &["low", "high"], axis);
    typed.map(|(end, edit)| ordered(cell.control, end, edit)).or(dragged)
}

/// Stops the end that has moved at the other.
fn ordered(control: &Control, end: usize, mut edit: Edit) -> Edit {
    if edit.numbers[0] > edit.numbers[1] {
        edit.numbers[end] = Axis::of(control, end).clamp(edit.numbers[1 - end]);
    }
    edit
}

fn track(ui: &Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, rect) = (Theme::of(ui), cell.rect);
    let ends = [0, 1].map(|end| Axis::of(cell.control, end));
    let whole = Axis { max: ends[1].max, ..ends[0] };
    let shares = |numbers: &[f64]| [0, 1].map(|end| whole.share_of(numbers[end]).unwrap_or(0.0));
    let x_of = |share: f64| lerp(rect.x_range(), share as f32);

    // Tab passes the track by, since the fields take the keys.
    let response = ui.interact(rect, cell.id, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(format!("{} to {}", cell.numbers[0], cell.numbers[1])),
        ..WidgetInfo::labeled(Role::Slider, ui.is_enabled(), cell.label)
    });
    theme.well(ui, &response);
    let [low, high] = shares(cell.numbers).map(x_of);
    let band = Rect::from_x_y_ranges(low.min(high)..=low.max(high), rect.y_range());
    ui.painter().with_clip_rect(band).rect_filled(rect, theme::RADIUS, theme.fill);
    for x in [low, high] {
        let center = egui::pos2(x.max(rect.left() + 3.0).min(rect.right() - 3.0), rect.center().y);
        let handle = Rect::from_center_size(center, vec2(2.0, rect.height() - 8.0));
        ui.painter().rect_filled(handle, 1.0, theme.accent);
    }

    let response = response.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
    let hold = input::hold(
        ui,
        &response,
        response.interact_pointer_pos().unwrap_or_default(),
        cell.numbers,
    )?;
    let (start, press) = (shares(&hold.start), hold.origin.x);
    let [low, high] = start.map(x_of);
    let moved = f64::from((hold.at.x - press) / rect.width());
    let at = |end: usize, share| Some(ends[end].clamp(whole.scaled(hold.factor).at_share(share)?));
    let mut edit = Edit::new(hold.start.clone(), hold.ended);
    if (low + REACH..high - REACH).contains(&press) {
        if moved != 0.0 {
            let moved = moved.clamp(-start[0], 1.0 - start[1]);
            edit.numbers = vec![at(0, start[0] + moved)?, at(1, start[1] + moved)?];
        }
        return Some(edit);
    }
    // Of two handles in one place, the direction of the drag chooses.
    let end =
        usize::from(if high - low < 1.0 { hold.at.x > low } else { press > low.midpoint(high) });
    let grabbed = (press - [low, high][end]).abs() <= REACH || hold.factor < 1.0;
    if !grabbed {
        edit.numbers[end] = at(end, f64::from((hold.at.x - rect.left()) / rect.width()))?;
    } else if moved != 0.0 {
        edit.numbers[end] = at(end, start[end] + moved)?;
    } else {
        return Some(edit);
    }
    Some(ordered(cell.control, end, edit))
}
