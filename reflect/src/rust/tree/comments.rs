//! Gives the items of a file, and their fields, the tags in their comments.

use std::{ops::Range, sync::Arc};

use syn::spanned::Spanned as _;

use super::{ItemId, Tree, tags_within, unraw};
use crate::{
    Diagnostic, SourceFile,
    annotation::{self, Anchor},
    outline::Declaration,
    rust::items::ItemKind,
    source::MappedText,
};

impl Tree {
    /// The file's items are those from `first` on.
    pub(super) fn attach_comments(
        &mut self,
        file: &Arc<SourceFile>,
        first: ItemId,
        comments: &[Range<usize>],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let takes_tags = |id: &ItemId| {
            matches!(
                self.entries[*id].item.kind,
                ItemKind::Struct | ItemKind::Enum | ItemKind::Constant
            )
        };
        let ids: Vec<_> = (first..self.entries.len()).filter(takes_tags).collect();
        let (mut anchors, mut field_names) = (Vec::new(), Vec::new());
        let mut previous_end = 0;
        for &id in &ids {
            let item = &self.entries[id].item;
            let may_have_tags =
                file.text[previous_end.min(item.range.start)..item.range.end].contains('@');
            previous_end = item.range.end;
            let fields = if item.kind == ItemKind::Struct && may_have_tags {
                self.field_places(id)
            } else {
                Vec::new()
            };
            let brace = file.text[item.name.end..item.range.end]
                .find('{')
                .filter(|_| item.kind != ItemKind::Constant);
            let head_end = brace
                .map_or(item.range.end, |brace| item.name.end + brace + 1)
                .min(fields.first().map_or(usize::MAX, |(_, head)| head.start));
            anchors.push(Anchor {
                head: item.range.start..head_end,
                body_end: Some(item.range.end),
                takes_tags: true,
            });
            anchors.extend(fields.iter().map(|(_, head)| Anchor {
                head: head.clone(),
                body_end: None,
                takes_tags: true,
            }));
            field_names.push(fields.into_iter().map(|(name, _)| name).collect::<Vec<_>>());
        }
        let attached = annotation::attach(&MappedText::of(file), comments, &anchors, diagnostics);
        self.outline.file_tags.extend(attached.file_tags);
        let mut annotations = attached.annotations.into_iter();
        for (id, names) in ids.into_iter().zip(field_names) {
            let mut declare = |name: Range<usize>| {
                let site = file.span(name);
                Declaration {
                    annotation: annotations.next().unwrap_or_default(),
                    ..Declaration::bare(unraw(site.text()), site.clone())
                }
            };
            let own = declare(self.entries[id].item.name.clone());
            let declaration =
                Declaration { members: names.into_iter().map(&mut declare).collect(), ..own };
            let (for_vertices, others): (Vec<_>, Vec<_>) = tags_within(&declaration)
                .filter(|tag| !tag.doubtful)
                .partition(|tag| tag.kind.concerns_vertices());
            let entry = &mut self.entries[id];
            if others.is_empty() && for_vertices.is_empty() {
                continue;
            }
            if others.is_empty() && entry.item.kind == ItemKind::Struct {
                entry.vertex_declaration = Some(declaration);
            } else {
                entry.declaration = Some(declaration);
            }
        }
    }

    /// The name of each field, and all of it with its comma.
    fn field_places(&self, id: ItemId) -> Vec<(Range<usize>, Range<usize>)> {
        let Some(syn::Item::Struct(parsed)) = self.parse(id) else { return Vec::new() };
        let fields = match &parsed.fields {
            syn::Fields::Named(fields) => fields.named.pairs(),
            syn::Fields::Unnamed(fields) => fields.unnamed.pairs(),
            syn::Fields::Unit => return Vec::new(),
        };
        let place = |span| self.entries[id].site_of(span).range;
        fields
            .map(|pair| {
                (
                    place(
                        pair.value()
                            .ident
                            .as_ref()
                            .map_or(pair.value().ty.span(), syn::Ident::span),
                    ),
                    place(pair.span()),
                )
            })
            .collect()
    }
}
