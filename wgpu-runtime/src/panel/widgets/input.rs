//! What the pointer, the wheel and the arrow keys ask of a widget.

use egui::{
    Event, EventFilter, Key, Modifiers, MouseWheelUnit, Pos2, Response, Ui, Vec2,
    accesskit::Action, vec2,
};

/// How far a trackpad scrolls, in points, for one notch of a wheel.
const NOTCH: f32 = 24.0;

/// How many steps one step counts for: ten with Shift, and a tenth with Alt.
pub(in crate::panel) fn step_factor(modifiers: Modifiers) -> f64 {
    match (modifiers.shift, modifiers.alt) {
        (true, false) => 10.0,
        (false, true) => 0.1,
        _ => 1.0,
    }
}

/// How far a wheel or a trackpad has scrolled, in notches.
pub(in crate::panel) fn in_notches(unit: MouseWheelUnit, delta: Vec2) -> Vec2 {
    if unit == MouseWheelUnit::Point { delta / NOTCH } else { delta }
}

/// Keeps the arrow keys from moving the focus away.
pub(in crate::panel) fn keep_arrows(ui: &Ui, response: &Response) {
    let filter =
        EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
}

/// The primary button, from its press on a widget to its release.
#[derive(Clone)]
pub(super) struct Hold {
    /// The widget's numbers at the press.
    pub start: Vec<f64>,
    pub origin: Pos2,
    /// The pointer. Fine movement slows it, and starts at the handle so that nothing jumps.
    pub at: Pos2,
    /// The way from the press, with each stretch times its fine or coarse factor.
    pub travel: Vec2,
    /// The factor of the latest movement: letting go of a modifier moves nothing.
    pub factor: f64,
    pub ended: bool,
    last: Pos2,
}

pub(super) fn hold(ui: &Ui, response: &Response, handle: Pos2, numbers: &[f64]) -> Option<Hold> {
    let (pressed, primary, origin, factor) = ui.input(|input| {
        let pointer = &input.pointer;
        let primary = pointer.primary_down() || pointer.primary_released();
        (pointer.primary_pressed(), primary, pointer.press_origin(), step_factor(input.modifiers))
    });
    let pointer = response.interact_pointer_pos().filter(|_| primary && response.enabled());
    if pointer.is_none() && !response.drag_stopped() {
        return None;
    }
    let known = ui.data(|data| data.get_temp::<Hold>(response.id));
    let mut hold = known.filter(|hold| !pressed && !hold.ended).or_else(|| {
        let origin = pointer.map(|pointer| origin.unwrap_or(pointer))?;
        let at = if factor < 1.0 { handle } else { origin };
        let (start, travel) = (numbers.to_vec(), Vec2::ZERO);
        Some(Hold { start, origin, at, travel, factor, ended: false, last: origin })
    })?;
    if let Some(pointer) = pointer.filter(|&pointer| pointer != hold.last) {
        hold.at += (pointer - hold.last) * factor.min(1.0) as f32;
        hold.travel += (pointer - hold.last) * factor as f32;
        (hold.last, hold.factor) = (pointer, factor);
    }
    hold.ended = response.drag_stopped() || !response.is_pointer_button_down_on();
    ui.data_mut(|data| data.insert_temp(response.id, hold.clone()));
    Some(hold)
}

/// The steps to the right and upwards that arrow keys or a screen reader ask for.
pub(super) fn arrows(ui: &Ui, response: &Response) -> [f64; 2] {
    if !response.enabled() {
        return [0.0; 2];
    }
    let focused = response.has_focus();
    if focused {
        keep_arrows(ui, response);
    }
    ui.input(|input| {
        let asked = |action| input.num_accesskit_action_requests(response.id, action) as f64;
        let mut steps = [asked(Action::Increment) - asked(Action::Decrement), 0.0];
        for event in input.events.iter().filter(|_| focused) {
            let Event::Key { key, pressed: true, modifiers, .. } = event else { continue };
            let (axis, sign) = match key {
                Key::ArrowRight => (0, 1.0),
                Key::ArrowLeft => (0, -1.0),
                Key::ArrowUp => (1, 1.0),
                Key::ArrowDown => (1, -1.0),
                _ => continue,
            };
            steps[axis] += sign * step_factor(*modifiers);
        }
        steps
    })
}

/// The notches that a widget has yet to turn into steps. It exists while the wheel is the widget's.
#[derive(Clone, Copy, Default)]
struct Notches(f32);

/// The steps that the wheel asks for. It is left to scroll the panel unless the widget under the
/// pointer has the focus, or was pressed since the pointer came, or a modifier is held.
pub(super) fn wheel(ui: &Ui, response: &Response) -> f64 {
    let known = ui.data_mut(|data| data.remove_temp::<Notches>(response.id));
    if !response.enabled() || !response.contains_pointer() {
        return 0.0;
    }
    let mut factor = ui.input(|input| step_factor(input.modifiers));
    let mut turned = Vec2::ZERO;
    ui.input(|input| {
        for event in &input.events {
            // egui zooms with the command key.
            if let Event::MouseWheel { unit, delta, modifiers, .. } = event
                && !modifiers.command
            {
                turned += in_notches(*unit, *delta);
                factor = step_factor(*modifiers);
            }
        }
    });
    let asked = factor != 1.0 && turned != Vec2::ZERO;
    // A tap is over within one frame.
    let pressed = response.is_pointer_button_down_on() || response.clicked();
    if known.is_none() && !asked && !pressed && !response.has_focus() {
        return 0.0;
    }
    ui.input_mut(|input| input.smooth_scroll_delta = Vec2::ZERO);
    // Some systems turn the wheel sideways under Shift.
    let notches = known.unwrap_or_default().0 + turned.dot(vec2(f32::from(factor > 1.0), 1.0));
    ui.data_mut(|data| data.insert_temp(response.id, Notches(notches.fract())));
    f64::from(notches.trunc()) * factor
}

/// The steps that keys, the wheel or a screen reader ask of one number.
pub(super) fn steps(ui: &Ui, response: &Response) -> Option<f64> {
    let [right, up] = arrows(ui, response);
    Some(right + up + wheel(ui, response)).filter(|&steps| steps != 0.0)
}
