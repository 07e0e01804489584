import sky::sun::Sun;

@group(2) @binding(0) var<uniform> sun: Sun;

@fragment
fn paint() -> @location(0) vec4f { return vec4f(sun.power); }
