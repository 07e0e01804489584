// Every widget but the plainest.
struct Kit {
    gain: f32,        // @widget: knob @range: 0..2 @default: 0.5
    jog: f32,         // @widget: knob
    spin: f32,        // @widget: angle
    tilt: f32,        // @widget: angle @unit: "deg" @range: -90..90
    focus: vec2f,     // @widget: pad @range: -1..1 @default: [0.4, 0.2]
    band: vec2f,      // @widget: interval @range: 0..10 @default: [2, 6]
    light: vec3f,     // @widget: direction @default: [0.6, 0, 0.8]
    shape: u32,       // @widget: radio @options: { Dot: 0, Ring: 2, Cross: 5 }
    curve: vec4f,     // @widget: easing @default: [0.25, 0.1, 0.25, 1]
    bounce: vec3f,    // @widget: spring @default: [170, 10, 1]
    seed: u32,        // @widget: seed @range: 0..1
    // @widget: gradient @default: ["#102040", "#e04060", "#ffe0a080"]
    ramp: array<vec4f, 3>,
    glow: vec4f,      // @color: { hdr: true } @default: "#ff0000"
    turn: mat3x2f,    // @gui
    fire: u32,        // @widget: button
    load: f32,        // @widget: meter @range: 0..1
    wave: f32,        // @widget: graph @unit: "V"
}
@group(0) @binding(0) var<uniform> kit: Kit;
