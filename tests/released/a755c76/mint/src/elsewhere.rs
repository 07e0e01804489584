pub struct Found {
    pub level: f32, // @default: 8
}
tweakgen::tweak!(Found);
