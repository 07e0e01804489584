#version 450
layout(local_size_x = 1) in;
layout(constant_id = 1) const int COPIES = 2;
layout(std140, set = 0, binding = 0) uniform Tuning {
    float gain; // @default: 3
    bool active_now; // @default: true
} tuning;
layout(std430, set = 0, binding = 1) buffer Results { float values[]; } results;
layout(push_constant) uniform Push { float extra; } push;

void main() { results.values[0] = tuning.active_now ? tuning.gain * COPIES + push.extra : 0.0; }
