// @material: 2d
struct Inner {
    first: f32,
    direction: vec3f,
}

struct Awkward {
    small: f32,
    position: vec3f,
    after_position: u32,
    basis: mat3x3f,
    pair: vec2i,
    inners: array<Inner, 2>,
    colors: array<vec3f, 2>, // @color: srgb
    wide: mat2x4f,
    @size(20) roomy: f32,
    last: u32, // @toggle
}
@group(2) @binding(0) var<uniform> awkward: Awkward;
@group(2) @binding(1) var<storage> stored: Awkward;

fn counts_up(it: Awkward) -> bool {
    return it.small == 1.0 && it.position.z == 4.0 && it.after_position == 5u && it.basis[2].y == 13.0
        && it.pair.y == 16 && it.inners[1].first == 21.0 && it.inners[1].direction.z == 24.0
        && it.colors[1].b == 30.0 && it.wide[1].w == 38.0 && it.roomy == 39.0 && it.last == 1u;
}

@fragment
fn fragment() -> @location(0) vec4f {
    return vec4f(f32(counts_up(awkward)), f32(counts_up(stored)), 1.0, 1.0);
}
