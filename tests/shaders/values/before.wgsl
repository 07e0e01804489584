struct Light {
    color: vec3f,
    power: f32, // @range(0, 9) @default: 1
}
struct Params {
    density: f32, // @range(0, 2, 0.1) @default: 0.4
    lit: u32,     // @toggle @default: true
    edge: u32,    // @options: { Soft: 0, Hard: 4 }
    count: i32,   // @range(1, 9) @default: 3 @no-random
    sun: Light,
    turn: mat2x2f, // @gui
    shift: vec2f,  // @range(-1, 1) @folder: "Place"
    area: f32,     // @folder: "Place"
    fire: u32,     // @widget: button
    time: f32,
    tick: u32,    // @auto: frame
    step: f32,    // @auto: delta
    resolution: vec3f,
    mouse: vec2f,
}
@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> key: Light;
@group(0) @binding(2) var<uniform> fill: Light; // @folder: "Fill"
