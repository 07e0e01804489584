#import rust::Glow
@group(0) @binding(0) var<uniform> glow: Glow;
