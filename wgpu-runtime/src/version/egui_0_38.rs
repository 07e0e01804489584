//! egui 0.38.

mod egui_since_0_36;
mod egui_since_0_37;

pub use egui_since_0_36::*;
pub use egui_since_0_37::*;
