#version 330
struct Beam { float width[2]; };
struct Lamp {
    float power;
    bool lit;
    int shape; // @options: { Round: 0, Square: 1 }
    vec2 place;
    Beam beams[2];
};
uniform Lamp lamps[2] = Lamp[2](
    Lamp(0.5, true, 1, vec2(1, 2), Beam[2](Beam(float[2](1, 2)), Beam(float[2](3, 4)))),
    Lamp(2.5, false, 0, vec2(1, 2), Beam[2](Beam(float[2](5, 6)), Beam(float[2](7, 8))))
);
out vec4 color;
void main() { color = vec4(lamps[1].power); }
