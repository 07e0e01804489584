struct Paint {
    // @range: 0..1
    level: f32,
}
@group(0) @binding(0) var<uniform> paint: Paint;

@vertex
fn vs_main(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn fs_main() -> @location(0) vec4f {
    return vec4f(paint.level, 0.0, 0.0, 1.0);
}
