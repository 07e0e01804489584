//! The keys that work wherever the focus is: hide, undo, redo and `@key`.

use egui::{Context, Event, Id, Key, Modifiers, Vec2};
use tweakgen_core::frontend::{Axis, Command, ControlId, EditState, choice_of};
use tweakgen_schema::{Control, Widget};

use super::{
    HideKey, Typing,
    outline::Outline,
    settings::Settings,
    widgets::input::{in_notches, step_factor},
};
use crate::Value;

/// How far a drag goes, in points, from one bound to the other, and for a step where there are none.
const SWEEP: f64 = 400.0;
const STEP: f64 = 4.0;

#[derive(Debug, Default)]
pub(super) struct Keys {
    /// The controls with a `@key`.
    pub shortcuts: Vec<(Key, ControlId)>,
    held: Option<Held>,
    /// A focused widget that takes no text now. egui counts any that ever did as a text field.
    idle_focus: Option<Id>,
}

/// A shortcut that is down, and what the pointer has done since.
#[derive(Debug)]
struct Held {
    key: Key,
    /// Each with its numbers as the key went down.
    controls: Vec<(ControlId, Vec<f64>)>,
    travel: Vec2,
    notches: f32,
    steps: f64,
}

impl Keys {
    pub fn note_focus(&mut self, ctx: &Context) {
        let is_drawn = |id: &Id| ctx.viewport(|viewport| viewport.this_pass.widgets.contains(*id));
        let takes_text = ctx.output(|output| output.ime.is_some());
        let focused = ctx.memory(|memory| memory.focused());
        self.idle_focus = focused.filter(|id| !takes_text && is_drawn(id));
    }

    fn is_typing(&self, ctx: &Context) -> bool {
        ctx.text_edit_focused() && ctx.memory(|memory| memory.focused()) != self.idle_focus
    }

    /// What is text for the widget that has the focus.
    pub fn typing(&self, ctx: &Context) -> Typing {
        match ctx.memory(|memory| memory.focused()) {
            Some(_) if self.is_typing(ctx) => Typing::Text,
            Some(id) => Typing::awaited_in(ctx, id),
            None => Typing::Nothing,
        }
    }

    /// Whether a shortcut is down.
    pub fn is_held(&self) -> bool {
        self.held.is_some()
    }

    pub fn list_shortcuts<'a>(&mut self, outlines: impl Iterator<Item = &'a Outline>) {
        let all = outlines.flat_map(|outline| &outline.shortcuts);
        self.shortcuts = all.filter_map(|(&id, &key)| Some((key_of(key)?, id))).collect();
        // A section is given once for each of its values.
        self.shortcuts.sort_unstable();
        self.shortcuts.dedup();
    }

    pub fn take(&mut self, ctx: &Context, state: &mut EditState, settings: &mut Settings) {
        let typing = self.typing(ctx);
        let pressed: Vec<_> = ctx.input(|input| {
            let presses = input.events.iter().filter_map(|event| match event {
                Event::Key { key, pressed: true, repeat: false, modifiers, .. } => {
                    (!modifiers.command && !modifiers.ctrl).then_some(*key)
                }
                _ => None,
            });
            presses.collect()
        });
        for key in pressed {
            if is_hide_key(settings, key, typing) {
                settings.hidden_by_key ^= true;
                ctx.request_repaint();
            } else if settings.is_visible() && !typing.takes_key(key) {
                self.press_shortcut(key, state);
            }
        }
        self.follow_shortcut(ctx, state, settings);
        if settings.is_visible() && !self.is_typing(ctx) && !ctx.egui_is_using_pointer() {
            take_history_keys(ctx, state);
        }
    }

    fn press_shortcut(&mut self, key: Key, state: &mut EditState) {
        let (mut values, mut controls) = (Vec::new(), Vec::new());
        let meant = self.shortcuts.iter().filter(|(own, _)| *own == key);
        for control in meant.filter_map(|&(_, id)| state.snapshot().control(id)) {
            let Some(mut numbers) = control.numbers().filter(|it| !it.is_empty()) else { continue };
            match pressed(control.declaration(), numbers[0]) {
                Some(value) => {
                    numbers[0] = value;
                    values.push((control.id(), Value::Numbers(numbers)));
                }
                None => controls.push((control.id(), numbers)),
            }
        }
        state.send(Command::Set { values: &values, ends_gesture: true });
        if !controls.is_empty() {
            let (travel, notches, steps) = Default::default();
            self.held = Some(Held { key, controls, travel, notches, steps });
        }
    }

    fn follow_shortcut(&mut self, ctx: &Context, state: &mut EditState, settings: &Settings) {
        let Some(mut held) = self.held.take() else { return };
        if !settings.is_visible() || !ctx.input(|input| input.key_down(held.key)) {
            return state.send(Command::EndGesture);
        }
        let before = (held.travel, held.steps);
        let is_free = !ctx.egui_is_using_pointer();
        ctx.input_mut(|input| {
            let factor = step_factor(input.modifiers);
            if is_free && input.pointer.primary_down() && !input.pointer.primary_pressed() {
                held.travel += input.pointer.delta() * factor as f32;
            }
            input.smooth_scroll_delta = Vec2::ZERO;
            input.events.retain(|event| {
                let Event::MouseWheel { unit, delta, .. } = event else { return true };
                let turned = in_notches(*unit, *delta);
                held.notches += turned.x + turned.y;
                false
            });
            held.steps += f64::from(held.notches.trunc()) * factor;
            held.notches = held.notches.fract();
        });
        if before != (held.travel, held.steps) {
            let moved = |(id, start): &(ControlId, Vec<f64>)| {
                Some((*id, held.moved(state.snapshot().control(*id)?.declaration(), start).into()))
            };
            let values: Vec<_> = held.controls.iter().filter_map(moved).collect();
            state.send(Command::Set { values: &values, ends_gesture: false });
        }
        self.held = Some(held);
    }
}

/// Whether `key` is the hide key and may act.
pub(super) fn is_hide_key(settings: &Settings, key: Key, typing: Typing) -> bool {
    let wanted = match settings.hide_key {
        Some(HideKey::Char(character)) if !typing.takes(character) => key_of(character),
        Some(HideKey::F(number)) => Key::from_name(&format!("F{number}")),
        _ => None,
    };
    settings.visible && wanted == Some(key)
}

/// A key with nothing to do here is left to the application.
fn take_history_keys(ctx: &Context, state: &mut EditState) {
    let take = |modifiers, key| ctx.input_mut(|input| input.consume_key(modifiers, key));
    let command = Modifiers::COMMAND;
    if state.snapshot().can_redo()
        && (take(command | Modifiers::SHIFT, Key::Z) || take(command, Key::Y))
    {
        state.send(Command::Redo);
    }
    let is_shifted = |event: &Event| matches!(event, Event::Key { key: Key::Z, modifiers, .. } if modifiers.shift);
    let is_redo = ctx.input(|input| input.events.iter().any(is_shifted));
    if state.snapshot().can_undo() && !is_redo && take(command, Key::Z) {
        state.send(Command::Undo);
    }
}

impl Held {
    fn moved(&self, control: &Control, start: &[f64]) -> Vec<f64> {
        let mut numbers = start.to_vec();
        let moved = if control.widget == Widget::Color { 3 } else { numbers.len() };
        for (component, number) in numbers.iter_mut().enumerate().take(moved) {
            let is_upright = moved == 2 && component == 1 && control.widget != Widget::Interval;
            let distance = if is_upright { -self.travel.y } else { self.travel.x };
            *number = moved_by(Axis::of(control, component), *number, distance.into(), self.steps);
        }
        numbers
    }
}

/// What a press makes of a control's value, or `None` if its key is one to hold.
fn pressed(control: &Control, now: f64) -> Option<f64> {
    let choices = &control.choices;
    match control.widget {
        Widget::Button => Some(1.0),
        Widget::Toggle => Some(f64::from(now == 0.0)),
        _ => {
            let next = choice_of(control, now).map_or(0, |index| index + 1);
            choices.get(next).or(choices.first()).map(|choice| choice.value)
        }
    }
}

fn moved_by(axis: Axis, start: f64, distance: f64, steps: f64) -> f64 {
    let nudged = |value, steps| if steps == 0.0 { value } else { axis.nudge(value, steps) };
    let share = axis.share_of(start).filter(|_| distance != 0.0);
    let dragged = share.and_then(|share| axis.at_share(share + distance / SWEEP));
    nudged(dragged.unwrap_or_else(|| nudged(start, (distance / STEP).trunc())), steps)
}

fn key_of(character: char) -> Option<Key> {
    Key::from_name(character.encode_utf8(&mut [0; 4]))
}
