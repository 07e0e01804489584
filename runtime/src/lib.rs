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
mod gpu;
mod hot_reload;
mod overlay;
mod panel;
mod reload_tables;
mod reloading;
mod resource;
mod texture;

#[cfg(feature = "panel")]
pub use egui;
pub use gpu::{
    Bind, BindGroup, DynamicBindGroup, Index, IndexBuffer, Pass, Slots, Storage, StorageError,
    Uniform, Vertex, VertexBuffer, vertex_buffer,
};
pub use overlay::Overlay;
pub use panel::{Corner, HideKey, Panel, Theme};
pub use reloading::Reloading;
pub use texture::Texture;
#[cfg(feature = "glam")]
pub use tweakgen_core::glam;
#[cfg(feature = "mint")]
pub use tweakgen_core::mint;
#[doc(hidden)]
pub use tweakgen_core::{__generated, __needs_feature};
pub use tweakgen_core::{
    Error, ErrorKind, Event, FrameInfo, FrameTime, Named, Preset, SeededRng, ShaderData, Tweak,
    Value, Values, ease, f16, include_generated, spring, tweak,
};
pub use wgpu;

/// Holds for every set of features, each of which CI builds.
#[cfg(not(target_family = "wasm"))]
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Panel, Preset, Value, Event, Error, StorageError, Texture, Reloading<()>)>();
    crosses_threads::<(Uniform<f32>, Storage<f32>, Slots<f32>, BindGroup, DynamicBindGroup<1>)>();
    crosses_threads::<(VertexBuffer<()>, IndexBuffer)>();
};
