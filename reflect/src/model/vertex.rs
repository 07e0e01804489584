//! Vertex buffers.

use super::{Member, Struct, StructId, VertexFormat};
use crate::Span;

/// What WebGPU wants a stride to be a multiple of, and the offset of any attribute this large.
pub const VERTEX_ALIGNMENT: u32 = 4;

/// What the tags of an attribute, and those of its struct, say.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct VertexTags {
    /// `@format`
    pub format: Option<VertexFormat>,
    /// `@buffer`
    pub slot: Option<u32>,
    /// `@instance`
    pub is_instanced: bool,
    /// `@layout`
    pub layout: Option<LayoutTag>,
}

/// The struct that a `@layout` names.
#[derive(Clone, Debug, PartialEq)]
pub struct LayoutTag {
    /// Modules, and then the struct. Never empty.
    pub path: Vec<String>,
    /// The place of the tag.
    pub site: Span,
}

impl LayoutTag {
    /// The struct's name, and the modules before it.
    pub(crate) fn name_and_module(&self) -> (&str, &[String]) {
        self.path.split_last().map_or(("", &[]), |(name, module)| (name, module))
    }
}

impl VertexTags {
    /// These tags, with those of `outer` where they say nothing.
    pub(crate) fn or(&self, outer: &Self) -> Self {
        Self {
            format: self.format.or(outer.format),
            slot: self.slot.or(outer.slot),
            is_instanced: self.is_instanced || outer.is_instanced,
            layout: self.layout.clone().or_else(|| outer.layout.clone()),
        }
    }
}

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
