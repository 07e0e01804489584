#include "view.wgsl"

#if defined(RAIN) && !defined(FOG)
const SCALED = GAIN * LIGHTS;
#endif

struct Pose {
    place: vec3f, // @default: [1, 2, 3]
    turn: mat3x3f,
    skew: mat4x3f,
}
@group(1) @binding(0) var<uniform> pose: Pose;

@vertex
fn place() -> @builtin(position) vec4f { return vec4f(pose.place, view.zoom); }
