#version 450
#pragma utility_block(Host)
layout(push_constant) uniform Host { float time; };
#pragma input(float, name=blur, default=0.125, min=0, max=1)
layout(binding = 0) uniform Inputs { float blur; };
layout(location = 0) out vec4 color;

void main() { color = vec4(blur * time); }
