struct View {
    zoom: f32, // @default: 2
}
@group(0) @binding(0) var<uniform> view: View;
