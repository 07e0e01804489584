//! All that the panel tunes.

/// How the birds fly and look. Both shaders import this struct.
// @gui
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Birds {
    /// How far a bird sees, as a share of half the window's height.
    // @range(0.02, 0.3) @default: 0.11 @folder: "Flight"
    sight: f32,
    /// The pull to the middle of its neighbours.
    // @range(0, 4) @default: 1 @folder: "Flight"
    cohesion: f32,
    /// The urge to fly as they do.
    // @range(0, 4) @default: 1.5 @folder: "Flight"
    alignment: f32,
    /// The push away from the nearest.
    // @range(0, 4) @default: 1.5 @folder: "Flight"
    separation: f32,
    size: f32,      // @range(0.5, 3) @default: 1 @folder: "Plumage"
    east: [f32; 3], // @color @default: "#ffb45e" @folder: "Plumage" @label: "Eastbound"
    west: [f32; 3], // @color @default: "#58c4ff" @folder: "Plumage" @label: "Westbound"
}
tweakgen::tweak!(Birds);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Formation {
    #[default]
    Ring,
    Cloud,
}

/// What only the host needs.
// @gui
pub struct Scene {
    pub caption: String, // @default: "Murmuration"
    /// How the birds start. A change starts them again.
    pub formation: Formation,
    pub count: usize, // @range(1, MOST_BIRDS) @default: 1800
}
tweakgen::tweak!(Scene);

pub const MOST_BIRDS: usize = 4096;

// @range(0, 2)
const TIME_SCALE: f32 = 1.0;
/// How strongly the pointer draws the birds. Below zero it scares them.
// @range(-3, 3)
const LURE: f32 = 0.8;
tweakgen::tweak!(Settings);
