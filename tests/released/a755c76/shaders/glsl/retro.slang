#version 450
layout(push_constant) uniform Push { float GLOW; } params;
#pragma parameter GLOW "Glow" 0.75 0.0 1.0 0.05

#pragma stage vertex
layout(location = 0) in vec4 Position;
void main() { gl_Position = Position; }

#pragma stage fragment
layout(location = 0) out vec4 color;
void main() { color = vec4(params.GLOW); }
