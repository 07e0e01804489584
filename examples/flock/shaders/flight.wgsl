#include <rust/Birds>

// @no-gui
struct Step {
    lure: vec3f, // A place, and its strength.
    seconds: f32,
    aspect: f32,
    count: u32,
}

@group(0) @binding(0) var<uniform> birds: Birds;
@group(0) @binding(1) var<uniform> tick: Step;
// Each bird's place and velocity.
@group(0) @binding(2) var<storage, read_write> flock: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> forces: array<vec2f>;

const CRUISE = 0.35;

@compute @workgroup_size(64)
fn steer(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= tick.count { return; }
    let me = flock[id.x];
    var seen = vec4f();
    var push = vec2f();
    var neighbours = 0.0;
    for (var other = 0u; other < tick.count; other++) {
        let apart = flock[other] - me;
        let gap = length(apart.xy) / birds.sight;
        if gap > 0.0 && gap < 1.0 {
            seen += apart;
            neighbours += 1.0;
            push -= normalize(apart.xy) * max(0.35 - gap, 0.0);
        }
    }
    seen /= max(neighbours, 1.0);
    let inside = vec2f(tick.aspect, 1.0) * 0.72;
    let to_lure = tick.lure.xy - me.xy;
    forces[id.x] = seen.xy * birds.cohesion * 4.0 + seen.zw * birds.alignment * 2.0
        + push * birds.separation + (clamp(me.xy, -inside, inside) - me.xy) * 5.0
        + to_lure * tick.lure.z / (0.3 + 4.0 * dot(to_lure, to_lure));
}

// A pass of its own, so that no bird sees another half moved.
@compute @workgroup_size(64)
fn fly(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= tick.count { return; }
    var velocity = flock[id.x].zw + forces[id.x] * tick.seconds;
    velocity *= mix(1.0, CRUISE / max(length(velocity), 0.01), 3.0 * tick.seconds);
    flock[id.x] = vec4f(flock[id.x].xy + velocity * tick.seconds, velocity);
}
