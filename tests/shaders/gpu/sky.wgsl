#include <rust/Sky>

@group(0) @binding(0) var<uniform> sky: Sky;
@group(0) @binding(1) var<storage, read_write> seen: array<f32>;

@compute @workgroup_size(1)
fn copy() {
    let all = array(
        sky.density, sky.tint.b, f32(sky.lit), f32(sky.pace), sky.glow.power, f32(sky.type_), sky.rings[1][0], sky.corners[1].y,
        sky.lamps[1].value.power, sky.sun.z, sky.basis[2].y, sky.turn.w, f32(sky.shift.y),
    );
    for (var index = 0; index < 13; index++) {
        seen[index] = all[index];
    }
}
