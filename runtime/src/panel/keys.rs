//! The keys that work wherever the focus is: hide, undo, redo and `@key`.

use std::collections::BTreeSet;

use egui::{Context, Event, Id, Key, Modifiers, Vec2};
use tweakgen_schema::{Control, Widget};

use super::{
    HideKey, Panel, Typing,
    widgets::input::{in_notches, step_factor},
};
use crate::state::{Axis, ControlId, Edit, choice_of};

/// How far a drag goes, in points, from one bound to the other, and for a step where there are none.
const SWEEP: f64 = 400.0;
const STEP: f64 = 4.0;

#[derive(Debug, Default)]
pub(super) struct Keys {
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
}

impl Panel {
    /// What is text for the widget that has the focus.
    pub(crate) fn typing(&self, ctx: &Context) -> Typing {
        match ctx.memory(|memory| memory.focused()) {
            Some(_) if self.view.keys.is_typing(ctx) => Typing::Text,
            Some(id) => Typing::awaited_in(ctx, id),
            None => Typing::Nothing,
        }
    }

    /// Whether `key` is the hide key and may act.
    pub(crate) fn is_hide_key(&self, key: Key, typing: Typing) -> bool {
        let wanted = match self.settings.hide_key {
            Some(HideKey::Char(character)) if !typing.takes(character) => key_of(character),
            Some(HideKey::F(number)) => Key::from_name(&format!("F{number}")),
            _ => None,
        };
        self.visible && wanted == Some(key)
    }

    pub(crate) fn toggle_by_key(&mut self) {
        self.hidden_by_key ^= true;
    }

    /// The controls whose `@key` this is.
    pub(crate) fn shortcuts(&self, key: Key) -> Vec<ControlId> {
        let in_section = |&section: &usize| {
            let shortcuts = self.view.outlines[section].shortcuts.iter();
            let own = shortcuts.filter(move |(_, own)| key_of(**own) == Some(key));
            own.map(move |(&control, _)| ControlId { section, control })
        };
        // A section is given once for each of its values.
        let sections: BTreeSet<_> = self.view.given_before.iter().collect();
        sections.into_iter().flat_map(in_section).collect()
    }

    /// Whether the wheel and drags belong to a shortcut.
    pub(crate) fn holds_shortcut(&self) -> bool {
        self.view.keys.held.is_some()
    }

    /// Whether undo or redo would do something.
    pub(crate) fn has_history(&self) -> bool {
        self.editor.can_undo() || self.editor.can_redo()
    }

    pub(crate) fn focus_search(&mut self) {
        self.view.toolbar.wants_focus = true;
    }

    pub(super) fn take_keys(&mut self, ctx: &Context) {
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
            if self.is_hide_key(key, typing) {
                self.toggle_by_key();
                ctx.request_repaint();
            } else if self.is_visible() && !typing.takes_key(key) {
                self.press_shortcut(key);
            }
        }
        self.follow_shortcut(ctx);
        if self.is_visible() && !self.view.keys.is_typing(ctx) && !ctx.egui_is_using_pointer() {
            self.take_history_keys(ctx);
        }
    }

    /// A key with nothing to do here is left to the application.
    fn take_history_keys(&mut self, ctx: &Context) {
        let take = |modifiers, key| ctx.input_mut(|input| input.consume_key(modifiers, key));
        let command = Modifiers::COMMAND;
        if self.editor.can_redo()
            && (take(command | Modifiers::SHIFT, Key::Z) || take(command, Key::Y))
        {
            self.editor.redo();
        }
        let is_shifted = |event: &Event| matches!(event, Event::Key { key: Key::Z, modifiers, .. } if modifiers.shift);
        let is_redo = ctx.input(|input| input.events.iter().any(is_shifted));
        if self.editor.can_undo() && !is_redo && take(command, Key::Z) {
            self.editor.undo();
        }
    }

    fn press_shortcut(&mut self, key: Key) {
        let (mut edits, mut controls) = (Vec::new(), Vec::new());
        for id in self.shortcuts(key) {
            let numbers = self.editor.sections[id.section].numbers(id.control);
            let Some(start) = numbers.filter(|numbers| !numbers.is_empty()) else { continue };
            match pressed(self.editor.control(id), start[0]) {
                Some(value) => edits.push((id, Edit::done(vec![value]).within(&start, 0).numbers)),
                None => controls.push((id, start)),
            }
        }
        self.editor.edit_together(&edits, true);
        if !controls.is_empty() {
            let (travel, notches, steps) = Default::default();
            self.view.keys.held = Some(Held { key, controls, travel, notches, steps });
        }
    }

    fn follow_shortcut(&mut self, ctx: &Context) {
        let Some(mut held) = self.view.keys.held.take() else { return };
        if !self.is_visible() || !ctx.input(|input| input.key_down(held.key)) {
            return self.editor.finish_gesture();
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
            let edits = held
                .controls
                .iter()
                .map(|(id, start)| (*id, held.moved(self.editor.control(*id), start)));
            self.editor.edit_together(&edits.collect::<Vec<_>>(), false);
        }
        self.view.keys.held = Some(held);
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
