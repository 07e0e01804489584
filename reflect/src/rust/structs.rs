//! Reads the fields of the structs under a tag.

use syn::spanned::Spanned as _;

use super::{
    Crates,
    cfg::Truth,
    items::ItemKind,
    layout::{Reading, SizedType},
    part::{Part, unknown_cfg},
    resolve::Resolved,
    tree::ItemId,
};
use crate::{
    Diagnostic,
    annotation::TagKind,
    diagnostic::Fallible,
    model::{RustStructKind, RustType, StructId},
    outline::Declaration,
};

const OPAQUE: SizedType = SizedType { ty: RustType::Opaque, size: 0, align: 1 };

impl Crates {
    /// `None` if it has an error. One that holds itself is left for rustc to report.
    pub(super) fn annotated_struct(&mut self, id: ItemId) -> Option<StructId> {
        if let Some(known) = self.by_item.get(&id) {
            return *known;
        }
        self.by_item.insert(id, None);
        let read = self.read_struct(id);
        self.by_item.insert(id, read);
        read
    }

    fn read_struct(&mut self, id: ItemId) -> Option<StructId> {
        let Some(syn::Item::Struct(parsed)) = self.tree.parse(id).cloned() else { return None };
        let declaration = self.tree.entries[id].declaration.clone()?;
        self.refuse_odd_struct(id, &parsed).map_err(|error| self.diagnostics.push(*error)).ok()?;
        let is_hidden = |it: &Declaration| {
            it.annotation.has(TagKind::NoGui)
                || (it.name.starts_with('_') && !it.annotation.has(TagKind::Gui))
        };
        let file = self.tree.entries[id].file.clone();
        let needs_gui = self.tree.outline.file_has(&file, TagKind::IncludeOnly)
            && !declaration.annotation.has(TagKind::Gui);
        let hides_all =
            is_hidden(&declaration) || self.tree.outline.file_has(&file, TagKind::NoGuiFile);

        let mut parts = Vec::new();
        for (field, member) in parsed.fields.iter().zip(&declaration.members) {
            let (truth, conditions) = self.tree.conditions(id, &field.attrs);
            let has_no_control = hides_all
                || is_hidden(member)
                || (needs_gui && !member.annotation.has(TagKind::Gui));
            let sized = match truth {
                Truth::Off => continue,
                Truth::Unknown => {
                    if !has_no_control && !member.annotation.tags.is_empty() {
                        self.diagnostics.push(unknown_cfg(member));
                    }
                    Some(OPAQUE)
                }
                Truth::On => {
                    self.rust_type(id, &field.ty, Reading::of(member)).unwrap_or_else(|error| {
                        if !has_no_control {
                            self.diagnostics.push(*error.for_a_control());
                        }
                        has_no_control.then_some(OPAQUE)
                    })
                }
            };
            parts.push(sized.map(|sized| Part {
                item: id,
                declaration: member.clone(),
                ident: member.site.text().to_owned(),
                spelling: self.tree.entries[id].site_of(field.ty.span()).text().to_owned(),
                conditions,
                sized,
                value: None,
            }));
        }
        let is_whole = parts.iter().all(Option::is_some);
        let conditions = self.tree.conditions(id, &parsed.attrs).1;
        // Its other fields' tags are checked even after an error.
        let struct_id = self.add_struct(
            RustStructKind::Struct,
            id,
            &declaration,
            parts.into_iter().flatten().collect(),
        );
        self.read.rust_structs[struct_id.0].conditions = conditions;
        is_whole.then_some(struct_id)
    }

    pub(super) fn refuse_odd_struct(&self, id: ItemId, parsed: &syn::ItemStruct) -> Fallible<()> {
        let entry = &self.tree.entries[id];
        let (site, reason, help) = if !parsed.generics.params.is_empty() {
            let site = entry.site_of(parsed.generics.span());
            (
                site,
                "is generic, so it has no one layout",
                "move the values to tune into a struct without parameters, and put `// @gui` there",
            )
        } else if !matches!(&parsed.fields, syn::Fields::Named(fields) if !fields.named.is_empty())
        {
            (
                entry.site(),
                "has no named fields",
                "name its fields, since controls and shaders go by their names",
            )
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(&site, format!("`{}` {reason}", entry.ident())).help(help).into())
    }

    /// Whether the user derives or implements `Default`.
    pub(super) fn has_default(&self, id: ItemId) -> bool {
        let entry = &self.tree.entries[id];
        let is_impl = |other: ItemId| {
            let named = self.tree.resolve(other, &[entry.ident().to_owned()], &[ItemKind::Struct]);
            self.tree.entries[other].item.kind == ItemKind::DefaultImpl
                && matches!(named, Resolved::Item(it) if it == id)
        };
        self.derives(id, "Default") || self.tree.named(entry.ident()).any(is_impl)
    }

    pub(super) fn derives(&self, id: ItemId, name: &str) -> bool {
        let mut attributes = self.tree.entries[id].attributes();
        attributes.any(|attribute| attribute.contains("derive") && attribute.contains(name))
    }
}
