#version 450
#include "cloth.glsl"

/// The cells along each side. The host draws six vertices for each.
const uint CELLS = 64u;
const vec2 CORNERS[6] = vec2[](vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(0, 1), vec2(1, 0), vec2(1, 1));

layout(location = 0) out vec2 weave;
layout(location = 1) out float slope;

float lift(vec2 place) {
    float phase = 6.2832 * cloth.waves * (place.x - 0.2 * place.y) - cloth.speed * cloth.time;
    return cloth.swell * place.x * sin(phase);
}

void main() {
    uint cell = uint(gl_VertexIndex) / 6u;
    weave = (vec2(cell % CELLS, cell / CELLS) + CORNERS[gl_VertexIndex % 6]) / float(CELLS);
    slope = (lift(weave + vec2(0.01, 0.0)) - lift(weave)) / 0.01;
    vec2 place = (weave - 0.5) * vec2(1.9, 1.2) + vec2(-0.3, lift(weave));
    gl_Position = vec4(place.x * cloth.resolution.y / cloth.resolution.x, place.y, 0.0, 1.0);
}
