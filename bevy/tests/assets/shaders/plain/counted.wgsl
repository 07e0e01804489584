// @material: { kind: 3d, vertex: "shaders/plain/everywhere.wgsl" }
@group(3) @binding(0) var counts: texture_2d<u32>;

@fragment
fn fragment() -> @location(0) vec4f {
    return vec4f(vec3f(textureLoad(counts, vec2(0), 0).rgb) / 255.0, 1.0);
}
