//! `mod.rs`: the tree of modules.

use std::collections::{BTreeSet, HashMap};

use minijinja::context;

use super::templates::{Rendered, Templates, list};
use crate::{
    config::{Config, Math},
    output::MARKER,
    plan::{Module, ModuleId, Plan},
    rust::{self, ALLOWED_LINTS, text},
};

/// Digests of what generated files need in `mod.rs`.
#[derive(Default)]
pub(crate) struct RootNeeds {
    pub modules: HashMap<ModuleId, u64>,
    /// Of the files of `tweak!` together.
    pub items: u64,
    pub(super) serde: bool,
    pub(super) mistakable_letters: BTreeSet<char>,
}

pub(super) fn render(
    plan: &Plan<'_>,
    config: &Config,
    templates: &Templates,
    needs: &RootNeeds,
) -> Rendered {
    let math = match config.math.unwrap_or_default() {
        Math::Arrays => None,
        Math::Glam => Some("glam"),
        Math::Mint => Some("mint"),
    };
    let mut top_level: Vec<_> =
        plan.modules.iter().filter(|module| module.path.len() == 1).collect();
    top_level.sort_by_key(|module| &module.path);
    let modules = top_level.iter().map(|it| text::indented(&declaration(plan, it)));
    let members = (0..plan.modules.len()).filter_map(|id| member(plan, id));
    let members = members.map(|(path, variant)| context! { path, variant });
    let context = context! {
        members => list(members),
        marker => MARKER,
        lints => ALLOWED_LINTS,
        version => env!("CARGO_PKG_VERSION"),
        features => list(math.into_iter().chain(needs.serde.then_some("serde"))),
        modules => list(modules),
        script_witnesses => list(rust::script_witnesses(&needs.mistakable_letters)),
    };
    templates.render("root", context)
}

/// The path of a module that pipelines are built from, and the name of its `Variant`, or nothing.
pub(super) fn member<'a>(plan: &'a Plan<'_>, id: ModuleId) -> Option<(String, &'a str)> {
    let module = &plan.modules[id];
    (module.variant_of.is_none() && super::reload::has_entry_points(plan, id))
        .then(|| (module.path.join("::"), module.names.variant.as_str()))
}

/// `pub mod name { … }`, with the modules inside it.
fn declaration(plan: &Plan<'_>, module: &Module<'_>) -> String {
    let file_of = |module: &Module<'_>| {
        module.shader.map(|shader| format!("`{}`", shader.file.portable_name()))
    };
    let stages: Vec<_> =
        module.stages.iter().filter_map(|&stage| file_of(&plan.modules[stage])).collect();
    let summary = match file_of(module) {
        Some(file) => format!("Generated from {file}."),
        None if stages.is_empty() => "The shaders of one folder.".to_owned(),
        None => format!("The pipeline of {}.", stages.join(" and ")),
    };
    let own =
        (!module.is_folder()).then(|| format!("include!({});", text::quoted(&module.file_name())));
    let inside: Vec<_> = own
        .into_iter()
        .chain(module.children.iter().map(|&child| declaration(plan, &plan.modules[child])))
        .collect();
    let lints =
        if module.path.len() == 1 { format!("#[allow({ALLOWED_LINTS})]\n") } else { String::new() };
    let name = module.name();
    format!(
        "{}\n{lints}pub mod {name} {{\n{}\n}}",
        text::doc(&summary, String::new, ""),
        text::indented(&inside.join("\n\n"))
    )
}
