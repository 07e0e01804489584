// The columns, in sunlight.

// @variants: { SOFT_SHADOWS: [true, false] }

// `sky.wgsl` has the same struct, at another group. Under `share = true` one bind group serves both.
struct Camera {
    clip_from_world: mat4x4f,
    world_from_clip: mat4x4f,
    eye: vec3f,    // @no-gui
    exposure: f32, // @range(0.2, 3) @default: 1
}
@group(0) @binding(0) var<uniform> camera: Camera;

struct Sun {
    clip_from_world: mat4x4f,
    direction: vec3f, // @widget: direction @default: [0.8, 0.5, -0.3]
    color: vec3f,     // @default: "#fff0d8"
    strength: f32,    // @range(0, 4) @default: 1.6
    ambient: vec3f,   // @color @default: "#6b7fa8"
}
@group(1) @binding(0) var<uniform> sun: Sun;

@group(2) @binding(0) var shadow_map: texture_depth_2d;
@group(2) @binding(1) var shadow_sampler: sampler_comparison;

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f, // @format: snorm8x4
}

// @instance
struct Instance {
    @location(2) base: vec3f,
    @location(3) size: vec3f,
    @location(4) color: vec3f, // @format: unorm8x4
}

struct Surface {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) color: vec3f,
}

@vertex
fn vs(vertex: Vertex, instance: Instance) -> Surface {
    let position = instance.base + vertex.position * instance.size;
    let color = instance.color * instance.color;
    return Surface(camera.clip_from_world * vec4f(position, 1), position, vertex.normal, color);
}

/// 1 in sunlight, 0 in shadow.
fn sunlight(position: vec3f) -> f32 {
    let clip = sun.clip_from_world * vec4f(position, 1);
    let uv = clip.xy * vec2f(0.5, -0.5) + 0.5;
    if any(uv != saturate(uv)) {
        return 1;
    }
#ifdef SOFT_SHADOWS
    let step = 1.5 / vec2f(textureDimensions(shadow_map));
    var sum = 0.0;
    for (var tap = 0; tap < 9; tap++) {
        let offset = vec2f(f32(tap % 3 - 1), f32(tap / 3 - 1)) * step;
        sum += textureSampleCompareLevel(shadow_map, shadow_sampler, uv + offset, clip.z);
    }
    return sum / 9;
#else
    return textureSampleCompareLevel(shadow_map, shadow_sampler, uv, clip.z);
#endif
}

@fragment
fn fs(surface: Surface) -> @location(0) vec4f {
    let normal = normalize(surface.normal);
    let facing = max(dot(normal, normalize(sun.direction)), 0);
    // Looking the shadow up a little off the surface keeps it from shadowing itself.
    let direct = sun.color * sun.strength * facing * sunlight(surface.position + normal * 0.09);
    let light = direct + sun.ambient * (0.8 + 0.2 * normal.y);
    return vec4f(surface.color * light * camera.exposure, 1);
}
