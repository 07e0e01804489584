//! The types of samplers, textures and images.

use std::fmt;

use tweakgen_schema::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum OpaqueKind {
    /// Vulkan's `sampler`, which has no texture.
    Sampler,
    Texture,
    /// A texture and a sampler in one, such as `sampler2D`.
    Combined,
    Image,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    D1,
    D2,
    /// 2D, with coordinates in texels.
    Rect,
    Multisampled,
    D3,
    Cube,
}

const SHAPES: [(&str, Shape); 6] = [
    ("1D", Shape::D1),
    ("2D", Shape::D2),
    ("2DRect", Shape::Rect),
    ("2DMS", Shape::Multisampled),
    ("3D", Shape::D3),
    ("Cube", Shape::Cube),
];

const KINDS: [(&str, OpaqueKind); 3] = [
    ("sampler", OpaqueKind::Combined),
    ("texture", OpaqueKind::Texture),
    ("image", OpaqueKind::Image),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Opaque {
    pub kind: OpaqueKind,
    pub shape: Shape,
    /// Of a texel's channels.
    pub scalar: Scalar,
    pub is_array: bool,
    pub is_shadow: bool,
}

impl Opaque {
    /// `None` too for a type that wgpu lacks.
    pub fn parse(name: &str) -> Option<Self> {
        let is_shadow = name.ends_with("Shadow");
        let name = name.trim_end_matches("Shadow");
        if name == "sampler" {
            let (kind, shape, scalar) = (OpaqueKind::Sampler, Shape::D2, Scalar::F32);
            return Some(Self { kind, shape, scalar, is_array: false, is_shadow });
        }
        let is_array = name.ends_with("Array");
        let (prefix, rest, kind) = KINDS.iter().find_map(|&(word, kind)| {
            let (prefix, rest) = name.trim_end_matches("Array").split_once(word)?;
            Some((prefix, rest, kind))
        })?;
        let scalar = match prefix {
            "" => Scalar::F32,
            "i" => Scalar::I32,
            "u" => Scalar::U32,
            _ => return None,
        };
        let (_, shape) = *SHAPES.iter().find(|(word, _)| *word == rest)?;
        let is_image = kind == OpaqueKind::Image;
        let exists = (!is_array || matches!(shape, Shape::D2 | Shape::Cube))
            && (!is_image || !matches!(shape, Shape::Cube | Shape::Multisampled))
            && (!is_shadow
                || (kind, scalar) == (OpaqueKind::Combined, Scalar::F32)
                    && matches!(shape, Shape::D2 | Shape::Rect | Shape::Cube));
        exists.then_some(Self { kind, shape, scalar, is_array, is_shadow })
    }

    /// The numbers of a coordinate, without the layer.
    pub fn dimensions(self) -> u32 {
        match self.shape {
            Shape::D1 => 1,
            Shape::D2 | Shape::Rect | Shape::Multisampled => 2,
            Shape::D3 | Shape::Cube => 3,
        }
    }

    pub fn has_mipmaps(self) -> bool {
        self.kind != OpaqueKind::Image && !matches!(self.shape, Shape::Rect | Shape::Multisampled)
    }
}

impl fmt::Display for Opaque {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shadow = if self.is_shadow { "Shadow" } else { "" };
        let Some((kind, _)) = KINDS.iter().find(|(_, kind)| *kind == self.kind) else {
            return write!(formatter, "sampler{shadow}");
        };
        let prefix = match self.scalar {
            Scalar::I32 => "i",
            Scalar::U32 => "u",
            _ => "",
        };
        let shape = SHAPES.iter().find(|(_, shape)| *shape == self.shape).map_or("", |it| it.0);
        let array = if self.is_array { "Array" } else { "" };
        write!(formatter, "{prefix}{kind}{shape}{array}{shadow}")
    }
}
