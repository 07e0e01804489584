//! What a person does and sees.

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::egui::{Event, Key, Modifiers, PointerButton, Pos2, pos2};

/// The primary button goes down or up.
pub fn button(pos: Pos2, pressed: bool, modifiers: Modifiers) -> Event {
    Event::PointerButton { pos, pressed, button: PointerButton::Primary, modifiers }
}

/// Each gesture runs frames until the panel is at rest.
pub trait Gestures {
    /// The point at a share of a widget's width.
    fn along(&self, label: &str, share: f32) -> Pos2;
    fn drag(&mut self, path: &[Pos2]);
    fn click(&mut self, label: &str);
    /// Clicks the digits at the right of a field, types, and ends with a key.
    fn type_into(&mut self, label: &str, text: &str, last: Key);
    fn focus(&mut self, label: &str);
    fn press(&mut self, key: Key);
    fn press_with(&mut self, modifiers: Modifiers, key: Key);
    /// Gives a widget the focus and presses keys.
    fn press_on(&mut self, label: &str, keys: &[Key]);
    fn shows(&self, label: &str) -> bool;
    fn text_of(&self, label: &str) -> String;
}

impl<T> Gestures for Harness<'_, T> {
    fn along(&self, label: &str, share: f32) -> Pos2 {
        let rect = self.get_by_label(label).rect();
        pos2(rect.left() + rect.width() * share, rect.center().y)
    }

    fn drag(&mut self, path: &[Pos2]) {
        self.hover_at(path[0]);
        self.event(button(path[0], true, Modifiers::NONE));
        path[1..].iter().for_each(|&point| self.hover_at(point));
        self.event(button(path[path.len() - 1], false, Modifiers::NONE));
        self.run();
    }

    fn click(&mut self, label: &str) {
        self.get_by_label(label).click();
        self.run();
    }

    fn type_into(&mut self, label: &str, text: &str, last: Key) {
        self.drag(&[self.along(label, 0.93)]);
        if !text.is_empty() {
            self.get_by_label(label).type_text(text);
        }
        self.press(last);
    }

    fn focus(&mut self, label: &str) {
        self.get_by_label(label).focus();
        self.run();
    }

    fn press(&mut self, key: Key) {
        self.key_press(key);
        self.run();
    }

    fn press_with(&mut self, modifiers: Modifiers, key: Key) {
        self.key_press_modifiers(modifiers, key);
        self.run();
    }

    fn press_on(&mut self, label: &str, keys: &[Key]) {
        self.focus(label);
        keys.iter().for_each(|&key| self.key_press(key));
        self.run();
    }

    fn shows(&self, label: &str) -> bool {
        self.query_by_label(label).is_some()
    }

    fn text_of(&self, label: &str) -> String {
        self.get_by_label(label).value().unwrap()
    }
}
