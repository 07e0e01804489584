//! Warns of structs in different shaders that have one name, and look meant to be one.

use std::collections::BTreeMap;

use tweakgen_reflect::{
    Diagnostic,
    model::{Member, Struct},
};

use super::{Form, HostType, Plan, catalog::has_same_shape};

/// One warning at most for each struct.
pub(super) fn warnings(plan: &Plan<'_>, shares: bool) -> Vec<Diagnostic> {
    let mut by_name: BTreeMap<&str, Vec<&HostType<'_>>> = BTreeMap::new();
    for ty in &plan.catalog.types {
        let is_compared = is_input(ty) || (shares && ty.definition.in_buffer);
        if is_compared && ty.form != Form::Wrapper && !ty.is_loose {
            by_name.entry(&ty.definition.item.name).or_default().push(ty);
        }
    }
    let mut warnings = Vec::new();
    for namesakes in by_name.values() {
        for (position, own) in namesakes.iter().enumerate() {
            // Variants may give one declaration several shapes.
            let is_elsewhere = |other: &&&HostType<'_>| {
                other.definition.item.site.file.name != own.definition.item.site.file.name
            };
            let mut all = namesakes.iter().filter(is_elsewhere);
            let mut earlier = namesakes[..position].iter().filter(is_elsewhere).filter(|_| shares);
            warnings.extend(
                all.find_map(|other| partial_vertex(own, other))
                    .or_else(|| earlier.find_map(|other| drifted(own, other))),
            );
        }
    }
    warnings
}

fn is_input(ty: &HostType<'_>) -> bool {
    ty.is_vertex || ty.definition.layout_tag().is_some()
}

/// A pipeline for a part of another's vertex, given that other's buffer, draws garbage.
fn partial_vertex(part: &HostType<'_>, whole: &HostType<'_>) -> Option<Diagnostic> {
    if !is_strict_part(part, whole) {
        return None;
    }
    let (own, other) = (&part.definition.item, &whole.definition.item);
    let shader = other.site.file.path.file_stem().unwrap_or_default().to_string_lossy();
    let message = format!(
        "`{}` has only some attributes of the struct in `{}`, so it cannot read that struct's buffers",
        own.name, other.site.file.name
    );
    let owner = match whole.definition.layout_tag() {
        Some(tag) => tag.path.join("::"),
        None => format!("{}::{}", crate::rust::Case::Snake.convert(&shader), other.name),
    };
    let help =
        format!("put `// @layout: {owner}` above it, or rename it if it has buffers of its own");
    Some(Diagnostic::warning(&own.site, message).label(&other.site, "the other is here").help(help))
}

fn is_strict_part(part: &HostType<'_>, whole: &HostType<'_>) -> bool {
    let (own, others) = (part.definition.attributes(), whole.definition.attributes());
    let is_in_whole = |member: &Member| {
        others.clone().any(|it| it.location == member.location && it.value.ty == member.value.ty)
    };
    part.is_vertex
        && is_input(whole)
        && own.clone().count() < others.clone().count()
        && own.clone().all(is_in_whole)
}

fn drifted(own: &HostType<'_>, other: &HostType<'_>) -> Option<Diagnostic> {
    let is_generated = |ty: &HostType<'_>| ty.is_vertex || ty.definition.in_buffer;
    if is_strict_part(other, own) || !is_generated(own) || !is_generated(other) {
        return None;
    }
    let (own, other) = (&own.definition, &other.definition);
    let (what, help) = if has_same_shape(own, other) {
        ("tags".to_owned(), "give both the same tags, remove them from one, or rename one struct")
    } else if are_related(own, other) {
        let differs = |(a, b): &(&Member, &Member)| {
            (&a.item.name, &a.value.ty, a.offset, a.location)
                != (&b.item.name, &b.value.ty, b.offset, b.location)
        };
        let first = own.members.iter().zip(&other.members).find(differs);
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
