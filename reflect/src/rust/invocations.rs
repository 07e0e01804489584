//! Ties each `tweakgen::tweak!(Name);` to what it names.

use super::{
    Crates,
    cfg::Truth,
    items::ItemKind,
    tree::{ItemId, unraw},
};
use crate::{
    Diagnostic,
    diagnostic::Fallible,
    model::{StructId, TweakInvocation},
};

impl Crates {
    pub(super) fn resolve_invocations(&mut self) {
        let mut calls: Vec<ItemId> = Vec::new();
        for id in 0..self.tree.entries.len() {
            let entry = &self.tree.entries[id];
            if entry.item.kind != ItemKind::TweakInvocation || entry.item.truth == Truth::Off {
                continue;
            }
            let key: Vec<_> =
                entry.ident().split("::").map(|segment| unraw(segment.trim()).to_owned()).collect();
            // Another macro of that name.
            if !key.iter().all(|segment| {
                segment.starts_with(|c: char| !c.is_ascii_digit())
                    && segment.chars().all(unicode_ident::is_xid_continue)
            }) {
                continue;
            }
            // Many disks do not tell upper from lower case.
            match self.read.invocations.iter().position(|invocation| {
                invocation.key.join(".").to_lowercase() == key.join(".").to_lowercase()
            }) {
                Some(duplicate)
                    if self.tree.is_beside(calls[duplicate], id)
                        && self.read.invocations[duplicate].key == key => {}
                Some(duplicate) => {
                    self.diagnostics.push(self.duplicate_error(calls[duplicate], id))
                }
                None => {
                    let structs = self.invoked_structs(id, &key).unwrap_or_else(|error| {
                        if !self.tree.is_broken {
                            self.diagnostics.push(*error);
                        }
                        Vec::new()
                    });
                    self.read.invocations.push(TweakInvocation { key, structs });
                    calls.push(id);
                }
            }
        }
    }

    /// The structs of that name in the call's module, or else that module's constants.
    fn invoked_structs(&mut self, call: ItemId, key: &[String]) -> Fallible<Vec<StructId>> {
        let name = &key[key.len() - 1];
        let named = self.tree.named(name).filter(|&id| self.tree.is_beside(id, call));
        let types: Vec<_> = named
            .filter(|&id| {
                matches!(self.tree.entries[id].item.kind, ItemKind::Struct | ItemKind::Enum)
            })
            .collect();
        let settings = self
            .settings
            .iter()
            .find(|(first, _)| self.tree.is_beside(*first, call))
            .map(|&(_, struct_id)| struct_id);
        let is_enum = |id: &ItemId| self.tree.entries[*id].item.kind == ItemKind::Enum;
        match settings {
            _ if types
                .iter()
                .any(|id| self.tree.entries[*id].declaration.is_some() || is_enum(id)) =>
            {
                Ok(types.iter().filter_map(|id| *self.by_item.get(id)?).collect())
            }
            Some(struct_id) if types.is_empty() => {
                self.read.rust_structs[struct_id.0].ident.clone_from(name);
                self.read.rust_structs[struct_id.0].descriptor.name = name.clone().into();
                self.read.structs[struct_id.0].item.name.clone_from(name);
                Ok(vec![struct_id])
            }
            _ if self.tree.has_unparsed_items() => Ok(Vec::new()),
            _ => {
                let error = Diagnostic::error(
                    &self.tree.entries[call].site(),
                    format!("this module has no struct `{name}` with a tag"),
                );
                Err(error.help("put `// @gui` above the struct, and this line beside it; for constants, put a tag on them").into())
            }
        }
    }

    fn duplicate_error(&self, first: ItemId, second: ItemId) -> Diagnostic {
        let entry = &self.tree.entries[second];
        let stem = entry.file.path.file_stem().map(|stem| stem.to_string_lossy().replace('-', "_"));
        let qualifier = entry.module.last().cloned().or(stem).unwrap_or_default();
        Diagnostic::error(
            &entry.site(),
            format!("another `tweak!` of this package has the name `{}`", entry.ident()),
        )
        .label(&self.tree.entries[first].site(), "the other is here")
        .help(format!(
            "tell them apart by any prefix: `tweakgen::tweak!({qualifier}::{});`",
            entry.ident()
        ))
    }
}
