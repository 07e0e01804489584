//! Compares, renumbers and packs the structs of shaders.

use tweakgen_reflect::model::{
    BufferLayout, Element, Member, Shader, Struct, StructId, TaggedType,
};

/// Whether both structs have the same members at the same places.
pub(super) fn has_same_shape(a: &Struct, b: &Struct) -> bool {
    a.size == b.size
        && a.members.len() == b.members.len()
        && a.members.iter().zip(&b.members).all(|(a, b)| shape(a) == shape(b))
}

/// What two members must have in common in order to be one field.
pub(super) fn shape(member: &Member) -> impl PartialEq {
    (&member.item.name, &member.value.ty, member.offset, member.location, member.vertex.format)
}

/// Whether members of the same shape also have the same defaults and options.
pub(super) fn has_same_values(a: &Struct, b: &Struct) -> bool {
    a.members.iter().zip(&b.members).all(|(a, b)| a.value == b.value)
}

/// `value` with its struct renumbered: `structs` has the new number of each struct.
pub(super) fn translate(value: &TaggedType, structs: &[StructId]) -> TaggedType {
    let mut value = value.clone();
    if let Some(id) = value.ty.leaf_struct_mut() {
        *id = structs[id.0];
    }
    value
}

/// The structs that the vertex buffers of a shader hold.
pub(crate) fn vertex_elements(shader: &Shader) -> impl Iterator<Item = StructId> {
    let buffers = shader.entry_points.iter().flat_map(|entry| &entry.vertex_buffers);
    buffers.filter_map(|buffer| match buffer.element {
        Element::Struct(id) => Some(id),
        Element::Rust { .. } => None,
    })
}

/// Drops the built-ins, and gives the attributes their places in a vertex buffer.
pub(super) fn pack_vertex(vertex: &mut Struct) {
    vertex.members.retain(|member| member.vertex_format().is_some());
    let BufferLayout { stride, attributes } = vertex.vertex_layout();
    vertex.size = stride;
    for (member, attribute) in vertex.members.iter_mut().zip(attributes) {
        member.offset = attribute.offset;
    }
}
