//! A member order with less padding.

use std::cmp::Reverse;

use tweakgen_reflect::model::{BufferKind, Member, Resource, Shader, Struct, StructId, Type};

/// In a uniform, each struct and array starts at a multiple of this.
const UNIFORM_ALIGN: u64 = 16;

/// The members in a valid order that takes fewer bytes, and that size.
pub fn smaller(id: StructId, shader: &Shader) -> Option<(Vec<&str>, u64)> {
    let (of, structs) = (&shader.structs[id.0], &shader.structs[..]);
    let rules = Rules { structs, is_uniform: is_in_uniform(id, shader) };
    // With `@align` or `@size`, the layout is the author's own.
    let (offsets, size) = rules.lay_out(&of.members.iter().collect::<Vec<_>>())?;
    let is_natural = of.members.iter().map(|it| u64::from(it.offset)).eq(offsets);
    if !is_natural || size != u64::from(of.size) {
        return None;
    }

    let (last, mut rest): (Vec<_>, Vec<_>) =
        of.members.iter().partition(|it| it.value.ty.is_runtime_array());
    let (mut order, mut end) = (Vec::new(), 0_u64);
    let rank = |ty: &Type, end: u64| {
        let align = rules.required_align(ty);
        (end.next_multiple_of(align), Reverse(align))
    };
    while let Some(best) = (0..rest.len()).min_by_key(|&index| rank(&rest[index].value.ty, end)) {
        let member = rest.remove(best);
        end = rank(&member.value.ty, end).0 + rules.room(&member.value.ty);
        order.push(member);
    }
    order.extend(last);
    let (_, new_size) = rules.lay_out(&order)?;
    // As an element or an inner member of a uniform, it must keep to multiples of 16.
    let is_inner = |ty: &Type| ty.leaf_struct() == Some(id);
    let mut held = structs.iter().flat_map(|it| &it.members).map(|it| &it.value.ty);
    let is_nested =
        held.any(is_inner) || uniforms(shader).any(|ty| is_inner(ty) && ty != ty.leaf());
    let stays_valid = !(rules.is_uniform && is_nested) || new_size % UNIFORM_ALIGN == 0;
    (new_size < size && stays_valid)
        .then(|| (order.iter().map(|it| &*it.item.name).collect(), new_size))
}

fn uniforms(shader: &Shader) -> impl Iterator<Item = &Type> {
    shader.bindings.iter().filter_map(|binding| match &binding.resource {
        Resource::Buffer { kind: BufferKind::Uniform, contents, .. } => Some(&contents.value.ty),
        _ => None,
    })
}

/// Annotated Rust has no code, and is always laid out for a uniform.
fn is_in_uniform(id: StructId, shader: &Shader) -> bool {
    let mut is_held = vec![shader.code.is_empty(); shader.structs.len()];
    uniforms(shader).filter_map(Type::leaf_struct).for_each(|it| is_held[it.0] = true);
    for (index, outer) in shader.structs.iter().enumerate().rev() {
        for inner in outer.members.iter().filter_map(|it| it.value.ty.leaf_struct()) {
            is_held[inner.0] |= is_held[index];
        }
    }
    is_held[id.0]
}

struct Rules<'a> {
    structs: &'a [Struct],
    is_uniform: bool,
}

impl Rules<'_> {
    fn align(&self, ty: &Type) -> u64 {
        match ty {
            Type::Scalar(scalar) => scalar.size().into(),
            Type::Vector(scalar, rows) => (scalar.size() * rows.next_power_of_two()).into(),
            Type::Matrix { stride, .. } => (*stride).into(),
            Type::Array { element, .. } => self.align(element),
            Type::Struct(id) => self.structs[id.0]
                .members
                .iter()
                .map(|it| self.align(&it.value.ty))
                .max()
                .unwrap_or(1),
        }
    }

    fn required_align(&self, ty: &Type) -> u64 {
        let is_bound = self.is_uniform && matches!(ty, Type::Array { .. } | Type::Struct(_));
        self.align(ty).max(if is_bound { UNIFORM_ALIGN } else { 1 })
    }

    /// The bytes that must pass before the next member.
    fn room(&self, ty: &Type) -> u64 {
        let is_bound = self.is_uniform && matches!(ty, Type::Struct(_));
        u64::from(ty.size(self.structs)).next_multiple_of(if is_bound { UNIFORM_ALIGN } else { 1 })
    }

    /// The offsets and the size that WGSL gives these members, unless that layout is not valid.
    fn lay_out(&self, members: &[&Member]) -> Option<(Vec<u64>, u64)> {
        let (mut offsets, mut end, mut free, mut align) = (Vec::new(), 0_u64, 0, 1);
        for ty in members.iter().map(|member| &member.value.ty) {
            let offset = end.next_multiple_of(self.align(ty));
            if offset < free || offset % self.required_align(ty) != 0 {
                return None;
            }
            offsets.push(offset);
            (end, free) = (offset + u64::from(ty.size(self.structs)), offset + self.room(ty));
            align = self.align(ty).max(align);
        }
        Some((offsets, end.next_multiple_of(align)))
    }
}
