#version 330
uniform vec3 tint = vec3(1.0, 0.0, 0.0);
in float shade;
out vec4 color;
void main() { color = vec4(tint * shade, 1.0); }
