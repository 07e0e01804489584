// @material: 2d
struct Paint {
    color: vec4f, // @color
    strength: f32, // @range(0, 1)
}
struct Edge {
    width: f32, // @range(0, 1) @default: 0.25
}
@group(2) @binding(0) var<uniform> paint: Paint;
@group(2) @binding(1) var<uniform> edge: Edge;
@group(2) @binding(2) var mask: texture_2d<f32>;

@fragment
fn fragment() -> @location(0) vec4f {
    return vec4f(paint.color.rg * paint.strength, edge.width, textureLoad(mask, vec2(0), 0).a);
}
