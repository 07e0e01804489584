const TOP = 8.0;

struct Tags {
    depth: f32,   // @range(-TOP, TOP) @default: 1.5 @label: "Fog depth" @unit: "m" @folder: "Air/Low"
    secret: f32,  // @range(1, 3, 0.5) @folder: { name: "Shut", collapsed: true }
    pitch: f32,   // @range: { min: 20, max: 2000, log: true } @was: "old.pitch"
    corner: vec2f, // @range: { min: [1, 2], max: 4 }
    plain: vec3f, // @color: srgb @default: "rgb(255, 51, 0)"
    light: vec4f, // @color: linear @default: "#80808033"
    glow: vec3f,  // @color: { hdr: true, space: srgb } @default: [4, 2, 1]
    sky_color: vec3f,
    mode: i32,    // @options: [Add, Mix] @default: Mix
    turn: mat2x2f, // @gui @default: 2
    basis: mat2x2f,
    hidden: f32,  // @no-gui @default: 9
    _spare: f32,
    _shown: f32,  // @gui
}
@group(0) @binding(0) var<uniform> tags: Tags;

struct Clock {
    seconds: f32,   // @auto: time
    lapse: f32,     // @auto: delta
    count: u32,     // @auto: frame
    size: vec3f,    // @auto: resolution
    pointer: vec4f, // @auto: mouse
    time: f32,
}
@group(0) @binding(1) var<uniform> clock: Clock;
