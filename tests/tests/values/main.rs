//! A panel's values, driven from code with no user interface.

mod code;
mod history;
mod lost;
mod model;
mod mutations;
mod presets;
mod saving;
mod shader;

use tweakgen::{Error, Panel, Tweak};
use tweakgen_tests::shaders::values::{after, before};

/// A panel that has met a default value.
fn opened<T: Tweak + Default>(mut panel: Panel) -> (Panel, T) {
    let mut params = T::default();
    panel.sync(&mut params);
    (panel, params)
}

fn start() -> (Panel, before::Params) {
    opened(Panel::new())
}

#[track_caller]
fn assert_message(panel: &Panel, parts: &[&str]) {
    let has_all = |message: &Error| parts.iter().all(|part| message.to_string().contains(part));
    assert!(panel.messages().iter().any(has_all), "wanted {parts:?} in {:#?}", panel.messages());
}
