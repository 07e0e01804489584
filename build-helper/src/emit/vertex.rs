//! Vertex buffer layouts, and the fields of the structs that vertex buffers hold.

use std::collections::BTreeSet;

use minijinja::{Value, context};
use tweakgen_reflect::model::{
    Attribute, Element, EntryPoint, Member, Number, NumberKind, Struct, Type, VertexFormat,
};
use tweakgen_schema::Scalar;

use super::{emitter::Emitter, templates::list};
use crate::{
    plan::SteppedLayout,
    rust::{self, text::quoted},
};

impl Emitter<'_> {
    /// The elements of an entry point's `BUFFERS`.
    pub(super) fn vertex_buffers(&self, entry: &EntryPoint) -> impl Iterator<Item = Option<Value>> {
        let buffer = |SteppedLayout { layout, is_instanced, whole }| {
            context! {
                step_mode => if is_instanced { "Instance" } else { "Vertex" },
                whole => whole.map(|id| self.type_name(id)),
                stride => layout.stride,
                attributes => list(layout.attributes.iter().map(attribute)),
            }
        };
        self.plan.vertex_buffers(self.id, entry).into_iter().map(move |slot| slot.map(buffer))
    }

    /// Has rustc confirm the size of each Rust struct whose padding was told from a type's name.
    pub(super) fn size_checks(&self) -> Vec<Value> {
        let entries = self.module.shader.iter().flat_map(|shader| &shader.entry_points);
        let elements = entries.flat_map(|entry| &entry.vertex_buffers).map(|it| &it.element);
        let sizes: BTreeSet<_> = (elements.filter_map(|element| match element {
            Element::Rust { layout, path_to_check } => {
                Some((path_to_check.as_ref()?, layout.stride))
            }
            Element::Struct(_) => None,
        }))
        .collect();
        let checks = sizes.into_iter().map(|(path, size)| {
            let message = format!(
                "`@layout` took `{path}` to have {size} bytes, as with glam's types; use arrays for its fields"
            );
            let condition = format!("::core::mem::size_of::<{path}>() == {size}");
            context! { condition, message => quoted(&message) }
        });
        checks.collect()
    }
}

pub(super) fn attribute(&Attribute { location, format, offset }: &Attribute) -> Value {
    context! { location, offset, format => format.wgpu_name() }
}

/// The Rust type of what a buffer holds in `format`, and the expression for `default` in it.
pub(super) fn stored(format: VertexFormat, default: &[f64], rows: usize) -> (String, String) {
    // A component that the shader lacks is filled as WebGPU fills one that the buffer lacks.
    let component = |index: usize| match default {
        _ if index >= rows => f64::from(index == 3),
        _ => default[index % default.len()],
    };
    let scaled =
        |index, bits: u32| (component(index).clamp(0.0, 1.0) * f64::from((1 << bits) - 1)).round();
    let (kind, bits, count) = format.stored();
    let (lowest, highest) = (-f64::from(bits - 1).exp2(), f64::from(bits - 1).exp2() - 1.0);
    let float = match bits {
        16 => Scalar::F16,
        32 => Scalar::F32,
        _ => Scalar::F64,
    };
    let spell = |index: usize| match (format, kind) {
        (VertexFormat::Unorm10_10_10_2, _) => {
            let parts = [(0, 10), (1, 10), (2, 10), (3, 2)];
            let word: u32 =
                parts.map(|(at, bits)| (scaled(at, bits) as u32) << (10 * at)).iter().sum();
            format!("{word:#x}")
        }
        (VertexFormat::Unorm8x4Bgra, _) => scaled([2, 1, 0, 3][index], 8).to_string(),
        (_, NumberKind::Unorm) => scaled(index, bits).to_string(),
        (_, NumberKind::Snorm) => {
            ((component(index).clamp(-1.0, 1.0) * highest).round() as i64).to_string()
        }
        (_, NumberKind::Uint) => (component(index).clamp(0.0, highest - lowest) as i64).to_string(),
        (_, NumberKind::Sint) => (component(index).clamp(lowest, highest) as i64).to_string(),
        (_, NumberKind::Float) => rust::number(float, Number::Float(component(index))),
    };
    let number = match kind {
        NumberKind::Uint | NumberKind::Unorm => format!("u{bits}"),
        NumberKind::Sint | NumberKind::Snorm => format!("i{bits}"),
        NumberKind::Float => rust::scalar_type(float).to_owned(),
    };
    if count == 1 {
        return (number, spell(0));
    }
    let numbers: Vec<_> = (0..count as usize).map(spell).collect();
    (format!("[{number}; {count}]"), format!("[{}]", numbers.join(", ")))
}

/// The offset and the length of the bytes after each member of a packed struct that nothing fills.
pub(super) fn gaps(vertex: &Struct) -> Vec<Option<(u32, u32)>> {
    let starts = vertex.members.iter().skip(1).map(|it| it.offset).chain([vertex.size]);
    let gaps = vertex.members.iter().zip(starts).map(|(member, next)| {
        let size =
            member.packed_format().map_or_else(|| member.value.ty.size(&[]), VertexFormat::size);
        let end = member.offset + size;
        (end < next).then(|| (end, next - end))
    });
    gaps.collect()
}

/// Whether glam's `Vec4`, which is aligned to 16 bytes, would move a field of a packed struct.
pub(super) fn would_misalign_vec4(vertex: &Struct) -> bool {
    let is_vec4 =
        |it: &&Member| it.value.ty == Type::Vector(Scalar::F32, 4) && it.packed_format().is_none();
    let mut vectors = vertex.members.iter().filter(is_vec4);
    vectors.any(|member| !member.offset.is_multiple_of(16) || !vertex.size.is_multiple_of(16))
}
