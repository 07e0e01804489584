// The depth of the columns as the sun sees them.

// A copy with no tags takes those of `lit.wgsl`.
struct Sun {
    clip_from_world: mat4x4f,
    direction: vec3f,
    color: vec3f,
    strength: f32,
    ambient: vec3f,
}
@group(0) @binding(0) var<uniform> sun: Sun;

// @layout: lit::Vertex
struct Vertex {
    @location(0) position: vec3f,
}

// @layout: lit::Instance
struct Instance {
    @location(2) base: vec3f,
    @location(3) size: vec3f,
}

@vertex
fn vs(vertex: Vertex, instance: Instance) -> @builtin(position) vec4f {
    return sun.clip_from_world * vec4f(instance.base + vertex.position * instance.size, 1);
}
