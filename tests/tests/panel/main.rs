//! The panel, used as a person would use it: every control is found by its label.

mod bench;
mod chrome;
mod colors;
mod editors;
mod history;
mod keys;
mod layout;
mod menus;
mod numbers;
mod pixels;
mod sharing;
mod steps;
mod textures;
mod widgets;
mod write_back;

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{
    Panel, Tweak,
    egui::{Event, Key, Modifiers, PointerButton, Pos2, pos2},
};
use tweakgen_tests::shaders::panel::{controls, flat, many};

fn visible_panel() -> Panel {
    let mut panel = Panel::new();
    panel.set_visible(true);
    panel
}

/// A floating panel for `params`.
fn showing<T: Tweak + 'static>(params: T) -> Harness<'static, T> {
    let mut panel = visible_panel();
    Harness::new_ui_state(move |ui, params| _ = panel.show(ui.ctx(), params), params)
}

fn showing_defaults() -> Harness<'static, controls::Params> {
    showing(controls::Params::default())
}

/// What a person does. Each gesture runs frames until the panel is at rest.
trait Gestures {
    /// The point at a share of a widget's width.
    fn along(&self, label: &str, share: f32) -> Pos2;
    fn drag(&mut self, path: &[Pos2]);
    fn click(&mut self, label: &str);
    /// Clicks the digits at the right of a field, types, and ends with a key.
    fn type_into(&mut self, label: &str, text: &str, last: Key);
    fn text_of(&self, label: &str) -> String;
}

impl<T> Gestures for Harness<'_, T> {
    fn along(&self, label: &str, share: f32) -> Pos2 {
        let rect = self.get_by_label(label).rect();
        pos2(rect.left() + rect.width() * share, rect.center().y)
    }

    fn drag(&mut self, path: &[Pos2]) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            pressed,
            button: PointerButton::Primary,
            modifiers: Modifiers::NONE,
        };
        self.hover_at(path[0]);
        self.event(button(path[0], true));
        path[1..].iter().for_each(|&point| self.hover_at(point));
        self.event(button(path[path.len() - 1], false));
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
        self.key_press(last);
        self.run();
    }

    fn text_of(&self, label: &str) -> String {
        self.get_by_label(label).value().unwrap()
    }
}

#[test]
fn without_its_feature_the_panel_brings_no_egui_or_winit() {
    let output = std::process::Command::new(env!("CARGO"))
        .args("tree --offline --package tweakgen --no-default-features --edges normal".split(' '))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    let tree = String::from_utf8(output.stdout).unwrap();
    assert!(tree.contains(" wgpu v"), "{}", String::from_utf8_lossy(&output.stderr));
    assert!(!tree.contains(" egui") && !tree.contains(" winit"), "{tree}");
}
