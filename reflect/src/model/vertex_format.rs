//! The formats of vertex attributes.

/// How the numbers of an attribute are stored. The variants are named as in wgpu's formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NumberKind {
    /// Unsigned integers.
    Uint,
    /// Signed integers.
    Sint,
    /// Unsigned integers that a shader reads as 0 to 1.
    Unorm,
    /// Signed integers that a shader reads as -1 to 1.
    Snorm,
    /// Floats.
    Float,
}

/// A `wgpu::VertexFormat`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum VertexFormat {
    /// Components of one width, in order.
    Plain {
        /// How each is stored.
        kind: NumberKind,
        /// The width of each.
        bits: u32,
        /// One to four.
        count: u32,
    },
    /// Four components in one `u32`.
    Unorm10_10_10_2,
    /// Four bytes, with blue first.
    Unorm8x4Bgra,
}

impl VertexFormat {
    /// Every format that wgpu has.
    pub fn all() -> impl Iterator<Item = Self> {
        use NumberKind::{Float, Sint, Snorm, Uint, Unorm};
        const KINDS_BY_WIDTH: [(u32, &[NumberKind]); 4] = [
            (8, &[Uint, Sint, Unorm, Snorm]),
            (16, &[Uint, Sint, Unorm, Snorm, Float]),
            (32, &[Uint, Sint, Float]),
            (64, &[Float]),
        ];
        let plain = KINDS_BY_WIDTH.into_iter().flat_map(|(bits, kinds)| {
            let counts = (1..=4).filter(move |&count| count != 3 || bits >= 32);
            kinds.iter().flat_map(move |&kind| {
                counts.clone().map(move |count| Self::Plain { kind, bits, count })
            })
        });
        plain.chain([Self::Unorm10_10_10_2, Self::Unorm8x4Bgra])
    }

    /// The kind, the width in bits and the count of the numbers that a buffer holds.
    pub fn stored(self) -> (NumberKind, u32, u32) {
        match self {
            Self::Plain { kind, bits, count } => (kind, bits, count),
            Self::Unorm10_10_10_2 => (NumberKind::Unorm, 32, 1),
            Self::Unorm8x4Bgra => (NumberKind::Unorm, 8, 4),
        }
    }

    /// In bytes.
    pub fn size(self) -> u32 {
        let (_, bits, count) = self.stored();
        bits / 8 * count
    }

    /// The name of the variant of `wgpu::VertexFormat`.
    pub fn wgpu_name(self) -> String {
        match self {
            Self::Plain { kind, bits, count: 1 } => format!("{kind:?}{bits}"),
            Self::Plain { kind, bits, count } => format!("{kind:?}{bits}x{count}"),
            packed => format!("{packed:?}"),
        }
    }

    /// The name in WebGPU, in `@format` and in JSON.
    pub fn name(self) -> String {
        self.wgpu_name().to_lowercase().replace('_', "-").replace("bgra", "-bgra")
    }
}
