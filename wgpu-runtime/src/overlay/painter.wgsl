// egui's colours and texels are sRGB-encoded, with premultiplied alpha.

@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var image_sampler: sampler;

struct Corner {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
    @location(1) tint: vec4f,
}

@vertex
fn corner(@location(0) clip: vec2f, @location(1) uv: vec2f, @location(2) tint: vec4f) -> Corner {
    return Corner(vec4f(clip, 0.0, 1.0), uv, tint);
}

fn tinted(at: Corner) -> vec4f {
    return at.tint * textureSample(image, image_sampler, at.uv);
}

@fragment
fn write_encoded(at: Corner) -> @location(0) vec4f {
    return tinted(at);
}

@fragment
fn write_linear(at: Corner) -> @location(0) vec4f {
    let color = tinted(at);
    let curve = pow((color.rgb + 0.055) / 1.055, vec3f(2.4));
    return vec4f(select(curve, color.rgb / 12.92, color.rgb <= vec3f(0.04045)), color.a);
}
