struct Studio {
    /// How bright the whole picture is.
    // @range: { min: 0, max: 2, step: 0.1 } @default: 1 @key: "e"
    exposure: f32,
    grain: u32,  // @toggle @key: "g"
    flash: u32,  // @widget: button @key: "f"
    // @folder: "Fog" @range: 0..1 @default: 0.25
    density: f32,
    // @folder: "Fog" @range: 0..1
    falloff: f32,
    // @folder: { name: "Lens", collapsed: true } @range: 0..1
    blur: f32,
}
@group(0) @binding(0) var<uniform> studio: Studio;
