//! What all items of one module are written with.

use std::cell::Cell;

use tweakgen_reflect::{
    Options,
    model::{StructId, TaggedType, Type},
};

use super::templates::Templates;
use crate::{
    config::{Config, Math},
    plan::{Module, ModuleId, Plan, TypeKey},
    rust::{Spelling, text},
};

/// Writes the items of one module.
#[derive(Clone, Copy)]
pub(super) struct Emitter<'a> {
    pub plan: &'a Plan<'a>,
    pub config: &'a Config,
    /// What the shaders were read with.
    pub options: &'a Options,
    pub templates: &'a Templates,
    pub id: ModuleId,
    pub module: &'a Module<'a>,
    /// Set once any item needs the `serde` feature of the runtime.
    pub needs_serde: &'a Cell<bool>,
}

impl Emitter<'_> {
    pub fn type_name(&self, id: StructId) -> &str {
        &self.module.names.identifiers[&TypeKey::Struct(id)]
    }

    pub fn spell<T>(&self, with: impl FnOnce(&Spelling<'_>) -> T) -> T {
        with(&Spelling {
            math: self.config.math(),
            color: None,
            struct_name: &|id| self.type_name(id).to_owned(),
        })
    }

    /// Like [`Self::spell`], for a value that its tags may make a colour.
    pub fn spell_value<T>(&self, value: &TaggedType, with: impl FnOnce(&Spelling<'_>) -> T) -> T {
        let has_colors = self.config.is_for_bevy() && self.config.math() == Math::Glam;
        self.spell(|spell| with(&Spelling { color: value.color.filter(|_| has_colors), ..*spell }))
    }

    /// The trait that gives the bytes of a value whose type is Bevy's, and so has no `ShaderData`.
    pub fn bevy_trait(&self, value: &TaggedType) -> Option<&'static str> {
        let leaf = Some(value.ty.leaf()).filter(|_| self.config.is_for_bevy())?;
        self.spell_value(value, |spell| match (spell.color_type(leaf), leaf) {
            (Some(_), Type::Vector(_, 3)) => Some("rt::BevyData<rt::Rgb>"),
            _ => spell.library_type(leaf).map(|_| "rt::BevyData"),
        })
    }

    /// The path from this module to another.
    pub fn path_to(&self, other: ModuleId) -> String {
        "super::".repeat(self.module.path.len()) + &self.plan.modules[other].path.join("::")
    }

    /// The path from this module to the types that `mod.rs` declares under `target = "data"`.
    pub fn path_to_data_types(&self) -> String {
        "super::".repeat(self.module.path.len()) + "__package"
    }

    pub fn label(&self, inside: &[&str]) -> String {
        text::quoted(&self.module.label(inside))
    }

    /// The label of the file's module, by which hot reload knows every variant.
    pub fn shader_label(&self) -> String {
        text::quoted(&self.plan.modules[self.plan.outer(self.id)].label(&[]))
    }

    /// `own`, and then the derives of the configuration.
    pub fn derives(&self, own: &[&str]) -> String {
        self.derives_with(own, &[])
    }

    pub fn derives_with(&self, own: &[&str], more: &[String]) -> String {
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

    pub fn derives_serde(&self) -> bool {
        (self.config.derives.iter().chain(&self.config.vertex_derives))
            .any(|path| path.ends_with("Serialize") || path.ends_with("Deserialize"))
    }
}
