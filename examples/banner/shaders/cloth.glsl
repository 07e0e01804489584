layout(set = 0, binding = 0) uniform Cloth {
    // @folder: Wind @range(0, 0.3) @default: 0.12
    float swell;
    // @folder: Wind @range(0.5, 6) @default: 2.2
    float waves;
    // @folder: Wind @range(0, 8) @default: 3
    float speed;
    // @folder: Dye @color @default: "#d9442b"
    vec3 field;
    // @folder: Dye @color @default: "#f6e7c1"
    vec3 stripe;
    // @folder: Dye @range(1, 12) @default: 4
    int stripes;
    // @folder: Dye @default: true
    bool slanted;
    vec2 resolution;
    float time;
} cloth;
