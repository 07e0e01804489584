#pragma tweakgen dialect opengl
uniform float green; // @default: 0.2

void main() { gl_FragColor = vec4(0.0, green, 0.0, 1.0); }
