//! tweakgen for Bevy: each commented shader in `assets/shaders` is a material with a panel.
//!
//! `cargo tweakgen init` sets a package up. Generated code expects this crate under the name
//! `tweakgen`.
//!
//! ```ignore
//! mod shaders { tweakgen::include_generated!(); }
//!
//! App::new().add_plugins((DefaultPlugins, shaders::plugin)).add_systems(Startup, spawn).run();
//!
//! fn spawn(mut commands: Commands, mut materials: ResMut<Assets<shaders::glow::Material>>) {
//!     commands.spawn((Mesh3d(..), MeshMaterial3d(materials.add(shaders::glow::Material::default()))));
//! }
//! ```
//!
//! | Feature | Gives |
//! |---|---|
//! | `bevy-0-19`, `bevy-0-20` | Materials for that Bevy, and a [`Panel`] that draws nothing |
//! | `panel-0-19`, `panel-0-20` | The same with the panel, Write to source and the check of reloaded shaders |
//! | `serde` | What generated code needs for serde's derives |

// Each version takes its library's usual name, for all modules.
#[cfg(feature = "bevy-0-19")]
extern crate bevy_0_19 as bevy;
#[cfg(feature = "bevy-0-20")]
extern crate bevy_0_20 as bevy;
#[cfg(feature = "panel-0-19")]
pub extern crate bevy_egui_0_42 as bevy_egui;
#[cfg(feature = "panel-0-20")]
pub extern crate bevy_egui_0_43 as bevy_egui;
#[cfg(feature = "panel-0-19")]
extern crate bevy_ui_0_19 as bevy_ui;
#[cfg(feature = "panel-0-20")]
extern crate bevy_ui_0_20 as bevy_ui;

#[doc(hidden)]
#[path = "generated.rs"]
pub mod __v1;
mod auto;
mod buffers;
mod data;
#[cfg(feature = "panel")]
mod egui_host;
#[cfg(feature = "panel")]
mod input;
mod instances;
mod material;
mod panel;
mod plugin;
mod reload;
mod reloaded;
mod resources;
mod shader_defs;
mod shader_type;
mod shown_material;
#[cfg(feature = "bevy-0-19")]
#[path = "version/bevy_0_19.rs"]
mod version;
#[cfg(feature = "bevy-0-20")]
#[path = "version/bevy_0_20.rs"]
mod version;

#[doc(hidden)]
pub use bevy::math as glam;
pub use buffers::shader_buffer;
pub use panel::Panel;
#[doc(hidden)]
pub use tweakgen_core::{__generated, __needs_feature};
pub use tweakgen_core::{
    Error, ErrorKind, Event, Named, Preset, SeededRng, ShaderData, Tweak, Value, Values, ease, f16,
    include_generated, spring, tweak,
};
pub use tweakgen_wgpu::{Corner, HideKey, Theme};
