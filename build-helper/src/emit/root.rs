//! `mod.rs`: the tree of modules.

use std::collections::{BTreeSet, HashMap};

use minijinja::context;
use tweakgen_reflect::Options;

use super::templates::{Rendered, Templates, list};
use crate::{
    config::{Config, Math},
    output::MARKER,
    plan::{Module, ModuleId, Plan},
    rust::{self, ALLOW_LINTS, text},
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
    options: &Options,
    templates: &Templates,
    needs: &RootNeeds,
) -> Rendered {
    let mut features = match config.math() {
        // Bevy has its own glam.
        _ if config.is_for_bevy() => vec![],
        Math::Arrays => vec![],
        Math::Glam => vec!["glam"],
        Math::Mint => vec!["mint"],
    };
    if needs.serde {
        features.push("serde");
    }
    let mut top_level: Vec<_> =
        plan.modules.iter().filter(|module| module.path.len() == 1).collect();
    top_level.sort_by_key(|module| &module.path);
    let modules = top_level.iter().map(|it| text::indented(&declaration(plan, it)));
    let members = (0..plan.modules.len()).filter_map(|id| member(plan, id));
    let members = members.map(|(path, variant)| context! { path, variant });
    let context = context! {
        members => list(members),
        marker => MARKER,
        runtime => config.runtime_crate(),
        is_for_wgpu => config.is_for_wgpu(),
        bevy => config.is_for_bevy().then(|| {
            context! { settings => list(super::reload::origin_settings(config, options, true)) }
        }),
        allow_lints => text::indented(ALLOW_LINTS),
        version => env!("CARGO_PKG_VERSION"),
        features => list(features),
        modules => list(modules),
        script_witnesses => list(rust::script_witnesses(&needs.mistakable_letters)),
    };
    templates.render("root", context)
}

/// The path of a module that pipelines are built from or that has a material, and the name of its `Variant`, or "".
pub(super) fn member<'a>(plan: &'a Plan<'_>, id: ModuleId) -> Option<(String, &'a str)> {
    let module = &plan.modules[id];
    let is_material = module.shader.is_some_and(|shader| shader.material.is_some());
    if module.variant_of.is_some() || !(is_material || super::reload::has_entry_points(plan, id)) {
        return None;
    }
    Some((module.path.join("::"), &module.names.variant))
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
    let mut inside = Vec::new();
    if !module.is_folder() {
        inside.push(format!("include!({});", text::quoted(&module.file_name())));
    }
    inside.extend(module.children.iter().map(|&child| declaration(plan, &plan.modules[child])));
    let lints = if module.path.len() == 1 { format!("{ALLOW_LINTS}\n") } else { String::new() };
    let name = module.name();
    format!(
        "{}\n{lints}pub mod {name} {{\n{}\n}}",
        text::doc(&summary, String::new, ""),
        text::indented(&inside.join("\n\n"))
    )
}
