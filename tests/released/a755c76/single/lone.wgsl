// @no-gui-file

struct Quiet {
    level: f32, // @default: 3
}
@group(0) @binding(0) var<uniform> quiet: Quiet;
