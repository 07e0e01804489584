#version 330
#define TWICE(x) (2.0 * (x))
#if defined(TWICE) && (1 << 2) > 3
#define JOIN(a, b) a##b
#endif
precision highp float;
struct M { sampler2D skin; mat2 spin; };
uniform M m;
uniform float w[2] = float[](1.0, 2.0), k; // @range(0, 2)
uniform bvec2 on; // = bvec2(true)
in V { vec2 uv; } v;
float f(sampler2D s, inout float x) { if (x > 0. && ++x > 1.) return texture2D(s, v.uv).x; }
void main() {
    vec3 k = vec3(k);
    switch (int(w[1])) { case 0: k.x++; default: break; }
    gl_FragColor = vec4(f(m.skin, k[0]).xx, m.spin[on.y ? 1 : 0] * TWICE(JOIN(gl_, FragCoord).y));
}
