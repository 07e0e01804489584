//! Rust's structs in WGSL, for shaders to import.

use std::collections::BTreeSet;

use tweakgen_schema::Scalar;

use super::layout::UNIFORM_ALIGNMENT;
use crate::{
    loader::Loader,
    model::{RustItems, StructId, Type},
};

/// Makes `#include <rust/Fog>` and the module `rust` known. A name that two structs have is left out.
pub(super) fn offer(items: &RustItems, loader: &mut Loader) {
    let on_gpu = || {
        (0..items.rust_structs.len())
            .map(StructId)
            .filter(|id| !items.rust_structs[id.0].wgsl.is_empty())
    };
    let name = |id: &StructId| identifier(&items.structs[id.0].item.name);
    let twins: BTreeSet<_> = on_gpu()
        .filter(|id| on_gpu().any(|other| other != *id && name(&other) == name(id)))
        .collect();
    let mut all = String::new();
    for id in on_gpu().filter(|id| held(*id, items).is_disjoint(&twins)) {
        let inner =
            items.structs[id.0].members.iter().filter_map(|member| member.value.ty.leaf_struct());
        let includes: String =
            inner.map(|inner| format!("#include <rust/{}>\n", name(&inner))).collect();
        loader.offer(&format!("rust/{}", name(&id)), &(includes + &declaration(id, items)));
        all += &declaration(id, items);
    }
    loader.offer("rust", &all);
}

pub(super) fn with_inner_structs(id: StructId, items: &RustItems) -> String {
    held(id, items).into_iter().map(|id| declaration(id, items)).collect()
}

/// A struct and all that it holds.
fn held(id: StructId, items: &RustItems) -> BTreeSet<StructId> {
    let (mut all, mut pending) = (BTreeSet::from([id]), vec![id]);
    while let Some(id) = pending.pop() {
        pending.extend(
            items.structs[id.0]
                .members
                .iter()
                .filter_map(|member| member.value.ty.leaf_struct())
                .filter(|inner| all.insert(*inner)),
        );
    }
    all
}

fn declaration(id: StructId, items: &RustItems) -> String {
    let of = &items.structs[id.0];
    let mut text = format!("struct {} {{\n", identifier(&of.item.name));
    for (index, member) in of.members.iter().enumerate() {
        let ty = &member.value.ty;
        let end = of.members.get(index + 1).map_or(of.size, |next| next.offset);
        let attributes = match ty {
            Type::Struct(inner)
                if !items.structs[inner.0].size.is_multiple_of(UNIFORM_ALIGNMENT) =>
            {
                format!("@align(16) @size({}) ", end - member.offset)
            }
            Type::Struct(_) | Type::Array { .. } => "@align(16) ".to_owned(),
            _ => String::new(),
        };
        text += &format!(
            "    {attributes}{}: {},\n",
            identifier(&member.item.name),
            spelling(ty, items)
        );
    }
    text += "}\n";
    // A uniform's array needs elements of whole rows, which a struct of another size gets in a wrapper.
    if !of.size.is_multiple_of(UNIFORM_ALIGNMENT)
        && items.structs.iter().flat_map(|other| &other.members).any(|it| {
            matches!(it.value.ty, Type::Array { .. }) && it.value.ty.leaf_struct() == Some(id)
        })
    {
        let (name, size) = (identifier(&of.item.name), of.size.next_multiple_of(UNIFORM_ALIGNMENT));
        text += &format!("struct {name}Element {{ @align(16) @size({size}) value: {name} }}\n");
    }
    text
}

fn spelling(ty: &Type, items: &RustItems) -> String {
    let number = |scalar: Scalar| if scalar == Scalar::Bool { "u32" } else { scalar.name() };
    match ty {
        Type::Scalar(scalar) => number(*scalar).to_owned(),
        Type::Struct(id) => identifier(&items.structs[id.0].item.name),
        Type::Array { element, count, .. } => {
            let count = count.unwrap_or(1);
            match **element {
                Type::Scalar(scalar) => {
                    format!("array<vec4<{}>, {}>", number(scalar), count.div_ceil(4))
                }
                Type::Vector(scalar, 2) => format!("array<vec4<{}>, {count}>", number(scalar)),
                Type::Matrix { columns: 3, rows: 2, .. } => format!("array<mat4x2<f32>, {count}>"),
                Type::Struct(id) if !items.structs[id.0].size.is_multiple_of(UNIFORM_ALIGNMENT) => {
                    format!("array<{}Element, {count}>", spelling(element, items))
                }
                _ => format!("array<{}, {count}>", spelling(element, items)),
            }
        }
        Type::Vector(..) | Type::Matrix { .. } => ty.spelling(&[]),
    }
}

fn identifier(name: &str) -> String {
    let name = if name.starts_with("__") {
        &name[name.len() - name.trim_start_matches('_').len() - 1..]
    } else {
        name
    };
    if name == "_" || naga::keywords::wgsl::RESERVED.contains(&name) {
        format!("{name}_")
    } else {
        name.to_owned()
    }
}
