struct Params {
    /// How quickly distant objects fade.
    // @range: { min: 0, max: 2, step: 0.1 } @default: 0.4 @unit: "m"
    density: f32,
    // @range: { min: 0.001, max: 10, log: true } @default: 1
    scale: f32,
    count: u32,    // @default: 3
    enabled: u32,  // @toggle @default: true
    offset: vec2f,
    mode: u32,     // @options: { Soft: 0, Hard: 4 }
    time: f32,     // @no-gui
    tint: vec4f,   // @color
    ink: vec3f,    // @color: srgb
    // @folder: "Light/Sun" @range: 0..1
    height: f32,
    // @folder: { name: "Rare", collapsed: true }
    bias: f32,
}
@group(0) @binding(0) var<uniform> params: Params;
