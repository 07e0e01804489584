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
//!
//! This crate is on wgpu 30 and egui 0.37. For other versions, depend on `tweakgen-wgpu` under the
//! name `tweakgen`; `cargo tweakgen init` writes that line.

#[doc(inline)]
pub use tweakgen_wgpu::*;
