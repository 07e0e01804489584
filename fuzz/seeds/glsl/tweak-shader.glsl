#version 450
#pragma utility_block(In)
layout(push_constant) uniform In { float time; };
#pragma input(float, name=blur, default=0.5, min=0, max=1)
layout(binding = 0) uniform C { float blur; };
layout(location = 0) out vec4 o;
void main() { o = vec4(blur * time); }
