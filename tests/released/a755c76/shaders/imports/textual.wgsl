#include "view.wgsl"

#ifdef FOG
const FOGGY = LIGHTS * 2;
#endif
#ifdef RAIN
#error RAIN is false in the manifest
#endif
const GAINED = #{GAIN};
const TYPED: KIND = 3;

@group(1) @binding(0) var<storage, read_write> result: f32;

@compute @workgroup_size(1)
fn main() { result = view.zoom * FOGGY; }
