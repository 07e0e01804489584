//! Computes what each template prints, and renders it.

mod conversions;
mod descriptors;
mod entries;
mod groups;
mod items;
mod module;
mod reload;
mod root;
mod structs;
mod templates;
mod variants;
mod vertex;

use std::{
    cell::Cell,
    collections::{BTreeSet, HashMap},
};

pub(crate) use items::unhooked;
use templates::Templates;
use tweakgen_reflect::{Diagnostic, Options, digest, model::StructId};

use crate::{
    config::Config,
    job::Job,
    output::{Output, ROOT_FILE},
    plan::{Module, ModuleId, Plan, TypeKey},
    rust::{self, Spelling, text},
};

type Rendered = Result<String, Box<Diagnostic>>;

/// Users do not call all that is generated, and cannot mend its style.
const ALLOWED_LINTS: &str = "unused, unused_qualifications, unreachable_pub, unnameable_types, \
    private_interfaces, missing_debug_implementations, missing_copy_implementations, \
    nonstandard_style, clippy::all, clippy::pedantic, rustdoc::all";

/// Digests of what generated files need in `mod.rs`.
#[derive(Default)]
pub(crate) struct RootNeeds {
    pub modules: HashMap<ModuleId, u64>,
    /// Of the files of `tweak!` together.
    pub items: u64,
    serde: bool,
    mistakable_letters: BTreeSet<char>,
}

/// Turns a plan into files.
pub(crate) struct Emission<'a> {
    plan: &'a Plan<'a>,
    job: &'a Job,
    templates: Templates,
}

impl<'a> Emission<'a> {
    pub fn new(plan: &'a Plan<'a>, job: &'a Job) -> Result<Self, Box<Diagnostic>> {
        let is_path = |path: &str| {
            path.trim_start_matches("::")
                .split("::")
                .all(|part| !part.is_empty() && part.chars().all(unicode_ident::is_xid_continue))
        };
        let mut derives = job.config.derives.iter().chain(&job.config.vertex_derives);
        if let Some(derive) = derives.find(|path| !is_path(path)) {
            let error =
                Diagnostic::without_span(format!("`{derive}` is not the path of a derive macro"));
            return Err(error.help("write one path an entry, such as `serde::Serialize`").into());
        }
        let folder = job.config.templates.as_ref().map(|folder| job.options.base.join(folder));
        Ok(Self { plan, job, templates: Templates::new(folder.as_deref())? })
    }

    pub fn everything(&self) -> Result<(Output, RootNeeds), Box<Diagnostic>> {
        let (mut output, needs) = self.only(|_| true)?;
        let root = self.root(&needs)?;
        output.files.insert(ROOT_FILE.to_owned(), root + "\n");
        Ok((output, needs))
    }

    /// The files of `tweak!` and of some modules, without `mod.rs`.
    pub fn only(
        &self,
        is_wanted: impl Fn(ModuleId) -> bool,
    ) -> Result<(Output, RootNeeds), Box<Diagnostic>> {
        let Self { plan, job: Job { config, options, .. }, templates } = self;
        let (mut output, mut needs) = (Output::default(), RootNeeds::default());
        items::emit(plan.rust, templates, options.webgl, &mut output)?;
        for text in output.files.keys().chain(output.files.values()) {
            rust::add_mistakable_letters(text, &mut needs.mistakable_letters);
        }
        needs.items = digest(&rust::script_witnesses(&needs.mistakable_letters));
        for (id, module) in plan.modules.iter().enumerate() {
            if !module.is_folder() && module.variant_of.is_none() && is_wanted(id) {
                let needs_serde = &Cell::new(false);
                let emitter = Emitter { plan, config, options, templates, id, module, needs_serde };
                let (name, text) = (file_name(module), emitter.module()? + "\n");
                let mut letters = BTreeSet::new();
                [&name, &text].iter().for_each(|it| rust::add_mistakable_letters(it, &mut letters));
                let witnesses = rust::script_witnesses(&letters);
                needs
                    .modules
                    .insert(id, digest(&(needs_serde.get(), witnesses, root::member(plan, id))));
                needs.mistakable_letters.extend(letters);
                needs.serde |= needs_serde.get();
                output.files.insert(name, text);
            }
        }
        Ok((output, needs))
    }
}

fn list<T: Into<minijinja::Value>>(elements: impl IntoIterator<Item = T>) -> minijinja::Value {
    elements.into_iter().collect()
}

/// The suffix keeps a shader named `mod` or `lib` from looking like anything else.
pub(crate) fn file_name(module: &Module<'_>) -> String {
    format!("{}.shader.rs", module.path.join(".").replace("r#", ""))
}

/// Writes the items of one module.
#[derive(Clone, Copy)]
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

    fn label(&self, inside: &[&str]) -> String {
        text::quoted(&self.module.label(inside))
    }

    /// That of the file's module, by which hot reload knows every variant.
    fn shader_label(&self) -> String {
        text::quoted(&self.plan.modules[self.plan.outer(self.id)].label(&[]))
    }

    /// `own`, and then those of the configuration.
    fn derives(&self, own: &[&str]) -> String {
        self.derives_with(own, &[])
    }

    fn derives_with(&self, own: &[&str], more: &[String]) -> String {
        let mut all = own.to_vec();
        for path in self.config.derives.iter().chain(more) {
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
        (self.config.derives.iter().chain(&self.config.vertex_derives))
            .any(|path| path.ends_with("Serialize") || path.ends_with("Deserialize"))
    }
}
