// @material: ui
// @color @default: [1, 0, 0]
@group(1) @binding(0) var<uniform> ink: vec3f;
// @toggle @default: true
@group(1) @binding(1) var<uniform> is_on: f32;
@group(1) @binding(2) var<uniform> time: f32;

@fragment
fn fragment() -> @location(0) vec4f {
    return vec4f(ink * is_on + vec3f(0.0, 0.0, min(time, 1.0) * 0.5), 1.0);
}
