struct View {
    // @default: 1
    span: f32,
}
@group(0) @binding(0) var<uniform> view: View;
/// What fills the screen.
// @label: "Photograph" @was: picture
@group(0) @binding(1) var photo: texture_2d<f32>;
@group(0) @binding(2) var blend: sampler;

// @folder: "Extras"
@group(1) @binding(0) var mask: texture_2d<f32>;
// @no-gui @unfilterable
@group(1) @binding(1) var table: texture_2d<f32>;
// @unfilterable
@group(1) @binding(2) var exact: sampler;

@vertex
fn vs_main(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1) * 4 - 1, f32(index & 2) * 2 - 1, 0, 1);
}

@fragment
fn fs_main(@builtin(position) at: vec4f) -> @location(0) vec4f {
    return textureSample(photo, blend, at.xy / 512 * view.span);
}
