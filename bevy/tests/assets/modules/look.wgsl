struct Look {
    tint: vec3f, // @color @default: [1, 0.5, 0]
    gain: f32, // @range(0, 2) @default: 0.5
    invert: u32, // @toggle
    channel: u32, // @options: { all: 0, red: 1 }
}
