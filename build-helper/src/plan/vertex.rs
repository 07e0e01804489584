//! Vertex inputs.

use tweakgen_reflect::model::{Struct, Type};
use tweakgen_schema::Scalar;

/// The name of a `wgpu::VertexFormat` for an attribute, with its size in bytes.
pub(crate) fn vertex_format(ty: &Type) -> Option<(String, u32)> {
    let (scalar, components) = match *ty {
        Type::Scalar(scalar) => (scalar, 1),
        // No format has three 16-bit components. The shader ignores the fourth.
        Type::Vector(scalar, 3) if scalar.size() == 2 => (scalar, 4),
        Type::Vector(scalar, rows) => (scalar, rows),
        _ => return None,
    };
    let kind = match scalar {
        Scalar::F16 | Scalar::F32 | Scalar::F64 => "Float",
        Scalar::I16 | Scalar::I32 => "Sint",
        Scalar::U16 | Scalar::U32 => "Uint",
        Scalar::I64 | Scalar::U64 | Scalar::Bool => return None,
    };
    let count = if components == 1 { String::new() } else { format!("x{components}") };
    Some((format!("{kind}{}{count}", scalar.size() * 8), scalar.size() * components))
}

/// Drops the built-ins, and puts the attributes as close together as every backend allows.
pub(super) fn pack(vertex: &mut Struct) {
    vertex.members.retain(|member| member.location.is_some());
    vertex.size = 0;
    for member in &mut vertex.members {
        let ty = &member.value.ty;
        member.offset = vertex.size;
        vertex.size +=
            vertex_format(ty).map_or_else(|| ty.size(&[]), |(_, size)| size).next_multiple_of(4);
    }
}
