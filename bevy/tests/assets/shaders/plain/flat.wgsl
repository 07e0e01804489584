// @material: { kind: 2d, alpha: blend }
struct Lamp {
    is_lit: u32, // @toggle @default: true
    color: vec3f, // @color @default: [0, 0.5, 0]
}

// @color @default: [0, 0, 1, 0.5]
@group(2) @binding(0) var<uniform> paint: vec4f;
@group(2) @binding(1) var<storage> lamps: array<Lamp>;
@group(2) @binding(2) var sky: texture_cube<f32>;
@group(2) @binding(3) var sky_sampler: sampler;

@fragment
fn fragment() -> @location(0) vec4f {
    var color = paint.rgb * textureSample(sky, sky_sampler, vec3f(1.0)).rgb;
    for (var index = 0u; index < arrayLength(&lamps); index++) {
        color += lamps[index].color * f32(lamps[index].is_lit);
    }
    return vec4f(color, paint.a);
}
