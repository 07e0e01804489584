//! Annotated Rust, written as an application would have it.

#![allow(missing_docs, reason = "the comments here are the test")]

use tweakgen::{
    glam::{Mat3, Quat, Vec2, Vec3 as Point},
    mint,
};

const RINGS: usize = 2 + 3;
type Rgb = [f32; 3];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Pace {
    Slow = -1,
    #[default]
    Steady,
    Fast = 4,
}

// @gui
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glow {
    pub power: f32, // @default: 2
}
tweakgen::tweak!(Glow);

// @gui
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sky {
    /// How thick.
    // @range(0, LIMIT) @default: 0.5
    density: f32,
    pub tint: Rgb,
    pub lit: bool, // @default: true
    pub pace: Pace,
    pub glow: Glow,
    pub r#type: u8, // @default: 200
    pub rings: [f32; RINGS],
    pub corners: [Vec2; 2],
    pub lamps: [Glow; 2],
    pub sun: Point,
    pub basis: Mat3,
    pub turn: Quat,
    pub shift: mint::Vector2<i32>,
    #[cfg(any())]
    gone: String,
}
tweakgen::tweak!(Sky);

impl Sky {
    pub fn density(&self) -> f32 {
        self.density
    }
}

const LIMIT: f32 = 4.0;

pub mod game {
    use super::Pace;

    // @range(0, 20)
    const GRAVITY: f32 = 9.8 * super::LIMIT / 4.0;
    // @gui
    const GREETING: &str = "Hello // @no-gui";
    tweakgen::tweak!(Settings);

    // @gui
    pub struct Game {
        pub title: String,
        pub subtitle: String, // @default: "Part one"
        pub pace: Pace,
        pub lives: usize,
        pub seconds: f64,
        // @no-gui
        pub log: Vec<String>,
    }
    tweakgen::tweak!(Game);

    impl Default for Game {
        fn default() -> Self {
            Self {
                title: "Moths".into(),
                subtitle: String::new(),
                pace: Pace::Fast,
                lives: 3,
                seconds: 0.1,
                log: Vec::new(),
            }
        }
    }
}

// @mirrors: copy::Params
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct HandPadded {
    pub gain: f32,
    pub _pad: [u8; 12],
    pub tint: Point,
    pub lit: u32,
    pub fade: f32,
    pub edge: i32,
    pub _pad2: [f32; 2],
}
tweakgen::tweak!(HandPadded);

// @gui
pub const HAZE: &str = r#"
#include <rust/Glow>
@group(0) @binding(0) var<uniform> haze: f32; // @default: 3
@group(0) @binding(1) var<storage, read_write> glows: array<Glow>;
@compute @workgroup_size(1) fn spread() { glows[1].power *= haze; }
"#;
