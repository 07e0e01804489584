const STEPS = 4; // @range: 1..16
#define OCTAVES 2 // @range: 1..8
override BIAS = 0.5; // @gui

@group(0) @binding(0) var<storage, read_write> result: f32;
@group(1) @binding(0) var<uniform> gain: f32; // @dynamic @default: 10

@compute @workgroup_size(1)
fn main() { result = f32(STEPS * OCTAVES) * gain + BIAS; }
