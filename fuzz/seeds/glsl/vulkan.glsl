#version 450
layout(local_size_x = 2 * 4) in;
layout(constant_id = 1) const int N = 2;
const int L = 3;
struct S { bool b; mat3 m; vec4 a[L][2]; };
layout(std140, set = 1, binding = 0) uniform U { S s; } u;
layout(binding = 1) buffer B { S s; float rest[]; };
layout(push_constant) uniform P { layout(offset = 8) vec2 p; };
layout(binding = 2, rgba8) uniform writeonly image2D picture;
void main() { s = u.s; rest[rest.length() - N] = p.x; imageStore(picture, ivec2(0), vec4(s.m[0], 1)); }
