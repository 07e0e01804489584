struct Kit {
    amount: f32,   // @widget: number
    level: f32,    // @widget: slider @range: 0..1
    gain: f32,     // @widget: knob @range: 0..2
    seed: u32,     // @widget: seed
    load: f32,     // @widget: meter @range: 0..1
    wave: f32,     // @widget: graph
    spin: f32,     // @widget: angle
    fire: u32,     // @widget: button
    shape: u32,    // @widget: radio @options: [Dot, Ring]
    offset: vec3f, // @widget: vector
    focus: vec2f,  // @widget: pad @range: -1..1
    band: vec2f,   // @widget: interval @range: 0..10 @default: [2, 6]
    light: vec3f,  // @widget: direction @default: [0, 0, 1]
    bounce: vec2f, // @widget: spring @default: [170, 26]
    curve: vec4f,  // @widget: easing @default: [0.42, 0, 0.58, 1]
    // @widget: gradient @default: ["#000000", "#ffffff"]
    ramp: array<vec4f, 2>,
}
@group(0) @binding(0) var<uniform> kit: Kit;
