//! tweakgen for the [wgpu] and egui of your choice. Its items are those of the crate `tweakgen`,
//! and generated code expects it under that name:
//!
//! ```toml
//! tweakgen = { package = "tweakgen-wgpu", version = "0.1", features = ["wgpu-31", "egui-winit-0-38"] }
//! ```
//!
//! `cargo tweakgen init` writes the line that fits a package.
//!
//! | Feature | Gives |
//! |---|---|
//! | `wgpu-29` to `wgpu-31` | That wgpu; exactly one is needed. Your own dependency on wgpu chooses the backends |
//! | `egui-0-35` to `egui-0-38` | The drawing of [`Panel`] and [`Overlay`], and the re-export of that egui |
//! | `egui-winit-0-35` to `egui-winit-0-38` | The same, and an [`Overlay`] for a winit window |
//! | `images` (default) | PNG and JPEG files in a [`Texture`] |
//! | `hot-reload`, `wesl`, `naga-oil`, `encodings` | What a [`Reloading`] needs in order to follow saves, those imports, and legacy encodings |
//! | `glam`, `mint`, `serde` | What generated code needs for those types and derives |

#![cfg_attr(
    target_family = "wasm",
    allow(clippy::arc_with_non_send_sync, reason = "wgpu's types cross threads everywhere else")
)]

// Each version takes its library's usual name, for all modules.
#[cfg(feature = "egui-0-35")]
pub extern crate egui_0_35 as egui;
#[cfg(feature = "egui-0-36")]
pub extern crate egui_0_36 as egui;
#[cfg(feature = "egui-0-37")]
pub extern crate egui_0_37 as egui;
#[cfg(feature = "egui-0-38")]
pub extern crate egui_0_38 as egui;
#[cfg(feature = "egui-winit-0-35")]
extern crate egui_winit_0_35 as egui_winit;
#[cfg(feature = "egui-winit-0-36")]
extern crate egui_winit_0_36 as egui_winit;
#[cfg(feature = "egui-winit-0-37")]
extern crate egui_winit_0_37 as egui_winit;
#[cfg(feature = "egui-winit-0-38")]
extern crate egui_winit_0_38 as egui_winit;
#[cfg(feature = "wgpu-29")]
pub extern crate wgpu_29 as wgpu;
#[cfg(feature = "wgpu-30")]
pub extern crate wgpu_30 as wgpu;
#[cfg(feature = "wgpu-31")]
pub extern crate wgpu_31 as wgpu;

#[doc(hidden)]
#[path = "generated.rs"]
pub mod __v1;
#[cfg(browser)]
mod browser;
mod gpu;
mod hot_reload;
mod overlay;
mod panel;
mod raise_limits;
mod reload_tables;
mod reloading;
mod resource;
mod texture;
mod version;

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

/// Holds for every set of features, each of which CI builds.
#[cfg(not(target_family = "wasm"))]
const _: () = {
    const fn crosses_threads<T: Send + Sync>() {}
    crosses_threads::<(Panel, Preset, Value, Event, Error, StorageError, Texture, Reloading<()>)>();
    crosses_threads::<(Uniform<f32>, Storage<f32>, Slots<f32>, BindGroup, DynamicBindGroup<1>)>();
    crosses_threads::<(VertexBuffer<()>, IndexBuffer)>();
};
