// Ridges in mist above a lake, as flat layers painted from the back.

struct Sun {
    /// From the middle of the shore, in picture heights.
    // @range: { min: [-1, 0], max: [1, 0.7], step: 0.005 } @default: [-0.3, 0.255]
    position: vec2f,
    // @range: { min: 0.5, max: 8, step: 0.1 } @default: 2.4 @unit: "°"
    size: f32,
    // @color: { hdr: true } @default: "#ffb066"
    glow: vec3f,
}

struct Sky {
    zenith: vec3f,  // @color @default: "#1d3468"
    horizon: vec3f, // @color @default: "#f2877a"
    /// How much of the sky is covered.
    // @range: 0..1 @default: 0.55
    clouds: f32,
}

struct Land {
    // @options: [Peaks, Hills, Mesas]
    shape: u32,
    /// Each number gives another landscape.
    // @default: 7
    seed: u32,
    // @range: 1..8 @default: 6
    ridges: u32,
    /// How quickly distant ridges fade.
    // @range: { min: 0.1, max: 10, log: true } @default: 1.2
    mist: f32,
    // @toggle @default: true
    forest: u32,
}

struct Water {
    // @range: 0..1 @default: 0.35
    ripples: f32,
    tint: vec3f, // @default: "#c4d3e8"
}

struct Scene {
    /// Each stop doubles the light.
    // @range: { min: -3, max: 3, step: 0.05 } @unit: "EV"
    exposure: f32,
    sun: Sun,
    @align(16) sky: Sky,
    @align(16) land: Land,
    @align(16) water: Water,
    resolution: vec2f, // @no-gui
    time: f32,         // @no-gui
}

@group(0) @binding(0) var<uniform> scene: Scene;

const SHORE = 0.7;

fn hash(cell: vec2f) -> f32 {
    let bits = bitcast<vec2u>(vec2i(cell));
    var mixed = bits.x * 0x9e3779b1u + bits.y * 0x7feb352du;
    mixed = (mixed ^ (mixed >> 15u)) * 0x846ca68bu;
    return f32((mixed ^ (mixed >> 13u)) & 0xffffu) / 65535.0;
}

fn noise(p: vec2f) -> f32 {
    let cell = floor(p);
    let t = smoothstep(vec2f(0.0), vec2f(1.0), p - cell);
    let below = mix(hash(cell), hash(cell + vec2f(1.0, 0.0)), t.x);
    let above = mix(hash(cell + vec2f(0.0, 1.0)), hash(cell + 1.0), t.x);
    return mix(below, above, t.y);
}

fn billows(p: vec2f) -> f32 {
    return 0.52 * noise(p) + 0.26 * noise(p * 2.1 + 7.0) + 0.14 * noise(p * 4.3) + 0.08 * noise(p * 9.1);
}

// The outline of one ridge, from 0 to 1.
fn outline(x: f32, ridge: f32) -> f32 {
    var height = 0.0;
    var weight = 0.54;
    var along = x;
    for (var octave = 0; octave < 6; octave++) {
        let cell = vec2f(floor(along), ridge * 8.0 + f32(octave));
        var t = fract(along);
        if scene.land.shape == 1u { t = smoothstep(0.0, 1.0, t); }
        height += weight * mix(hash(cell), hash(cell + vec2f(1.0, 0.0)), t);
        weight *= select(0.47, 0.28, scene.land.shape == 1u);
        along = along * 2.17 + 0.4;
    }
    if scene.land.shape == 2u {
        return 0.3 * height + 0.2 * smoothstep(0.36, 0.4, height) + 0.3 * smoothstep(0.53, 0.56, height);
    }
    return height;
}

// The height of a row of firs, from 0 to 1.
fn firs(x: f32) -> f32 {
    return (0.35 + 0.65 * hash(vec2f(floor(x), 3.0))) * (1.0 - abs(2.0 * fract(x) - 1.0));
}

// The light of clear air.
fn air(p: vec2f) -> vec3f {
    let to_sun = length((p - scene.sun.position) * vec2f(0.7, 1.0));
    let low = exp(-pow(max(p.y, 0.0) * 2.9, 2.4)) * (0.3 + 0.7 * exp(-to_sun * 1.1));
    let halo = 0.9 * exp(-to_sun * 8.0) + 1.6 * exp(-to_sun * 26.0);
    return mix(scene.sky.zenith, scene.sky.horizon, low) + scene.sun.glow * halo;
}

fn sky(p: vec2f, blur: f32) -> vec3f {
    let to_sun = distance(p, scene.sun.position);
    let disc = 1.0 - smoothstep(-blur, blur, to_sun - radians(scene.sun.size));
    let clear = air(p) + (scene.sun.glow + 0.25) * 5.0 * disc;

    let overhead = vec2f(p.x * 1.1, 2.6) / (p.y + 0.1) + vec2f(scene.time * 0.03, 0.0);
    let cover = billows(overhead * 1.4 + noise(overhead * 2.0) * 0.5) + scene.sky.clouds * 0.7 - 0.85;
    let lit = (scene.sky.horizon * 0.9 + scene.sun.glow * exp(-to_sun * 3.0) * 2.0) * exp(-to_sun * 1.9);
    let cloud = scene.sky.zenith * 0.8 + lit * (1.0 - 0.8 * smoothstep(0.08, 0.4, cover));
    return mix(clear, cloud, smoothstep(0.0, 0.2, cover) * smoothstep(0.16, 0.4, p.y) * 0.9);
}

fn landscape(p: vec2f, blur: f32) -> vec3f {
    var color = sky(p, blur);
    let haze = mix(air(vec2f(p.x, p.y * 0.6 + 0.1)), scene.sky.zenith * 2.2, 0.3);
    for (var ridge = scene.land.ridges; ridge > 0u; ridge--) {
        let far = f32(ridge) / f32(scene.land.ridges);
        let x = p.x * (2.2 + 2.6 * far) + f32(ridge) * 0.37;
        let valley = 0.25 + 0.75 * smoothstep(0.0, 0.9 - 0.4 * far, abs(p.x + 0.27));
        let height = outline(x, f32(ridge + scene.land.seed % 65536u * 8u));
        var top = far * far * 0.17 + height * 0.25 * mix(valley, 1.0, far * 0.5) - 0.012;
        let pooled = smoothstep(0.0, 0.14, top - p.y) * (0.12 + 0.5 * far);
        if scene.land.forest != 0u && far < 0.55 {
            let size = 0.0036 / (far + 0.02);
            top += max(firs(p.x / size * 1.5), firs(p.x / size * 2.1 + 0.5)) * size;
        }
        let fade = 1.0 - exp(-scene.land.mist * (0.55 * pow(far, 2.4) + pooled * far * 0.9));
        let rock = mix(scene.sky.zenith * (0.1 + 0.7 * far), haze, fade);
        color = mix(rock, color, smoothstep(-blur, blur, p.y - top));
    }
    return color;
}

@vertex
fn vs_main(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn fs_main(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let unit = 1.0 / scene.resolution.y;
    let p = vec2f(pixel.x - scene.resolution.x * 0.5, scene.resolution.y * SHORE - pixel.y) * unit;

    // Below the shore, the same landscape is seen upside down through the waves.
    let depth = max(-p.y, 0.0);
    let surface = vec2f(p.x * 1.6, 9.0) / (depth + 0.07);
    let wave = noise(surface + vec2f(0.0, scene.time * 0.7)) + noise(surface * 2.7 - scene.time * 0.5) - 1.0;
    let bend = wave * scene.water.ripples * depth * vec2f(0.16, 0.42);
    var color = landscape(vec2f(p.x, abs(p.y) + depth * 0.25) + bend, unit + depth * 0.02);
    if p.y < 0.0 {
        color *= scene.water.tint * (1.0 - depth * 1.3);
    }
    color += air(vec2f(p.x, 0.2)) * 0.06 * exp(-abs(p.y) * select(160.0, 60.0, p.y < 0.0));

    color = 1.0 - exp(-color * 1.3 * exp2(scene.exposure));
    // Grain hides the bands of an eight-bit gradient.
    return vec4f(color + (hash(pixel.xy) - 0.5) * sqrt(max(color, vec3f(0.0))) * 0.004, 1.0);
}
