// @uniforms-include-only

struct Chosen {
    shown: f32, // @gui
    other: f32,
}
@group(0) @binding(0) var<uniform> chosen: Chosen;
