@group(0) @binding(0) var strip: texture_1d<f32>;
@group(0) @binding(1) var volume: texture_3d<i32>;
@group(0) @binding(2) var sky: texture_cube<f32>;
@group(0) @binding(3) var skies: texture_cube_array<f32>;
@group(0) @binding(4) var many: texture_multisampled_2d<f32>;
@group(0) @binding(5) var shadows: texture_depth_2d_array;
@group(0) @binding(6) var depths: texture_depth_multisampled_2d;
@group(0) @binding(7) var ids: texture_2d<u32>;
@group(1) @binding(0) var blend: sampler;
@group(1) @binding(1) var compare: sampler_comparison;
@group(1) @binding(2) var exact: sampler;
@group(2) @binding(0) var canvas: texture_storage_2d<rgba8unorm, write>;
@group(2) @binding(1) var heat: texture_storage_3d<r32float, read_write>;
@group(2) @binding(2) var layers: texture_storage_2d_array<rgba16float, read>;

@compute @workgroup_size(1)
fn touch() {
    var sum = textureLoad(strip, 0, 0) + vec4f(textureLoad(volume, vec3u(), 0)) + textureLoad(many, vec2u(), 0);
    sum += textureSampleLevel(sky, blend, vec3f(1), 0) + textureSampleLevel(skies, blend, vec3f(1), 0, 0);
    sum += textureSampleCompareLevel(shadows, compare, vec2f(), 0, 0.5) + textureLoad(depths, vec2u(), 0);
    sum += vec4f(textureGather(0, ids, exact, vec2f())) + textureLoad(layers, vec2u(), 0);
    textureStore(heat, vec3u(), textureLoad(heat, vec3u()) + 1);
    textureStore(canvas, vec2u(), sum);
}
