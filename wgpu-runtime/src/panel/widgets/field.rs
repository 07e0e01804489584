//! One number in a box: what sliders, number fields and vectors share.

use egui::{
    Align2, CursorIcon, FontId, Id, PointerButton, Rect, Response, Sense, Ui, WidgetInfo,
    accesskit::{Action, ActionData},
    pos2, vec2,
};
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit,
    entry::{self, Entry},
    input::{self, Hold},
};
use crate::{
    panel::{
        Typing,
        theme::{self, Theme},
    },
    version::Role,
};

/// How far a relative drag goes, in points, from one bound to the other.
const SWEEP: f64 = 200.0;
/// How far it goes for one step of an integer. A float steps with every point.
const INTEGER_STEP: f64 = 8.0;

/// For fields too narrow for the usual digits.
const SMALL_FONT: FontId = FontId::monospace(10.0);

/// The value after a drag of `distance` points from where `hold` began.
pub(super) fn dragged_by(axis: Axis, hold: &Hold, distance: f32) -> Option<f64> {
    let (start, distance) = (*hold.start.first()?, f64::from(distance));
    let (axis, steps) = if axis.scalar.is_float() {
        let grain = if axis.step.is_some() { hold.factor.min(1.0) } else { 1.0 };
        (axis.scaled(grain), (distance / grain).round())
    } else {
        (axis, (distance.round() / INTEGER_STEP).trunc())
    };
    match (axis.share_of(start), steps) {
        (_, 0.0) => Some(start),
        (Some(share), _) => axis.at_share(share + distance / SWEEP),
        (None, steps) => Some(axis.nudge(start, steps)),
    }
}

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
        let Cell { id, rect, label, control, numbers, .. } = *cell;
        let axis = Axis::of(control, 0);
        Self { id, rect, label, unit: &control.unit, axis, value: numbers[0], grip }
    }

    pub fn show(&self, ui: &mut Ui) -> Option<Edit> {
        entry::give_way_to_steps(ui, self.id, self.rect);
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
        entry::open_on_typing(&response, Typing::Number);
        if response.dragged() || (response.hovered() && self.grip == Grip::Relative) {
            ui.ctx().set_cursor_icon(CursorIcon::ResizeHorizontal);
        } else if response.hover_pos().is_some_and(|pointer| !on_track(&pointer.x)) {
            ui.ctx().set_cursor_icon(CursorIcon::Text);
        }

        let stepped = input::steps(ui, &response).map(|steps| self.axis.nudge(self.value, steps));
        if let Some(value) = dragged {
            return Some(Edit::new(vec![value], response.drag_stopped()));
        }
        let set = jump.and_then(|x| self.value_at(self.axis, x)).or_else(|| self.asked(ui));
        let stepped = stepped.map(|value| Edit::new(vec![value], false));
        set.map(|value| Edit::done(vec![value])).or(stepped)
    }

    fn value_at(&self, axis: Axis, x: f32) -> Option<f64> {
        axis.at_share(f64::from((x - self.rect.left()) / self.rect.width()))
    }

    fn dragged(&self, ui: &Ui, response: &Response) -> Option<f64> {
        let share = self.axis.share_of(self.value).unwrap_or(0.0) as f32;
        let handle = self.rect.left_center() + vec2(share * self.rect.width(), 0.0);
        let hold = input::hold(ui, response, handle, &[self.value]);
        let hold = hold.filter(|_| response.dragged() || response.drag_stopped())?;
        match self.grip {
            Grip::Absolute => self.value_at(self.axis.scaled(hold.factor), hold.at.x),
            Grip::Relative => dragged_by(self.axis, &hold, hold.travel.x),
        }
    }

    /// The value that a screen reader sets.
    fn asked(&self, ui: &Ui) -> Option<f64> {
        let asked = ui.input(|input| {
            let mut requests = input.accesskit_action_requests(self.id, Action::SetValue);
            requests.find_map(|request| match request.data {
                Some(ActionData::NumericValue(value)) if value.is_finite() => Some(value),
                _ => None,
            })
        });
        asked.filter(|_| ui.is_enabled()).map(|value| self.axis.clamp(value))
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
        let font = if rect.width() < 36.0 { SMALL_FONT } else { theme::VALUE_FONT };
        let digit = ui.ctx().fonts_mut(|fonts| fonts.glyph_width(&font, '0'));
        let text = self.axis.format(value, ((room.width() / digit) as usize).min(12));
        let painter = ui.painter_at(rect);
        let digits =
            painter.text(room.right_center(), Align2::RIGHT_CENTER, text, font, theme.text);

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
