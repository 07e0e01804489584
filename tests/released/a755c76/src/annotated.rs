//! Annotated Rust.

pub const LIMIT: f32 = 2.0 * 2.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Pace {
    Slow = -1,
    #[default]
    Steady,
    Fast = 4,
}

// @gui
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lamp {
    pub power: f32, // @range(0, LIMIT) @default: 2
}
tweakgen::tweak!(Lamp);

// @gui
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weather {
    pub wet: bool,  // @default: true
    pub pace: Pace, // @default: Fast
    pub r#type: u8, // @default: 200
    pub taps: [f32; 6],
    pub wind: glam::Vec3,
    pub cell: mint::Vector2<i32>,
    pub lamp: Lamp,
}
tweakgen::tweak!(Weather);

// @gui
pub struct Game {
    pub title: String,
    pub lives: usize, // @default: 5
    pub seconds: f64,
    pub log: Vec<String>, // @no-gui
}
tweakgen::tweak!(Game);

impl Default for Game {
    fn default() -> Self {
        Self { title: "Moths".into(), lives: 3, seconds: 0.25, log: Vec::new() }
    }
}

// @range(0, 20)
const GRAVITY: f32 = 9.5;
tweakgen::tweak!(Settings);

// @mirrors: fog::Params
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct PaddedFog {
    pub density: f32,
    pub _pad: [f32; 3],
    pub tint: [f32; 3],
    pub enabled: u32,
    pub edge: u32,
    pub end_padding: [f32; 3],
}
tweakgen::tweak!(PaddedFog);

// @gui
pub const INLINE: &str = r#"
#include <rust/Lamp>
@group(0) @binding(0) var<uniform> dimmer: f32; // @default: 3
@group(0) @binding(1) var<storage, read_write> lamps: array<Lamp>;
@compute @workgroup_size(1) fn main() { lamps[1].power *= dimmer; }
"#;
