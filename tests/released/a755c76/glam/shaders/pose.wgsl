struct Pose {
    place: vec3f, // @default: [1, 2, 3]
    cell: vec2i,
    mask: vec4u,
    turn: mat3x3f,
    skew: mat4x3f,
}
@group(0) @binding(0) var<uniform> pose: Pose;
