#include "scene.wgsl"
// @variants: { SLOT: [0, 1] }

const STEP = 10; // @range: 0..99

@compute @workgroup_size(1)
fn main() {
    sums[SLOT] = scene.level + f32(STEP * (SLOT + 1));
}
