const NOON = 3.0;

struct Sun {
    height: f32, // @default(NOON)
    @align(16) power: f32, // @default(2)
}

@group(0) @binding(0) var<uniform> sun: Sun;
@group(0) @binding(1) var<storage, read_write> seen: array<f32>;

override gain: f32 = 1.0;

fn light() -> f32 {
    return sun.power * gain;
}
