#version 450
layout(push_constant) uniform P { float G; } p;
#pragma parameter G "Glow" 0.5 0.0 1.0 0.05
#pragma stage vertex
layout(location = 0) in vec4 at; layout(location = 0) out mat2 t;
void main() { gl_Position = at; t = mat2(at); }
#pragma stage fragment
layout(location = 0) in mat2 t; layout(location = 0) out vec4 o;
void main() { o = vec4(t[0], p.G, 1); }
