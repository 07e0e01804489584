struct Params {
    /// How quickly distant objects fade.
    // @range: { min: 0, max: 2, step: 0.25 } @default: 0.5 @was: [mist, haze]
    density: f32,
    tint: vec3f,  // @color @default: "#ff0000"
    enabled: u32, // @toggle @default: true @key: "e"
    edge: u32,    // @options: { Soft: 0, Hard: 4 } @default: Hard @no-random
}
@group(0) @binding(0) var<uniform> params: Params;
