// @variants: { ADD_BLUE: [false, true], DIVISOR: [1, 2], ON_AT_FIRST: [true, false] }
#import bevy_pbr::forward_io::VertexOutput
#import "modules/look.wgsl"::Look

@group(#{MATERIAL_BIND_GROUP}) @binding(0) var<uniform> look: Look;
// @range(0, 1)
@group(#{MATERIAL_BIND_GROUP}) @binding(1) var<uniform> lift: f32;
@group(#{MATERIAL_BIND_GROUP}) @binding(2) var pattern: texture_2d<f32>;
@group(#{MATERIAL_BIND_GROUP}) @binding(3) var pattern_sampler: sampler;

@fragment
fn fragment(in: VertexOutput) -> @location(0) vec4f {
    var color = look.tint * look.gain * textureSample(pattern, pattern_sampler, in.uv).rgb + lift;
    color = select(color, 1.0 - color, look.invert != 0u);
    color = select(color, color.rrr, look.channel == 1u);
#ifdef ADD_BLUE
    color.b += 0.5;
#endif
    return vec4f(color / f32(#{DIVISOR}), 1.0);
}
