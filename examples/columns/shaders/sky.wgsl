// A gradient behind everything else.

struct Sky {
    zenith: vec3f,  // @color @default: "#4f86d0"
    horizon: vec3f, // @color @default: "#f2dcc4"
}
@group(0) @binding(0) var<uniform> sky: Sky;

struct Camera {
    clip_from_world: mat4x4f,
    world_from_clip: mat4x4f,
    eye: vec3f,
    exposure: f32,
}
@group(1) @binding(0) var<uniform> camera: Camera;

struct Ray {
    @builtin(position) clip: vec4f,
    @location(0) screen: vec2f,
}

@vertex
fn vs(@builtin(vertex_index) index: u32) -> Ray {
    let screen = vec2f(f32(index & 1), f32(index >> 1)) * 4 - 1;
    return Ray(vec4f(screen, 1, 1), screen);
}

@fragment
fn fs(ray: Ray) -> @location(0) vec4f {
    let far = camera.world_from_clip * vec4f(ray.screen, 1, 1);
    let height = normalize(far.xyz / far.w - camera.eye).y;
    let color = mix(sky.horizon, sky.zenith, smoothstep(-0.5, 0.0, height));
    return vec4f(color * camera.exposure, 1);
}
