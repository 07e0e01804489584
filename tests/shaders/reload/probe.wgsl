#include "parts.wgsl"

// @range: 1..8
#define ROUNDS 2
// @range: 1..4
const COUNT = 2;
override BIAS: f32 = 0.5; // @range: 0..9

struct Params {
    gain: f32, // @range: 0..10 @default: 2
    mode: u32, // @options: [Low, High]
    time: f32, // @no-gui
    @align(16) lamps: array<Lamp, COUNT>,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> results: array<vec4f, 2>;
@group(0) @binding(2) var<uniform> spare: f32; // @default: 6
@group(0) @binding(3) var photo: texture_2d<f32>;
@group(0) @binding(4) var smoothly: sampler;

@compute @workgroup_size(1)
fn main() {
    results[0] = vec4f(params.gain, params.time, params.lamps[1].power, extra());
    results[1] = vec4f(f32(ROUNDS), f32(COUNT), BIAS, f32(params.mode));
}
