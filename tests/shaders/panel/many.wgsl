struct Lamp {
    place: vec3f,
    power: f32,
}

struct Rig {
    turn: mat2x2f, // @gui
    load: f32,     // @widget: meter @range: 0..1
    dial: f32,     // @widget: knob @range: 0..1
    // @folder: "Lamps"
    @align(16) lamps: array<Lamp, 1000>,
}
@group(0) @binding(0) var<uniform> rig: Rig;
