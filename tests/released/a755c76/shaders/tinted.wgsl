override LEVEL = 1.0;

@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(f32(index & 1) * 4 - 1, f32(index >> 1) * 4 - 1, 0, 1);
}

@fragment
fn paint() -> @location(0) vec4f { return vec4f(LEVEL, 0, 0, 1); }
