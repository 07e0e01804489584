enable wgpu_binding_array, wgpu_ray_query;

struct Chunk { cells: array<u32> }

@group(0) @binding(0) var heights: texture_2d<f32>; // @unfilterable
@group(0) @binding(1) var exact: sampler;           // @unfilterable
@group(0) @binding(2) var compare: sampler_comparison;
@group(0) @binding(3) var shadow: texture_depth_2d;
@group(0) @binding(4) var canvas: texture_storage_2d<rgba8unorm, write>;
@group(0) @binding(5) var video: texture_external;
@group(0) @binding(6) var world: acceleration_structure;

@group(1) @binding(0) var photos: binding_array<texture_2d<f32>, 4>;
@group(1) @binding(1) var samplers: binding_array<sampler>; // @count: 9
@group(1) @binding(2) var<storage> chunks: binding_array<Chunk, 2>;

@fragment
fn paint() -> @location(0) vec4f { return textureSample(heights, exact, vec2f()); }
