struct Lamp {
    power: f32, // @default: 3
    tint: vec3f,
}

fn extra() -> f32 { return 0.0; }
