//! Compares the layout of a mirror with the layout of the shader's struct.

use std::collections::BTreeMap;

use tweakgen_schema::Scalar;

use crate::{
    Diagnostic, Span,
    diagnostic::Fallible,
    model::{Member, RustField, RustType, Struct, Type, slot},
    module_path::is_same_name,
    rust::{
        defaults::element_offsets,
        layout::{Rules, model_type},
        tree::unraw,
    },
};

pub(super) fn is_padding(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_lowercase();
    name.starts_with('_') || matches!(stem.rsplit('_').next(), Some("pad" | "padding"))
}

/// The first difference, since every later offset follows from it.
pub(super) fn compare(
    rules: Rules,
    fields: &[RustField],
    size: u32,
    original: &Struct,
    structs: &[Struct],
    site: &Span,
    site_of: &dyn Fn(&RustField) -> Span,
) -> Fallible<()> {
    let differs = |site: &Span, member: &Member, message: String| {
        Diagnostic::error(site, message).label(&member.item.site, "the shader's member")
    };
    // A `ShaderType` pads itself.
    let advise = |of_padding: String| match rules {
        Rules::ShaderType => "give the fields the order and the types of the shader's".to_owned(),
        _ => of_padding,
    };
    for member in original.members.iter().filter(|member| !is_padding(&member.item.name)) {
        let (name, wanted) = (&member.item.name, member.offset);
        let Some(field) = fields.iter().find(|field| is_same_name(unraw(&field.ident), name))
        else {
            let error = differs(
                site,
                member,
                format!(
                    "`{}` has no field for the shader's `{name}`, which is at byte {wanted}",
                    site.text()
                ),
            );
            return Err(error.help("add it, or give its field the shader's name").into());
        };

        if field.offset != wanted {
            let help = match wanted.checked_sub(field.offset) {
                Some(gap) => format!("put `_pad: [u8; {gap}]` before it"),
                None => format!("remove {} bytes before it", field.offset - wanted),
            };
            let message = format!(
                "`{}` is at byte {} in Rust, but at byte {wanted} in the shader",
                field.ident, field.offset
            );
            return Err(differs(&site_of(field), member, message).help(advise(help)).into());
        }
        let own = rust_numbers(&field.ty, field.offset);
        if let Some((at, scalar)) = shader_numbers(&member.value.ty, wanted, structs)
            .into_iter()
            .find(|(at, scalar)| own.get(at) != Some(&scalar.name()))
        {
            let (ty, found) = (
                member.value.ty.spelling(structs),
                own.get(&at).map_or("nothing of it".to_owned(), |name| format!("`{name}`")),
            );
            let message = format!(
                "`{}` is `{}` in Rust, but `{ty}` in the shader: at byte {at}, {found} meets `{}`",
                field.ident,
                field.spelling,
                scalar.name()
            );
            let help =
                "columns and elements are padded in a shader: a `mat3x3f` is `[[f32; 4]; 3]`";
            return Err(differs(&site_of(field), member, message)
                .help(advise(help.to_owned()))
                .into());
        }
    }
    let is_known = |field: &&RustField| {
        is_padding(&field.ident)
            || original
                .members
                .iter()
                .any(|member| is_same_name(unraw(&field.ident), &member.item.name))
    };
    if let Some(extra) = fields.iter().find(|field| !is_known(field)) {
        let error = Diagnostic::error(
            &site_of(extra),
            format!("the shader has no member `{}`", extra.ident),
        );
        return Err(error.help("if it is padding, start its name with `_`").into());
    }
    if size != original.size {
        let error = Diagnostic::error(
            site,
            format!(
                "`{}` has {size} bytes in Rust, but {} in the shader",
                site.text(),
                original.size
            ),
        );
        let help =
            original.size.checked_sub(size).map_or("remove padding at its end".to_owned(), |gap| {
                format!("put `_pad: [u8; {gap}]` at its end")
            });
        return Err(error
            .label(&original.item.site, "the shader's struct")
            .help(advise(help))
            .into());
    }
    Ok(())
}

/// The name of the number at each offset.
fn rust_numbers(ty: &RustType, offset: u32) -> BTreeMap<u32, &'static str> {
    match ty {
        RustType::Number(name, _) => [(offset, *name)].into(),
        RustType::Array(element, count, stride) => {
            // The element's numbers lead, since an array of empty structs can have any length.
            let repeat = |(at, name)| (0..*count).map(move |index| (at + index * stride, name));
            rust_numbers(element, offset).into_iter().flat_map(repeat).collect()
        }
        RustType::Plain(_, fields) => {
            fields.iter().flat_map(|field| rust_numbers(&field.ty, offset + field.offset)).collect()
        }
        other => {
            let numbers = model_type(other).map(|ty| shader_numbers(&ty, offset, &[]));
            numbers.into_iter().flatten().map(|(at, scalar)| (at, scalar.name())).collect()
        }
    }
}

fn shader_numbers(ty: &Type, offset: u32, structs: &[Struct]) -> Vec<(u32, Scalar)> {
    let of_element = |start: u32| match ty.leaf_struct() {
        Some(id) => {
            let members =
                structs[id.0].members.iter().filter(|member| !is_padding(&member.item.name));
            members
                .flat_map(|member| shader_numbers(&member.value.ty, start + member.offset, structs))
                .collect::<Vec<_>>()
        }
        None => {
            let slot = slot(Some(ty.leaf()), start);
            slot.offsets().map(|at| (at as u32, slot.scalar)).collect()
        }
    };
    element_offsets(ty, offset).into_iter().flat_map(of_element).collect()
}
