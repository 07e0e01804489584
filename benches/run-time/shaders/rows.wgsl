struct Item {
    tint: vec3f, // @color
    gain: f32,   // @range(0, 2) @default: 0.5
    shift: f32,
    lit: u32,    // @toggle
    edge: u32,   // @options: { Soft: 0, Hard: 1 }
}

struct Thousand {
    time: f32, // @no-gui
    items: array<Item, 200>, // @folder: "Items"
}

struct TenThousand {
    time: f32, // @no-gui
    items: array<Item, 2000>, // @folder: "Items"
}

@group(0) @binding(0) var<uniform> thousand: Thousand;
@group(0) @binding(1) var<uniform> ten_thousand: TenThousand;
