struct Params {
    gain: f32,   // @range(0, 2) @default: 0.5
    tint: vec3f, // @default: [0.25, 0.5, 0.75]
    lit: u32,    // @toggle @default: true
    fade: f32,   // @toggle
    edge: i32,   // @options: { Soft: -1, Hard: 4 } @default: Hard
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> spin: f32; // @default: 1.5
@group(0) @binding(2) var<uniform> mode: u32; // @options: [Off, Low, High] @default: Low
@group(0) @binding(3) var<storage, read_write> seen: array<f32>;

@compute @workgroup_size(1)
fn copy() {
    let all = array(params.gain, params.tint.z, f32(params.lit), params.fade, f32(params.edge), spin, f32(mode));
    for (var index = 0; index < 7; index++) {
        seen[index] = all[index];
    }
}
