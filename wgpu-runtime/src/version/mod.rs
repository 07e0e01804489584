//! All that differs between the versions of wgpu, and of egui. Each version has one file, and all
//! files of a library have the same items.

#[cfg(feature = "panel")]
#[cfg_attr(feature = "egui-0-35", path = "egui_0_35.rs")]
#[cfg_attr(feature = "egui-0-36", path = "egui_0_36.rs")]
#[cfg_attr(feature = "egui-0-37", path = "egui_0_37.rs")]
#[cfg_attr(feature = "egui-0-38", path = "egui_0_38.rs")]
mod of_egui;
#[cfg_attr(feature = "wgpu-29", path = "wgpu_29.rs")]
#[cfg_attr(feature = "wgpu-30", path = "wgpu_30.rs")]
#[cfg_attr(feature = "wgpu-31", path = "wgpu_31.rs")]
mod of_wgpu;

#[cfg(feature = "panel")]
pub use of_egui::*;
pub use of_wgpu::*;
