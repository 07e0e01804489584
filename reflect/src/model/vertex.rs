//! Vertex buffers.

use tweakgen_schema::Scalar;

use super::{LayoutTag, Member, NumberKind, Struct, StructId, Type, VertexFormat};

/// What WebGPU wants a stride to be a multiple of, and the offset of any attribute this large.
pub const VERTEX_ALIGNMENT: u32 = 4;

/// A buffer that a vertex entry point reads.
#[derive(Clone, Debug, PartialEq)]
pub struct VertexBuffer {
    /// Its place in the pipeline's list.
    pub slot: u32,
    /// Whether it is stepped by instance.
    pub is_instanced: bool,
    /// What it holds for each vertex or instance.
    pub element: Element,
    /// The locations that the entry point reads. Under `@layout` the element may have more.
    pub locations: Vec<u32>,
}

/// What a vertex buffer holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Element {
    /// A struct that is generated.
    Struct(StructId),
    /// A `#[repr(C)]` struct of the user's.
    Rust {
        /// Its fields that are read.
        layout: BufferLayout,
        /// Its path from `crate`, if only rustc can confirm its size.
        path_to_check: Option<String>,
    },
}

/// Where the attributes of one element lie.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BufferLayout {
    /// Bytes from one element to the next.
    pub stride: u32,
    /// In the order of their members.
    pub attributes: Vec<Attribute>,
}

/// A `wgpu::VertexAttribute`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute {
    /// Its `@location`.
    pub location: u32,
    /// How it is stored.
    pub format: VertexFormat,
    /// Bytes from the start of its element.
    pub offset: u32,
}

impl VertexFormat {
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
}

impl Member {
    /// How a vertex buffer stores it. `None` unless it is an attribute.
    pub fn vertex_format(&self) -> Option<VertexFormat> {
        self.location.and(self.vertex.format.or(VertexFormat::of(&self.value.ty)))
    }

    /// Its `@format`, if the buffer then holds something other than the shader's type.
    pub fn packed_format(&self) -> Option<VertexFormat> {
        self.vertex.format.filter(|&format| Some(format) != VertexFormat::of(&self.value.ty))
    }
}

impl Struct {
    /// Whether it only gathers the `@location` arguments of an entry point.
    pub fn is_loose(&self) -> bool {
        self.size == 0
    }

    /// Its members that have a `@location`.
    pub fn attributes(&self) -> impl Iterator<Item = &Member> + Clone {
        self.members.iter().filter(|member| member.vertex_format().is_some())
    }

    /// The `@layout` by which it reads another struct's buffer.
    pub fn layout_tag(&self) -> Option<&LayoutTag> {
        self.members.iter().find_map(|member| member.vertex.layout.as_ref())
    }

    /// Its layout in a vertex buffer: the shader's own if a buffer holds it too, and otherwise packed.
    pub fn vertex_layout(&self) -> BufferLayout {
        let (mut attributes, mut end) = (Vec::new(), 0_u32);
        for member in &self.members {
            let Some((location, format)) = member.location.zip(member.vertex_format()) else {
                continue;
            };
            // Only a `@format` packs more tightly than whole words.
            let size = match member.vertex.format {
                Some(_) => format.size(),
                None => format.size().next_multiple_of(VERTEX_ALIGNMENT),
            };
            let packed = end.next_multiple_of(size.min(VERTEX_ALIGNMENT));
            end = packed + size;
            let offset = if self.in_buffer { member.offset } else { packed };
            attributes.push(Attribute { location, format, offset });
        }
        let size = if self.in_buffer { self.size } else { end };
        BufferLayout { stride: size.next_multiple_of(VERTEX_ALIGNMENT), attributes }
    }
}
