//! Under `share = true`, warns of structs in different shaders that have one name, and look meant to be one.

use std::collections::BTreeMap;

use tweakgen_reflect::{
    Diagnostic, FileOrigin,
    model::{Member, Struct},
};

use super::{
    catalog::Form,
    partial_vertex::needs_layout_tag,
    structs::{has_same_shape, shape},
    tables::Plan,
};

/// One warning at most for each struct.
pub(super) fn warnings(plan: &Plan<'_>) -> Vec<Diagnostic> {
    let mut by_name: BTreeMap<&str, Vec<&Struct>> = BTreeMap::new();
    for ty in &plan.catalog.types {
        if (ty.is_vertex || ty.definition.in_buffer) && ty.form != Form::Wrapper && !ty.is_loose {
            by_name.entry(&ty.definition.item.name).or_default().push(&ty.definition);
        }
    }
    let mut warnings = Vec::new();
    for namesakes in by_name.values() {
        for (position, own) in namesakes.iter().enumerate() {
            // Variants may give one declaration several shapes.
            let is_elsewhere =
                |other: &&&Struct| other.item.site.file.name != own.item.site.file.name;
            let mut earlier = namesakes[..position].iter().filter(is_elsewhere);
            warnings.extend(earlier.find_map(|other| drifted(own, other)));
        }
    }
    warnings
}

fn drifted(own: &Struct, other: &Struct) -> Option<Diagnostic> {
    // Shaders that import a Rust struct by different routes all get that one struct.
    let is_from_rust = |it: &Struct| it.item.site.file.origin == FileOrigin::RustStructs;
    if is_from_rust(own) && is_from_rust(other) {
        return None;
    }
    if needs_layout_tag(own, other) || needs_layout_tag(other, own) {
        return None;
    }
    let (what, help) = if has_same_shape(own, other) {
        ("tags".to_owned(), "give both the same tags, remove them from one, or rename one struct")
    } else if are_related(own, other) {
        let first = own.members.iter().zip(&other.members).find(|(a, b)| shape(a) != shape(b));
        let what = first.map_or("members".to_owned(), |(it, _)| {
            format!("members, first at `{}`", it.item.name)
        });
        (what, "make them the same, or rename one")
    } else {
        return None;
    };
    let groups = if own.in_buffer && other.in_buffer { ", and share no bind group" } else { "" };
    let message = format!(
        "`{}` differs from the struct in `{}` in its {what}, so they are two types{groups}",
        own.item.name, other.item.site.file.name
    );
    let warning = Diagnostic::warning(&own.item.site, message);
    Some(warning.label(&other.item.site, "the other is here").help(help))
}

/// Many shaders have a `Params` of their own. Copies of one struct still have half of their
/// members' names in common.
fn are_related(a: &Struct, b: &Struct) -> bool {
    let is_in_b = |member: &&Member| b.members.iter().any(|it| it.item.name == member.item.name);
    let common = a.members.iter().filter(is_in_b).count();
    2 * common >= a.members.len().min(b.members.len())
}
