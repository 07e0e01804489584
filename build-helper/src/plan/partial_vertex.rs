//! Warns of a vertex input that looks meant for the buffers of its namesake in another shader, but
//! has another layout. Such an input draws garbage, without an error from wgpu.

use std::collections::{BTreeMap, HashSet};

use tweakgen_reflect::{
    Diagnostic,
    model::{Member, Shader, Struct, VertexTags},
};

use super::tables::Plan;
use crate::rust::Case;

/// The structs that the vertex entry points of a shader take.
pub(crate) fn vertex_inputs(shader: &Shader) -> impl Iterator<Item = &Struct> {
    let ids = shader.entry_points.iter().flat_map(|entry| &entry.vertex_inputs);
    ids.map(|id| &shader.structs[id.0]).filter(|input| !input.is_loose())
}

/// One warning at most for each declaration.
pub(super) fn warnings(plan: &Plan<'_>) -> Vec<Diagnostic> {
    let mut by_name: BTreeMap<&str, Vec<&Struct>> = BTreeMap::new();
    for input in plan.modules.iter().filter_map(|module| module.shader).flat_map(vertex_inputs) {
        by_name.entry(&input.item.name).or_default().push(input);
    }
    let (mut warnings, mut warned) = (Vec::new(), HashSet::new());
    for namesakes in by_name.values() {
        for part in namesakes {
            let site = &part.item.site;
            let is_whole = |whole: &&&Struct| {
                whole.item.site.file.name != site.file.name && needs_layout_tag(part, whole)
            };
            let whole = namesakes.iter().find(is_whole);
            let whole = whole.filter(|_| warned.insert((&site.file.name, site.range.start)));
            warnings.extend(whole.map(|whole| warning(part, whole)));
        }
    }
    warnings
}

/// Whether `whole` has all the attributes of `part`, and more of them or tags that `part` lacks.
pub(super) fn needs_layout_tag(part: &Struct, whole: &Struct) -> bool {
    let is_in_whole = |own: &Member| {
        whole.attributes().any(|it| it.location == own.location && it.value.ty == own.value.ty)
    };
    (is_shorter(part, whole) || (has_vertex_tags(whole) && !has_vertex_tags(part)))
        && part.layout_tag().is_none()
        && part.attributes().next().is_some()
        && part.attributes().all(is_in_whole)
}

fn is_shorter(part: &Struct, whole: &Struct) -> bool {
    part.attributes().count() < whole.attributes().count()
}

fn has_vertex_tags(input: &Struct) -> bool {
    input.attributes().any(|member| member.vertex != VertexTags::default())
}

fn warning(part: &Struct, whole: &Struct) -> Diagnostic {
    let (own, other) = (&part.item, &whole.item);
    let lack =
        if is_shorter(part, whole) { "has only some attributes" } else { "lacks the vertex tags" };
    let message = format!(
        "`{}` {lack} of the struct in `{}`, so it cannot read that struct's buffers",
        own.name, other.site.file.name
    );
    let shader = other.site.file.path.file_stem().unwrap_or_default().to_string_lossy();
    let owner = match whole.layout_tag() {
        Some(tag) => tag.path.join("::"),
        None => format!("{}::{}", Case::Snake.convert(&shader), other.name),
    };
    let help =
        format!("put `// @layout: {owner}` above it, or rename it if it has buffers of its own");
    Diagnostic::warning(&own.site, message).label(&other.site, "the other is here").help(help)
}
