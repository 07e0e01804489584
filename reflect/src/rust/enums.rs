//! Enums of unit variants, which become options.

use super::{
    Crates,
    cfg::Truth,
    items::ItemKind,
    layout::SizedType,
    tree::ItemId,
    types::{TypeError, unsupported},
};
use crate::{Span, annotation::TagKind, model::RustType};

impl Crates {
    /// An enum needs no tag to be a field. One that has a tag is checked even if nothing uses it.
    pub(super) fn check_enums(&mut self) {
        for id in self.tree.annotated(ItemKind::Enum) {
            let (Some(syn::Item::Enum(parsed)), Some(declaration)) =
                (self.tree.parse(id), &self.tree.entries[id].declaration)
            else {
                continue;
            };
            if let Err(error) = self.unit_enum(id, parsed, &declaration.site)
                && !declaration.annotation.has(TagKind::NoGui)
            {
                self.diagnostics.push(*error.for_a_control());
            }
            for tag in
                declaration.annotation.tags.iter().filter(|tag| {
                    !matches!(tag.kind, TagKind::Gui | TagKind::NoGui) && !tag.doubtful
                })
            {
                self.diagnostics.push(
                    *tag.error(
                        "an enum takes only `@gui`",
                        "put the tag on the field of this type",
                    ),
                );
            }
        }
    }

    pub(super) fn unit_enum(
        &self,
        id: ItemId,
        parsed: &syn::ItemEnum,
        used_at: &Span,
    ) -> Result<SizedType, TypeError> {
        let (mut variants, mut default, mut next) = (Vec::new(), 0, 0);
        for variant in parsed
            .variants
            .iter()
            .filter(|variant| self.tree.conditions(id, &variant.attrs).0 == Truth::On)
        {
            if !variant.fields.is_empty() {
                return Err(unsupported(
                    used_at,
                    &format!("its variant `{}` holds data", variant.ident),
                ));
            }
            let given = variant
                .discriminant
                .as_ref()
                .and_then(|(_, value)| self.tree.evaluate(id, value)?.first().copied());
            let number = given.map_or(next, |number| number as i64);
            if variant.attrs.iter().any(|attribute| attribute.path().is_ident("default")) {
                default = variants.len();
            }
            variants.push((variant.ident.to_string(), number));
            next = number.saturating_add(1);
        }
        if variants.is_empty() || !parsed.generics.params.is_empty() {
            return Err(unsupported(used_at, "it is generic, or has no variant"));
        }
        Ok(SizedType {
            ty: RustType::Enum { path: used_at.text().to_owned(), variants, default },
            size: 4,
            align: 4,
        })
    }
}
