// Stretches a mesh over the whole view, wherever its entity is.
@vertex
fn vertex(@location(0) position: vec3f) -> @builtin(position) vec4f {
    return vec4f(sign(position.xy), 0.5, 1.0);
}
