import sky::sun::Sun;
import rust::Lamp;

@group(0) @binding(0) var<storage, read_write> result: f32;
@if(FOG) @group(0) @binding(1) var<uniform> sun: Sun;
@group(0) @binding(2) var<uniform> lamp: Lamp;

@compute @workgroup_size(1)
fn main() { result = sun.power * lamp.power * f32(constants::LIGHTS); }
