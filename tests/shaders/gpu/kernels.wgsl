@group(0) @binding(0) var<storage, read_write> count: u32;
@group(0) @binding(0) var<storage, read_write> corner: vec4f;
@group(1) @binding(0) var<uniform> amount: u32; // @default: 3

@compute @workgroup_size(1)
fn first() { count = amount; }

@compute @workgroup_size(1)
fn second() { corner = vec4f(1, 2, 3, 4); }
