//! The signature of each function of `tweakgen`. A generic one is pinned at a type here, and called
//! with others in the tests.

#![allow(clippy::type_complexity, reason = "signatures are spelled out")]

use std::{borrow::Cow, path::PathBuf, sync::Arc, time::Duration};

use tweakgen::{
    Bind, BindGroup, Corner, DynamicBindGroup, Error, Event, FrameInfo, FrameTime, HideKey, Named,
    Overlay, Panel, Preset, Reloading, SeededRng, ShaderData, Slots, Storage, StorageError,
    Texture, Theme, Tweak, Uniform, Value, Values,
};
use wgpu::{Buffer, Device, Queue, TextureFormat, TextureView};

use crate::support::shaders::{fog::Params, quad::place_vert::Corner as Point};

type Done = Result<(), Error>;
type Pass = wgpu::ComputePass<'static>;
type Dynamic = DynamicBindGroup<2>;

// The crates whose types are in the API, at these versions.
const _: fn(tweakgen::wgpu::Device) -> Device = |same| same;
const _: fn(tweakgen::egui::Context) -> egui::Context = |same| same;
const _: fn(tweakgen::glam::Vec3) -> glam::Vec3 = |same| same;
const _: fn(tweakgen::mint::Vector3<f32>) -> mint::Vector3<f32> = |same| same;

const _: fn(&Params) -> usize = ShaderData::byte_size;
const _: fn(&Params) -> Vec<u8> = ShaderData::to_bytes;
const _: fn(&[u8]) -> Option<Params> = ShaderData::from_bytes;
const _: usize = <Params as ShaderData>::SIZE;
const _: fn(&Device, &[Point]) -> Buffer = tweakgen::vertex_buffer::<Point>;

const _: fn(&Device) -> Uniform<Params> = Uniform::new;
const _: fn(&Device, Params) -> Uniform<Params> = Uniform::with_value;
const _: fn(&Uniform<Params>, &Device, u32) -> BindGroup = Uniform::bind_group;
const _: fn(&mut Uniform<Params>, &Queue) -> bool = Uniform::upload;
const _: fn(&Uniform<()>) -> &Buffer = Uniform::buffer;
const _: wgpu::BindGroupLayoutDescriptor<'static> = Uniform::<Params>::LAYOUT;

const _: fn(&Device, &f32) -> Storage<f32> = Storage::new;
const _: fn(&Device, &f32, wgpu::BufferUsages) -> Storage<f32> = Storage::with_usage;
const _: fn(&Storage<f32>, &Queue, &f32) -> Result<(), StorageError> = Storage::write;
const _: fn(&Storage<f32>, &Device, &Queue) -> Result<f32, StorageError> = Storage::read;
const _: fn(&Storage<()>) -> &Buffer = Storage::buffer;
const _: fn(StorageError) -> Option<Box<dyn std::error::Error + Send + Sync>> = |error| match error
{
    StorageError::Read { 0: cause, .. } => Some(cause),
    _ => None,
};

const _: fn(&Device, usize) -> Slots<Params> = Slots::new;
const _: fn(&mut Slots<Params>, &Queue) -> bool = Slots::upload;
const _: fn(&Slots<()>, usize) -> u32 = Slots::offset;
const _: fn(&Slots<()>) -> &Buffer = Slots::buffer;

const _: fn(&BindGroup, &mut Pass) = BindGroup::set;
const _: for<'a> fn(&'a BindGroup, &Reloading<u8>) -> Cow<'a, BindGroup> =
    BindGroup::matching::<u8>;
const _: fn(&BindGroup) -> wgpu::BindGroup = BindGroup::raw;
const _: fn(&Dynamic, &mut Pass, [u32; 2]) = Dynamic::set;
const _: for<'a> fn(&'a Dynamic, &Reloading<u8>) -> Cow<'a, Dynamic> = Dynamic::matching::<u8>;
const _: fn(&Dynamic) -> wgpu::BindGroup = Dynamic::raw;

const _: fn(&mut Reloading<()>) -> bool = Reloading::update;
const _: fn(&Reloading<()>) -> Option<Error> = Reloading::error;
const _: fn(&mut Reloading<()>, Box<dyn Fn() + Send>) = Reloading::set_wake_callback;

const _: fn(&Device, &Queue) -> Texture = Texture::new;
const _: fn(&mut Texture, PathBuf) -> Done = Texture::load;
const _: fn(&mut Texture, &[u8]) -> Done = Texture::load_bytes;
const _: fn(&Texture) -> [u32; 2] = Texture::size;
const _: fn(&mut Texture, bool) = Texture::set_srgb;
const _: fn(&Texture) -> &dyn Bind<wgpu::Sampler> = Texture::sampler;
const _: fn(&Texture) -> TextureView = Texture::view;

const _: for<'a> fn(&'a mut Params, &'a str) -> Named<'a, Params> = Tweak::named;
const _: fn(&mut Params, &FrameInfo) = Tweak::fill_auto;
const _: fn(&mut FrameInfo, f64) -> &mut FrameInfo = FrameInfo::advance;
const _: fn(FrameInfo) -> (f64, f64, u64) = |info| (info.time, info.delta, info.frame);
const _: fn(FrameInfo) -> ([f32; 2], [f32; 4]) = |info| (info.resolution, info.mouse);
const _: fn(&mut FrameTime, Duration) = FrameTime::record;
const _: fn([f32; 4], f32) -> f32 = tweakgen::ease;
const _: fn([f32; 3], f32) -> f32 = tweakgen::spring::<3>;
const _: (u64, f32) = (SeededRng::new(0_u64).next_u64(), SeededRng::new(0).next_f32()); // in a constant too
const _: fn(u64) -> SeededRng = SeededRng::new;
const _: fn(&mut SeededRng) -> u64 = SeededRng::next_u64;
const _: fn(&mut SeededRng) -> f32 = SeededRng::next_f32;

const _: fn() -> Panel = Panel::new;
const _: fn(&mut Panel, String) = Panel::set_title;
const _: fn(&Panel) -> bool = Panel::is_visible;
const _: fn(&mut Panel, bool) = Panel::set_visible;
const _: fn(&mut Panel, Theme) = Panel::set_theme;
const _: fn(&mut Panel, [u8; 3]) = Panel::set_accent;
const _: fn(&mut Panel, Corner) = Panel::set_corner;
const _: fn(&mut Panel, Option<HideKey>) = Panel::set_hide_key;
const _: (fn(char) -> HideKey, fn(u8) -> HideKey) = (HideKey::Char, HideKey::F);
const _: fn(&mut Panel, &str, fn(&mut egui::Ui, &mut Value)) = Panel::set_widget;
const _: fn(&mut Panel, &egui::Context, &mut Params) -> bool = Panel::show;
const _: fn(&mut Panel, &mut egui::Ui, &mut Params) -> bool = Panel::ui;
const _: fn(&mut Panel, &mut Params) -> bool = Panel::sync;
const _: fn(&Panel, &str) -> Option<Value> = Panel::get;
const _: fn(&mut Panel, &str, Value) -> Done = Panel::set;
const _: fn(&mut Panel, &str) -> Done = Panel::reset;
const _: [fn(&mut Panel); 2] = [Panel::reset_all, Panel::randomize];
const _: [fn(&mut Panel) -> bool; 2] = [Panel::undo, Panel::redo];
const _: fn(&mut Panel) -> Vec<Event> = Panel::take_events;
const _: fn(&mut Panel, &str, fn(Values<'_>) -> f32) = Panel::compute::<f32>;
const _: fn(&mut Panel, &str, fn(Values<'_>) -> bool) = Panel::show_if;
const _: [fn(&mut Panel, PathBuf); 2] = [Panel::persist, Panel::set_preset_folder];
const _: fn(&mut Panel) -> Preset = Panel::preset;
const _: fn(&mut Panel, &Preset) = Panel::apply_preset;
const _: fn(&mut Panel, &Preset, f32) = Panel::morph_to;
const _: fn(&mut Panel, &Preset, &Preset, f32) = Panel::crossfade;
const _: fn(&mut Panel) -> String = Panel::share_string;
const _: fn(&mut Panel, &str) -> Done = Panel::apply_share_string;
const _: fn(&Panel) -> &[Error] = Panel::messages;

const _: fn(Arc<winit::window::Window>, &Device, &Queue, TextureFormat) -> Overlay = Overlay::new;
const _: fn(&Device, &Queue, TextureFormat) -> Overlay = Overlay::offscreen;
const _: fn(&Overlay) -> &Panel = Overlay::panel;
const _: fn(&mut Overlay) -> &mut Panel = Overlay::panel_mut;
const _: fn(&mut Overlay, &winit::event::WindowEvent) -> bool = Overlay::on_event;
const _: fn(&mut Overlay, &mut wgpu::CommandEncoder, &TextureView, &mut Params) -> bool =
    Overlay::draw;

const _: fn(&Values<'static>, &str) -> Option<Value> = Values::get;
const _: fn(&Values<'static>, &str) -> f64 = Values::number;
const _: fn(&Values<'static>, &str) -> bool = Values::is_on;

const _: (fn(bool) -> Value, fn(f64) -> Value) = (Value::Bool, Value::Number);
const _: (fn(Vec<f64>) -> Value, fn(String) -> Value) = (Value::Numbers, Value::Text);
const _: fn(&Value) -> Option<f64> = Value::as_f64;
const _: fn(&Value) -> Option<bool> = Value::as_bool;
const _: fn(&Value) -> Option<&[f64]> = Value::as_slice;
const _: fn(&Value) -> Option<&str> = Value::as_str;

const _: fn(PathBuf) -> Result<Preset, Error> = Preset::load;
const _: fn(&Preset, PathBuf) -> Done = Preset::save;
const _: fn(&Preset, &str) -> Option<Value> = Preset::get;
const _: fn(&Preset, &mut Params) -> Vec<Error> = Preset::apply;
