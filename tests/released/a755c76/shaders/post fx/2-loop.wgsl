const pi = 3.0;
const SOURCE = 1u;

struct light_data { viewProj: f32, view_proj: u32, in: f32, gen: f32, uv0: f32, größe: f32, α: f32 }
struct UBO { x: f32 }
struct Option { x: f32 }
struct Group0 { x: f32 }
struct Light { x: f32 }
struct light { y: f32 }

@group(0) @binding(0) var<uniform> lightData: light_data;
@group(0) @binding(1) var<uniform> a: UBO;
@group(0) @binding(2) var<uniform> b: Option;
@group(0) @binding(3) var<uniform> c: Group0;
@group(0) @binding(4) var<uniform> d: Light;
@group(0) @binding(5) var<uniform> e: light;

@compute @workgroup_size(1)
fn mainPass() {}
