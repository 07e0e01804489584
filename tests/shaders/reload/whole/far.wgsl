#include "scene.wgsl"

const STEP = 30; // @range: 0..99
override WIDTH: u32 = 1;

@compute @workgroup_size(WIDTH)
fn main() {
    sums[2] = scene.level + f32(STEP);
}
