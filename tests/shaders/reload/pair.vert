#version 330
uniform float size = 0.5;
in vec2 corner;
out float shade;
void main() { shade = 1.0; gl_Position = vec4(corner * size, 0.0, 1.0); }
