#version 450
#include "cloth.glsl"

layout(location = 0) in vec2 weave;
layout(location = 1) in float slope;
layout(location = 0) out vec4 color;

void main() {
    float across = (weave.y + (cloth.slanted ? 0.5 * weave.x : 0.0)) * float(cloth.stripes);
    float edge = fwidth(across) * 6.2832;
    vec3 dye = mix(cloth.field, cloth.stripe, smoothstep(-edge, edge, sin(6.2832 * across) - 0.4));
    color = vec4(dye * (0.65 + 0.35 * tanh(slope)), 1.0);
}
