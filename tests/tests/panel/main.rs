//! The panel, used as a person would use it: every control is found by its label.

#[cfg(feature = "egui-0-35")]
extern crate kittest_0_35 as egui_kittest;
#[cfg(feature = "egui-0-37")]
extern crate kittest_0_37 as egui_kittest;

mod bench;
mod chrome;
mod colors;
mod editors;
mod gestures;
mod history;
mod keys;
mod layout;
mod menus;
mod numbers;
mod pixels;
mod sharing;
mod steps;
mod textures;
mod version;
mod widgets;
mod write_back;

use egui_kittest::Harness;
use gestures::Gestures;
use tweakgen::{Panel, Tweak};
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
