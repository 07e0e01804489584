// Three bands from the top: the two numbers as red and green, and each image.

// Eight bytes, which WebGL2 takes only with padding.
struct Levels {
    red: f32,   // @range(0, 1)
    green: f32, // @range(0, 1)
}
@group(0) @binding(0) var<uniform> levels: Levels;
@group(0) @binding(1) var upper: texture_2d<f32>;
@group(0) @binding(2) var lower: texture_2d<f32>;

@vertex
fn vs_main(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn fs_main(@builtin(position) at: vec4f) -> @location(0) vec4f {
    if at.y < 100.0 {
        return vec4f(levels.red, levels.green, 0.0, 1.0);
    }
    return select(textureLoad(lower, vec2(0), 0), textureLoad(upper, vec2(0), 0), at.y < 200.0);
}
