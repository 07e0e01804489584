//! The panel, used as a person would use it: every control is found by its label.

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
