enable f16;

/// A constant with no type.
const COUNT = 4;
const UP = vec3f(0, 1, 0);
const STEPS = array<u32, 2>(1, 2);
const IS_ON = true;

struct Cell { place: vec3f, age: u32 }
struct Grid {
    half: f16,
    signed: i32,
    skew: mat4x3f,
    long: array<f32, 40>,
    total: atomic<u32>,
    cells: array<Cell>,
}
@group(0) @binding(0) var<storage, read_write> grid: Grid;

struct Field { heights: array<f32, 20000> }
@group(0) @binding(1) var<storage> field: Field;

@group(0) @binding(2) var<uniform> spin: f32;    // @default: 1.5
@group(0) @binding(3) var<uniform> quality: u32; // @options: [Low, High] @default: High

struct Brush {
    edge: u32, // @options: [Round, Flat]
    zoom: f32, // @options: [-1.5, 2]
}
struct Pen {
    edge: i32, // @options: { Thin: -1, Wide: 3 }
}
@group(1) @binding(0) var<uniform> brush: Brush;
@group(1) @binding(1) var<uniform> pen: Pen;
