#version 330
struct Material { sampler2D skin; };
uniform Material material;
uniform sampler2D photo;
uniform float density = 0.25; // @range(0, 2)
in vec2 uv;
out vec4 color;

void main() { color = texture(photo, uv) * texture(material.skin, gl_FragCoord.xy) * density; }
