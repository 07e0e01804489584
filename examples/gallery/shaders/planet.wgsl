// A ringed planet and its moon, with a control of every kind.

const TURN = 6.2831853;

struct Surface {
    // @widget: radio @options: [Bands, Marble, Spots]
    pattern: u32,
    // @widget: gradient @default: ["#3a1c4a", "#a8385d", "#f0805a", "#ffd9a0", "#fff6e8"]
    palette: array<vec3f, 5>,
    // @range: { min: 0.3, max: 30, log: true } @default: 3 @key: "d"
    detail: f32,
    // @widget: knob @range: 0..2 @default: 0.7
    storms: f32,
    /// Each number gives other weather.
    // @widget: seed @default: 7
    seed: u32,
}

struct Rings {
    /// The inner and the outer edge, in planet radii.
    // @widget: interval @range: 1..3 @default: [1.35, 2.15]
    span: vec2f,
    // @widget: angle @default: 0.34906584
    tilt: f32,
    // @color @default: "#e8c9b0d0"
    dust: vec4f,
}

struct Motion {
    /// How the moon speeds up and slows down in each round.
    // @widget: easing @default: [0.42, 0, 0.58, 1]
    orbit: vec4f,
    // @range: { min: 0.5 } @default: 2.6 @unit: "s"
    period: f32,
    // @widget: graph @range: 0..1
    moon: f32,
    /// How the planet springs back from a poke.
    // @widget: spring @default: [120, 5, 1]
    bounce: vec3f,
    // @widget: button @key: "p"
    poke: u32,
    // @widget: meter @range: 0.6..1.3
    swell: f32,
}

struct World {
    // @widget: pad @range: -0.5..0.5 @default: [-0.12, 0]
    centre: vec2f,
    /// From the picture to the planet's own space.
    // @gui @no-random
    lens: mat2x2f,
    // @widget: direction @default: [-0.64, 0.48, 0.6]
    sun: vec3f,
    // @color: { hdr: true } @default: [0.4, 0.7, 1.6]
    haze: vec3f,
    // @options: { None: 0, Few: 3, Many: 12 } @default: Few
    stars: u32,
    surface: Surface,
    rings: Rings,
    motion: Motion,
    /// Where in the noise the surface lies; the application derives it from the seed.
    // @no-gui
    terrain: vec3f,
    time: f32,
    resolution: vec2f,
}

@group(0) @binding(0) var<uniform> world: World;
/// What the moon is wrapped in.
// @label: "Moon map"
@group(0) @binding(1) var moon_map: texture_2d<f32>;
@group(0) @binding(2) var blend: sampler;

@vertex
fn vs_main(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

fn hash(cell: vec2f) -> f32 {
    let parts = bitcast<vec2u>(vec2i(cell)) * vec2u(0x9e3779b1u, 0x85ebca77u);
    let mixed = (parts.x ^ (parts.y >> 7u) ^ (parts.y << 9u)) * 0x2c1b3c6du;
    return f32(((mixed ^ (mixed >> 15u)) * 0x297a2d39u) >> 8u) / 16777216.0;
}

// Waves that bend one another, from -1 to 1.
fn swirl(start: vec3f) -> f32 {
    var at = start;
    for (var scale = 1.0; scale < 9.0; scale *= 1.9) {
        at += sin(at.yzx * scale + scale) * 0.7 / scale;
    }
    return (sin(at.x) + sin(at.y) + sin(at.z)) / 3.0;
}

fn ground(normal: vec3f) -> vec3f {
    let spun = world.time * 0.05;
    let around = mat2x2f(cos(spun), sin(spun), -sin(spun), cos(spun)) * normal.xz;
    let at = vec3f(around.x, normal.y, around.y) * world.surface.detail + world.terrain;
    let storm = swirl(at * 1.5) * world.surface.storms;
    var level: f32;
    switch world.surface.pattern {
        case 0u: { level = 0.7 * sin(at.y * 3.0 + storm * 2.0) + 0.3 * sin(at.y * 11.0 + storm * 7.0); }
        case 1u: { level = sin(4.0 * swirl(at) + storm * 5.0); }
        default: { level = dot(sin(at * 4.0 + storm * 2.0), vec3f(0.33)); }
    }
    let along = clamp(level * 2.0 + 2.0, 0.0, 3.999);
    return mix(world.surface.palette[u32(along)], world.surface.palette[u32(along) + 1u], fract(along));
}

fn sky(pixel: vec2f) -> vec3f {
    let cell = floor(pixel / 14.0);
    let star = (cell + 0.2 + 0.6 * vec2f(hash(cell + 71.0), hash(cell + 137.0))) * 14.0;
    let lit = f32(hash(cell) < f32(world.stars) * 0.02) * hash(cell + 19.0);
    return vec3f(0.003, 0.004, 0.011) + lit * lit * (1.0 - smoothstep(0.2, 1.4, distance(pixel, star)));
}

// The normal of a ball of radius 1, as seen at `at`.
fn ball(at: vec2f) -> vec3f {
    return vec3f(at, sqrt(max(1.0 - dot(at, at), 0.0)));
}

@fragment
fn fs_main(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let radius = 0.22 * world.motion.swell;
    let view = (position.xy - world.resolution / 2.0) / world.resolution.y * vec2f(1.0, -1.0);
    let tilt = world.rings.tilt;
    let level = mat2x2f(cos(tilt), -sin(tilt), sin(tilt), cos(tilt));
    let at = level * world.lens * (view - world.centre) / radius;
    let sun = vec3f(level * world.sun.xy, world.sun.z);
    let pixel = 1.0 / (radius * world.resolution.y);
    let out = length(at);

    let rim = saturate(0.45 + 0.7 * dot(at / max(out, 1.0), sun.xy));
    var color = sky(position.xy) + world.haze * 0.3 * rim * exp(-max(out - 1.0, 0.0) * 16.0);
    let planet = saturate((1.0 - out) / pixel);
    if planet > 0.0 {
        let normal = ball(at);
        let lit = ground(normal) * (0.015 + smoothstep(-0.1, 1.0, dot(normal, sun)));
        color = mix(color, lit + world.haze * 0.4 * rim * pow(1.0 - normal.z, 3.0), planet);
    }

    // The rings lie in a plane that leans towards the viewer.
    let dust = vec3f(at, -at.y * 3.3);
    let reach = length(dust);
    let span = world.rings.span;
    let within = saturate(min(reach - span.x, span.y - reach) / (3.0 * pixel));
    let grooves = 0.68 + 0.2 * sin(reach * 19.0) + 0.12 * sin(reach * 53.0);
    let behind = min(dot(dust, sun), 0.0);
    let shade = 0.04 + smoothstep(0.93, 1.05, length(dust - sun * behind));
    let seen = select(1.0 - planet, 1.0, dust.z > 0.0);
    color = mix(color, world.rings.dust.rgb * grooves * shade, within * seen * grooves * world.rings.dust.a);

    let phase = world.motion.moon * TURN;
    let moon = (at - vec2f(cos(phase) * 2.3, sin(phase) * 1.7)) / 0.12;
    let crust = textureSample(moon_map, blend, asin(clamp(moon, vec2f(-1.0), vec2f(1.0))) * vec2f(2.0, -2.0) / TURN + 0.5);
    let moonlight = 2.0 * crust.rgb * (0.02 + max(dot(ball(moon), sun), 0.0));
    return vec4f(mix(color, moonlight, saturate((1.0 - length(moon)) * 0.12 / pixel)), 1.0);
}
