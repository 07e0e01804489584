//! egui 0.36.

mod egui_before_0_37;
mod egui_since_0_36;

pub use egui_before_0_37::*;
pub use egui_since_0_36::*;
