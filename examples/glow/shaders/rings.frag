#version 330 core
// Rings around a disc. `RINGS` is defined in Cargo.toml.

// std140 leaves 12 bytes after `radius`, and after each of `widths`. `to_bytes` does the same.
uniform Look {
    /// The size of the disc.
    float radius;        // @range(0, 1) @default: 0.25
    vec3 ink;            // @color @default: "#ffb347"
    vec3 paper;          // @color @default: "#1b2440"
    /// The width of each ring, from the inside out.
    float widths[RINGS]; // @range(0, 0.2) @default: [0.12, 0.08, 0.04]
    bool filled;         // @default: true
} look;

in vec2 place;
out vec4 color;

// How much of this pixel lies within `reach` of the centre.
float within(float reach) {
    return clamp((reach - length(place)) / fwidth(place.x) + 0.5, 0.0, 1.0);
}

void main() {
    float cover = look.filled ? within(look.radius) : 0.0;
    for (int ring = 0; ring < RINGS; ring++) {
        float middle = look.radius + 0.2 * float(ring + 1);
        cover += within(middle + look.widths[ring] / 2.0) - within(middle - look.widths[ring] / 2.0);
    }
    color = vec4(mix(look.paper, look.ink, cover), 1.0);
}
