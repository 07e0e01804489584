enable wgpu_binding_array, wgpu_ray_query;

struct Chunk { cells: array<u32> }

@group(0) @binding(0) var photos: binding_array<texture_2d<f32>, 4>;
@group(0) @binding(1) var samplers: binding_array<sampler>; // @count: 9
@group(0) @binding(2) var<storage> chunks: binding_array<Chunk, 2>;
@group(0) @binding(3) var video: texture_external;
@group(0) @binding(4) var world: acceleration_structure;
