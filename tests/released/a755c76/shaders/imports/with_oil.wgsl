#import ocean::sea::Sea
#import rust::Lamp

@group(0) @binding(0) var<storage, read_write> result: f32;
@group(0) @binding(1) var<uniform> sea: Sea;
@group(0) @binding(2) var<uniform> lamp: Lamp;

@compute @workgroup_size(1)
fn main() { result = sea.depth * lamp.power * f32(#{LIGHTS}); }
