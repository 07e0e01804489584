#define STEPS 8 // @range(1, 64)
const MOST = 4.0; // @range: 0..9
struct Light {
    color: vec3f, // @color: { space: srgb, hdr: true } @default: "hsl(20, 50%, 50%)"
    /** How bright. @unit: 'W' @label "Power" */ power: f32,
}
struct Params {
    /// Prose, then tags.
    // @range: { min: 0, max: MOST, step: 0.01, log: false } @default: 0.4 @was: [old, "p.older"]
    density: f32,
    edge: u32,      // @options: { Soft: 0, Hard: 4 } @default: Hard @widget: radio @key: e
    lit: i32,       // @toggle @default(true) @no-random
    tick: u32,      // @auto: frame
    shift: vec2f,   // @range([-1, -2], [1, 2]) @widget: pad @folder: "Place/Near"
    turn: mat2x2f,  // @gui @default: [[0, 1], [-1, 0]]
    @align(16) ramp: array<vec4f, 2>, // @widget: gradient @default: ["#f00", "rgb(0 0 255)"]
    lights: array<Light, 2>,
}
@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var photo: texture_2d<f32>; // @no-gui @unfilterable
