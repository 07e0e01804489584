struct Draw { at: u32, value: f32 }

override scale: f32; // @default: 10
@id(7) override shift = 100.0;
override negate = 0u; // @toggle

var<immediate> extra: f32;
@group(0) @binding(0) var<storage, read_write> seen: array<f32>;
@group(2) @binding(5) var<uniform> draw: Draw; // @dynamic

@compute @workgroup_size(1, 1, 1)
fn record() {
    seen[draw.at] = select(1.0, -1.0, negate != 0) * (draw.value * scale + shift + extra);
}
