//! Computes what each template prints, and renders it.

mod conversions;
mod descriptors;
mod entries;
mod groups;
mod items;
mod module;
mod reload;
mod structs;
mod templates;

use std::cell::Cell;

pub(crate) use items::unhooked;
use minijinja::context;
use templates::Templates;
use tweakgen_reflect::{Diagnostic, Options, model::StructId};

use crate::{
    Math,
    config::Config,
    output::{MARKER, Output},
    plan::{Module, ModuleId, Plan, TypeKey},
    rust::{self, Spelling, text},
};

type Rendered = Result<String, Box<Diagnostic>>;

/// Users do not call all that is generated, and cannot mend its style.
const ALLOWED_LINTS: &str =
    "unused, nonstandard_style, private_interfaces, clippy::all, clippy::pedantic, rustdoc::all";

pub(crate) fn emit(
    plan: &Plan<'_>,
    config: &Config,
    options: &Options,
) -> Result<Output, Box<Diagnostic>> {
    let is_path = |path: &str| {
        path.trim_start_matches("::")
            .split("::")
            .all(|part| !part.is_empty() && part.chars().all(unicode_ident::is_xid_continue))
    };
    if let Some(derive) = config.derives.iter().find(|path| !is_path(path)) {
        let error = Diagnostic::unplaced(format!("`{derive}` is not the path of a derive macro"));
        return Err(error.help("write one path an entry, such as `serde::Serialize`").into());
    }
    let templates = Templates::new(
        config.templates.as_ref().map(|folder| options.base.join(folder)).as_deref(),
    )?;
    let needs_serde = Cell::new(false);
    let mut output = Output::default();
    for (id, module) in plan.modules.iter().enumerate().filter(|(_, module)| !module.is_folder()) {
        let emitter = Emitter {
            plan,
            config,
            options,
            templates: &templates,
            id,
            module,
            needs_serde: &needs_serde,
        };
        output.files.insert(file_name(module), emitter.module()? + "\n");
    }

    items::emit(plan.rust, &templates, &mut output)?;

    let math = match config.math.unwrap_or_default() {
        Math::Arrays => None,
        Math::Glam => Some("glam"),
        Math::Mint => Some("mint"),
    };
    let mut top_level: Vec<_> =
        plan.modules.iter().filter(|module| module.path.len() == 1).collect();
    top_level.sort_by_key(|module| &module.path);
    let root = context! {
        marker => MARKER,
        version => env!("CARGO_PKG_VERSION"),
        features => list(math.into_iter().chain(needs_serde.get().then_some("serde"))),
        modules => list(top_level.iter().map(|module| text::indented(&declaration(plan, module)))),
        script_witnesses => list(rust::script_witnesses(output.files.values().chain(output.files.keys()))),
    };
    output.files.insert("mod.rs".to_owned(), templates.render("root", root)? + "\n");
    Ok(output)
}

fn list<T: Into<minijinja::Value>>(elements: impl IntoIterator<Item = T>) -> minijinja::Value {
    elements.into_iter().collect()
}

/// The suffix keeps a shader named `mod` or `lib` from looking like anything else.
fn file_name(module: &Module<'_>) -> String {
    format!("{}.shader.rs", module.path.join(".").replace("r#", ""))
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
        (!module.is_folder()).then(|| format!("include!({});", text::quoted(&file_name(module))));
    let inside: Vec<_> = own
        .into_iter()
        .chain(module.children.iter().map(|&child| declaration(plan, &plan.modules[child])))
        .collect();
    let lints =
        if module.path.len() == 1 { format!("#[allow({ALLOWED_LINTS})]\n") } else { String::new() };
    let name = module.path.last().map_or("", String::as_str);
    format!(
        "{}\n{lints}pub mod {name} {{\n{}\n}}",
        text::doc(&summary, String::new, ""),
        text::indented(&inside.join("\n\n"))
    )
}

/// Writes the items of one module.
struct Emitter<'a> {
    plan: &'a Plan<'a>,
    config: &'a Config,
    /// What the shaders were read with.
    options: &'a Options,
    templates: &'a Templates,
    id: ModuleId,
    module: &'a Module<'a>,
    /// Set once any item needs the `serde` feature of the runtime.
    needs_serde: &'a Cell<bool>,
}

impl Emitter<'_> {
    fn type_name(&self, id: StructId) -> &str {
        &self.module.names.identifiers[&TypeKey::Struct(id)]
    }

    fn spell<T>(&self, with: impl FnOnce(&Spelling<'_>) -> T) -> T {
        with(&Spelling {
            math: self.config.math.unwrap_or_default(),
            struct_name: &|id| self.type_name(id).to_owned(),
        })
    }

    /// The path from this module to another.
    fn path_to(&self, other: ModuleId) -> String {
        "super::".repeat(self.module.path.len()) + &self.plan.modules[other].path.join("::")
    }

    /// A string literal that names this module, and `inside` it, in wgpu's errors.
    fn label(&self, inside: &[&str]) -> String {
        let path: Vec<_> =
            self.module.path.iter().map(String::as_str).chain(inside.iter().copied()).collect();
        text::quoted(&path.join("::").replace("r#", ""))
    }

    /// `own`, and then those of the configuration.
    fn derives(&self, own: &[&str]) -> String {
        let mut all = own.to_vec();
        for path in &self.config.derives {
            // Every generated type has a `Default` already.
            if all
                .iter()
                .chain(&["Default"])
                .all(|known| known.rsplit("::").next() != path.rsplit("::").next())
            {
                all.push(path);
            }
        }
        all.join(", ")
    }

    fn derives_serde(&self) -> bool {
        self.config
            .derives
            .iter()
            .any(|path| path.ends_with("Serialize") || path.ends_with("Deserialize"))
    }
}
