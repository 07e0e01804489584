// @no-gui-file

struct Light {
    position: vec3f,
    reach: f32,
    color: vec3f,
}

struct Scene {
    view: mat4x4f,
    projection: mat4x4f,
    eye: vec3f,
    time: f32,
    resolution: vec2f,
    lights: array<Light, 4>,
}

@group(0) @binding(0) var<uniform> scene: Scene;
