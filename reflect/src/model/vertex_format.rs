//! The formats of vertex attributes.

use tweakgen_schema::Scalar;

use super::Type;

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

    /// The format of an attribute that has no `@format`.
    pub fn of(ty: &Type) -> Option<Self> {
        let (scalar, count) = match *ty {
            Type::Scalar(scalar) => (scalar, 1),
            // No format has three 16-bit components. The shader ignores the fourth.
            Type::Vector(scalar, 3) if scalar.size() == 2 => (scalar, 4),
            Type::Vector(scalar, rows) => (scalar, rows),
            _ => return None,
        };
        let kind = match scalar {
            Scalar::F16 | Scalar::F32 | Scalar::F64 => NumberKind::Float,
            Scalar::I16 | Scalar::I32 => NumberKind::Sint,
            Scalar::U16 | Scalar::U32 => NumberKind::Uint,
            Scalar::I64 | Scalar::U64 | Scalar::Bool => return None,
        };
        Some(Self::Plain { kind, bits: scalar.size() * 8, count })
    }

    /// Whether it can fill an input of this type. As in WebGPU, the number of components may differ.
    pub fn fits(self, ty: &Type) -> bool {
        let read_as = |format: Self| match format.stored() {
            (NumberKind::Unorm | NumberKind::Snorm, ..) => (NumberKind::Float, false),
            (kind, bits, _) => (kind, bits == 64),
        };
        Self::of(ty).is_some_and(|own| read_as(own) == read_as(self))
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
