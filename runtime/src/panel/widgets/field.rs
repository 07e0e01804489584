//! One number in a box: what sliders, number fields and vectors share.

use egui::{
    Align2, CursorIcon, EventFilter, Id, Key, PointerButton, Rect, Response, Role, Sense, Ui,
    WidgetInfo,
    accesskit::{Action, ActionData},
    pos2, vec2,
};

use super::{
    Cell,
    entry::{self, Entry},
};
use crate::{
    panel::theme::{self, Theme},
    state::{Axis, Edit},
};

/// How far a relative drag goes, in points, from one bound to the other.
const SWEEP: f64 = 200.0;
/// How far it goes for one step of an integer. A float steps with every point.
const INTEGER_STEP: f64 = 8.0;

/// How the pointer sets the number.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Grip {
    /// By its place between the field's ends. A click on the digits opens them for typing.
    Absolute,
    /// By how far it has been dragged. Any click opens the digits for typing.
    Relative,
}

pub(super) struct Field<'a> {
    pub id: Id,
    pub rect: Rect,
    pub label: &'a str,
    pub unit: &'a str,
    pub axis: Axis,
    pub value: f64,
    pub grip: Grip,
}

impl<'a> Field<'a> {
    /// The field for a control with one number.
    pub fn of(cell: &Cell<'a>, grip: Grip) -> Self {
        let Cell { id, rect, label, control, numbers } = *cell;
        let axis = Axis::of(control, 0);
        Self { id, rect, label, unit: &control.unit, axis, value: numbers[0], grip }
    }

    pub fn show(&self, ui: &mut Ui) -> Option<Edit> {
        match entry::show(ui, self.id, self.rect, self.label, |text| self.axis.parse(text)) {
            Entry::Closed => {}
            Entry::Open => return None,
            Entry::Entered(value) => return Some(Edit::done(vec![value])),
        }
        let response = super::interact(ui, self.rect, self.id, Sense::click_and_drag());
        let dragged = self.dragged(ui, &response);
        let digits = self.paint(ui, &response, dragged.unwrap_or(self.value));
        self.describe(ui, &response);

        let pointer =
            response.interact_pointer_pos().filter(|_| response.clicked_by(PointerButton::Primary));
        let on_track = |x: &f32| self.grip == Grip::Absolute && *x < digits.left() - theme::GAP;
        let jump = pointer.map(|pointer| pointer.x).filter(on_track);
        if response.clicked() && jump.is_none() {
            entry::open(&response, self.value.to_string());
        }
        entry::open_on_typing(&response);
        if response.dragged() || (response.hovered() && self.grip == Grip::Relative) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        } else if response.hover_pos().is_some_and(|pointer| !on_track(&pointer.x)) {
            ui.ctx().set_cursor_icon(CursorIcon::Text);
        }

        if let Some(value) = dragged {
            return Some(Edit { numbers: vec![value], ended: response.drag_stopped() });
        }
        let value = jump.and_then(|x| self.value_at(x)).or_else(|| self.keyed(ui, &response))?;
        Some(Edit::done(vec![value]))
    }

    fn value_at(&self, x: f32) -> Option<f64> {
        self.axis.at_share(f64::from((x - self.rect.left()) / self.rect.width()))
    }

    fn dragged(&self, ui: &Ui, response: &Response) -> Option<f64> {
        let button = PointerButton::Primary;
        if !response.dragged_by(button) && !response.drag_stopped_by(button) {
            return None;
        }
        let Some(x) = response.interact_pointer_pos().map(|pointer| pointer.x) else {
            return Some(self.value);
        };
        if self.grip == Grip::Absolute {
            return self.value_at(x);
        }
        if response.drag_started() {
            let origin = ui.input(|input| input.pointer.press_origin()).map_or(x, |at| at.x);
            ui.data_mut(|data| data.insert_temp(self.id, (origin, self.value)));
        }
        let (origin, start): (f32, f64) = ui.data(|data| data.get_temp(self.id))?;
        let distance = f64::from(x - origin).round();
        let per_step = if self.axis.scalar.is_float() { 1.0 } else { INTEGER_STEP };
        match (self.axis.share_of(start), (distance / per_step).trunc()) {
            (_, 0.0) => Some(start),
            (Some(share), _) => self.axis.at_share(share + distance / SWEEP),
            (None, steps) => Some(self.axis.nudge(start, steps)),
        }
    }

    /// The value that arrow keys or a screen reader ask for.
    fn keyed(&self, ui: &Ui, response: &Response) -> Option<f64> {
        if !response.enabled() {
            return None;
        }
        let focused = response.has_focus();
        if focused {
            let filter = EventFilter { horizontal_arrows: true, ..EventFilter::default() };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(self.id, filter));
        }
        ui.input(|input| {
            let count = |key, action| {
                let presses = if focused { input.num_presses(key) } else { 0 };
                (presses + input.num_accesskit_action_requests(self.id, action)) as f64
            };
            let steps = count(Key::ArrowRight, Action::Increment)
                - count(Key::ArrowLeft, Action::Decrement);
            let mut requests = input.accesskit_action_requests(self.id, Action::SetValue);
            let set = requests.find_map(|request| match request.data {
                Some(ActionData::NumericValue(value)) if value.is_finite() => {
                    Some(self.axis.clamp(value))
                }
                _ => None,
            });
            set.or_else(|| (steps != 0.0).then(|| self.axis.nudge(self.value, steps)))
        })
    }

    /// Paints the field, and gives the place of its digits.
    fn paint(&self, ui: &Ui, response: &Response, value: f64) -> Rect {
        let (theme, rect) = (Theme::of(ui), self.rect);
        theme.well(ui, response);
        let padding = if rect.width() < 56.0 { 3.0 } else { theme::PADDING };
        let mut edge = None;
        if let Some(share) = self.axis.share_of(value) {
            let x = rect.left() + rect.width() * share as f32;
            let filled = match self.grip {
                Grip::Absolute => rect.with_max_x(x),
                Grip::Relative => rect.with_max_x(x).with_min_y(rect.bottom() - 2.0),
            };
            let color = if self.grip == Grip::Absolute { theme.fill } else { theme.accent };
            ui.painter().with_clip_rect(filled).rect_filled(rect, theme::RADIUS, color);
            edge = Some(x).filter(|_| self.grip == Grip::Absolute);
        }

        let room = theme::unit(ui, rect.shrink2(vec2(padding, 0.0)), self.unit);
        let digit = ui.ctx().fonts_mut(|fonts| fonts.glyph_width(&theme::VALUE_FONT, '0'));
        let text = self.axis.format(value, ((room.width() / digit) as usize).min(12));
        let painter = ui.painter_at(rect);
        let digits = painter.text(
            room.right_center(),
            Align2::RIGHT_CENTER,
            text,
            theme::VALUE_FONT,
            theme.text,
        );

        if let Some(x) = edge {
            // The handle gives way to the digits, down to a mark beneath them.
            let x = x.clamp(rect.left() + 3.0, rect.right() - 3.0);
            let beneath = x > digits.left() - 3.0 && x < rect.right() - padding + 2.0;
            let (top, bottom) = if beneath {
                (rect.bottom() - 3.0, rect.bottom())
            } else {
                (rect.top() + 4.0, rect.bottom() - 4.0)
            };
            painter.rect_filled(
                Rect::from_min_max(pos2(x - 1.0, top), pos2(x + 1.0, bottom)),
                1.0,
                theme.accent,
            );
        }
        theme.focus_ring(ui, response);
        digits
    }

    fn describe(&self, ui: &Ui, response: &Response) {
        let role = if self.grip == Grip::Absolute { Role::Slider } else { Role::SpinButton };
        response.widget_info(|| WidgetInfo {
            value: Some(self.value),
            current_text_value: Some(format!("{} {}", self.value, self.unit).trim_end().to_owned()),
            ..WidgetInfo::labeled(role, ui.is_enabled(), self.label)
        });
        ui.ctx().accesskit_node_builder(self.id, |node| {
            if let Some(min) = self.axis.min {
                node.set_min_numeric_value(min);
            }
            if let Some(max) = self.axis.max {
                node.set_max_numeric_value(max);
            }
            for action in [Action::SetValue, Action::Increment, Action::Decrement] {
                node.add_action(action);
            }
        });
    }
}
