struct Params {
    gain: f32,   // @range: 0..4 @default: 1
    tint: vec3f, // @color @default: "#8fb4d9"
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<storage, read_write> result: vec2f;

fn wave_0(at: vec2f) -> f32 {
    return at.x;
}

@compute @workgroup_size(1)
fn main() {
    result = vec2f(params.gain, wave_0(params.tint.xy));
}
