struct Sun {
    power: f32, // @default: 5
}
