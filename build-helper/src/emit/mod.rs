//! Computes what each template prints, and renders it.

mod conversions;
mod data;
mod descriptors;
mod emitter;
mod entries;
mod glsl;
mod groups;
mod items;
#[cfg(feature = "bevy")]
mod material;
#[cfg(feature = "bevy")]
mod material_fields;
mod module;
mod needs;
mod reload;
mod root;
mod structs;
mod templates;
mod values;
mod variants;
mod vertex;

use std::{cell::Cell, collections::BTreeSet};

use emitter::Emitter;
pub(crate) use items::missing_invocations;
pub(crate) use root::RootNeeds;
use templates::Templates;
use tweakgen_reflect::{Diagnostic, Options, digest};

use crate::{
    config::Config,
    output::{Output, ROOT_FILE},
    plan::{ModuleId, Plan},
    rust,
};

/// Turns a plan into files.
pub(crate) struct Emission<'a> {
    plan: &'a Plan<'a>,
    config: &'a Config,
    options: &'a Options,
    templates: Templates,
}

impl<'a> Emission<'a> {
    pub fn new(
        plan: &'a Plan<'a>,
        config: &'a Config,
        options: &'a Options,
    ) -> Result<Self, Box<Diagnostic>> {
        let is_path = |path: &str| {
            path.trim_start_matches("::")
                .split("::")
                .all(|part| !part.is_empty() && part.chars().all(unicode_ident::is_xid_continue))
        };
        let mut derives = config.derives.iter().chain(&config.vertex_derives);
        if let Some(derive) = derives.find(|path| !is_path(path)) {
            let error =
                Diagnostic::without_span(format!("`{derive}` is not the path of a derive macro"));
            return Err(error.help("write one path an entry, such as `serde::Serialize`").into());
        }
        let folder = config.templates.as_ref().map(|folder| options.base.join(folder));
        Ok(Self { plan, config, options, templates: Templates::new(folder.as_deref())? })
    }

    pub fn everything(&self) -> Result<(Output, RootNeeds), Box<Diagnostic>> {
        let (mut output, needs) = self.only(|_| true)?;
        let root = root::render(self.plan, self.config, self.options, &self.templates, &needs)?;
        output.files.insert(ROOT_FILE.to_owned(), rust::wrapped(&root));
        Ok((output, needs))
    }

    /// The files of `tweak!` and of some modules, without `mod.rs`.
    pub fn only(
        &self,
        is_wanted: impl Fn(ModuleId) -> bool,
    ) -> Result<(Output, RootNeeds), Box<Diagnostic>> {
        let Self { plan, config, options, templates } = self;
        let (mut output, mut needs) = (Output::default(), RootNeeds::default());
        items::emit(plan.rust, templates, config, &mut output)?;
        for text in output.files.keys().chain(output.files.values()) {
            rust::add_mistakable_letters(text, &mut needs.mistakable_letters);
        }
        needs.items = digest(&rust::script_witnesses(&needs.mistakable_letters));
        for (id, module) in plan.modules.iter().enumerate() {
            if !module.is_folder() && module.variant_of.is_none() && is_wanted(id) {
                let needs_serde = &Cell::new(false);
                let emitter = Emitter { plan, config, options, templates, id, module, needs_serde };
                let (name, text) = (module.file_name(), rust::wrapped(&emitter.module()?));
                let mut letters = BTreeSet::new();
                rust::add_mistakable_letters(&name, &mut letters);
                rust::add_mistakable_letters(&text, &mut letters);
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
