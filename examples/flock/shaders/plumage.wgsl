#include <rust/Birds>

@group(0) @binding(0) var<uniform> birds: Birds;
@group(0) @binding(1) var<uniform> aspect: f32; // @no-gui
@group(0) @binding(2) var<storage> flock: array<vec4f>;

struct Streak {
    @builtin(position) position: vec4f,
    @location(0) along: vec2f,
    @location(1) color: vec3f,
}

@vertex
fn place(@builtin(vertex_index) corner: u32, @builtin(instance_index) index: u32) -> Streak {
    let bird = flock[index];
    let ahead = normalize(bird.zw + 1e-6);
    let along = vec2f(vec2u(corner & 1u, corner >> 1u)) * 2.0 - 1.0;
    let offset = ahead * along.x * 0.026 + vec2f(-ahead.y, ahead.x) * along.y * 0.007;
    let at = (bird.xy + offset * birds.size) / vec2f(aspect, 1.0);
    return Streak(vec4f(at, 0.0, 1.0), along, mix(birds.west, birds.east, smoothstep(-0.9, 0.9, ahead.x)));
}

@fragment
fn shade(streak: Streak) -> @location(0) vec4f {
    let head = 0.5 + 0.5 * streak.along.x;
    let cover = head * (1.0 - smoothstep(0.3, 1.0, length(streak.along * vec2f(1.0, 1.6 - 0.6 * head))));
    // egui's target holds sRGB values, and an alpha of zero adds light.
    return vec4f(pow(streak.color, vec3f(1.0 / 2.2)) * cover * 1.5, 0.0);
}
