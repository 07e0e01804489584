//! Typed uniforms and a live panel for [wgpu], from comments in your shaders.
//!
//! `tweakgen-build` turns each shader into a Rust module, which [`include_generated!`] brings in.
//! This crate is what that code runs on: [`Uniform`], [`Storage`] and [`Slots`] hold its structs on
//! the GPU, and a [`Panel`] edits them.
//!
//! ```wgsl
//! // shaders/fog.wgsl
//! struct Params {
//!     density: f32, // @range(0, 2) @default: 0.4
//! }
//! @group(0) @binding(0) var<uniform> params: Params;
//! ```
//!
//! ```ignore
//! mod shaders { tweakgen::include_generated!(); }
//!
//! let mut params = tweakgen::Uniform::<shaders::fog::Params>::new(&device);
//! let group = shaders::fog::Group0 { params: &params }.create(&device);
//!
//! // In each frame:
//! panel.show(ctx, &mut params);
//! params.upload(&queue);
//! group.set(&mut pass);
//! ```
//!
//! | Feature | Gives |
//! |---|---|
//! | `panel` (default) | The drawing of [`Panel`] and [`Overlay`], and the re-export of egui |
//! | `images` (default) | PNG and JPEG files in a [`Texture`] |
//! | `backends` (default) | wgpu's default features |
//! | `hot-reload`, `wesl`, `naga-oil`, `encodings` | What a [`Reloading`] needs in order to follow saves, those imports, and legacy encodings |
//! | `glam`, `mint`, `serde` | What generated code needs for those types and derives |

#[doc(hidden)]
#[path = "generated.rs"]
pub mod __v1;
mod data;
mod fault;
mod fields;
mod frame_info;
mod frame_time;
mod gpu;
#[cfg(feature = "hot-reload")]
mod live;
mod motion;
mod overlay;
mod panel;
mod reload_tables;
mod reloading;
mod seeded;
mod state;
mod texture;
mod tweak;
mod values;

pub use data::ShaderData;
#[cfg(feature = "panel")]
pub use egui;
pub use frame_info::FrameInfo;
pub use frame_time::FrameTime;
#[cfg(feature = "glam")]
pub use glam;
pub use gpu::{
    Bind, BindGroup, DynamicBindGroup, Index, IndexBuffer, Pass, Slots, Storage, StorageError,
    Uniform, Vertex, VertexBuffer, vertex_buffer,
};
pub use half::f16;
#[cfg(feature = "mint")]
pub use mint;
pub use motion::{ease, spring};
pub use overlay::Overlay;
pub use panel::{Corner, HideKey, Panel, Theme};
pub use reloading::Reloading;
pub use seeded::SeededRng;
pub use state::Values;
pub use texture::Texture;
pub use tweak::{Named, Tweak};
pub use values::{Error, Event, Preset, Value};
pub use wgpu;

/// Brings in the modules that `tweakgen_build::generate()` wrote, one for each shader.
///
/// Call it inside a module of your own: `mod shaders { tweakgen::include_generated!(); }`.
#[macro_export]
macro_rules! include_generated {
    () => {
        include!(concat!(env!("OUT_DIR"), "/tweakgen/mod.rs"));
    };
}

/// Holds for every set of features, each of which CI builds.
#[cfg(not(target_family = "wasm"))]
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Panel, Preset, Value, Event, Error, StorageError, Texture, Reloading<()>)>();
    crosses_threads::<(Uniform<f32>, Storage<f32>, Slots<f32>, BindGroup, DynamicBindGroup<1>)>();
    crosses_threads::<(VertexBuffer<()>, IndexBuffer)>();
};
