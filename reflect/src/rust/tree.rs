//! The module tree, with the comments of its items.

use std::{
    cell::{Cell, OnceCell},
    collections::HashMap,
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use syn::spanned::Spanned;

use super::{
    cfg::{self, Truth},
    items::{self, Item, ItemKind},
    lexer,
};
use crate::{
    Diagnostic, SourceFile, Span,
    annotation::{self, Anchor, Annotation, Tag, TagKind},
    engine::Context,
    limits,
    outline::{Declaration, Outline},
    preprocess::token::{Kind, Token},
    source::MappedText,
};

/// A position in [`Tree::entries`].
pub(super) type ItemId = usize;

/// An item in its place.
pub(super) struct Entry {
    pub item: Item,
    pub file: Arc<SourceFile>,
    /// Which of the roots it belongs to.
    pub root: usize,
    pub module: Vec<String>,
    /// For an item with a tag on it or inside it. Its members are its fields.
    pub declaration: Option<Declaration>,
    parsed: OnceCell<Option<syn::Item>>,
}

#[derive(Default)]
pub(super) struct Tree {
    pub entries: Vec<Entry>,
    /// By their names without `r#`.
    pub by_name: HashMap<String, Vec<ItemId>>,
    /// It holds only the tags that concern whole files.
    pub outline: Outline,
    pub cfg: std::collections::BTreeSet<String>,
    /// Whether a file with tags has brackets that do not pair up.
    pub is_broken: bool,
    files: Vec<Arc<SourceFile>>,
    has_unparsed: Cell<bool>,
}

/// A file to read, as one module.
struct Pending {
    path: PathBuf,
    /// Where the files of its modules are.
    folder: PathBuf,
    module: Vec<String>,
    truth: Truth,
}

pub(super) fn unraw(ident: &str) -> &str {
    ident.strip_prefix("r#").unwrap_or(ident)
}

impl Tree {
    pub fn walk(roots: &[PathBuf], context: &mut Context<'_>) -> Self {
        let mut tree = Self { cfg: context.options.cfg.clone(), ..Self::default() };
        for (root, path) in roots.iter().enumerate() {
            let folder = path.parent().unwrap_or(Path::new("")).to_owned();
            let mut pending =
                vec![Pending { path: path.clone(), folder, module: Vec::new(), truth: Truth::On }];
            while let Some(next) = pending.pop() {
                match context.loader.load(&next.path) {
                    Ok(file) if tree.files.iter().any(|known| Arc::ptr_eq(known, &file)) => {}
                    Ok(file) => pending.extend(
                        tree.add_file(&file, root, &next, &mut context.diagnostics)
                            .into_iter()
                            .rev(),
                    ),
                    Err(reason) if next.module.is_empty() => {
                        context.diagnostics.push(Diagnostic::unplaced(reason))
                    }
                    // A missing module is rustc's to report, and a huge one is generated code.
                    Err(_) => {}
                }
            }
        }
        tree
    }

    /// Returns the modules that the file declares.
    fn add_file(
        &mut self,
        file: &Arc<SourceFile>,
        root: usize,
        place: &Pending,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Pending> {
        self.files.push(file.clone());
        let (comments, code): (Vec<Token>, Vec<Token>) =
            lexer::tokens(&file.text).into_iter().partition(|token| token.kind == Kind::Comment);
        let (items, is_paired) = items::scan(&file.text, &code, &self.cfg);
        let first = self.entries.len();
        for mut item in items {
            item.truth = item.truth.min(place.truth);
            let module = place
                .module
                .iter()
                .cloned()
                .chain(item.inside.iter().map(|(name, _)| name.clone()))
                .collect();
            if item.truth != Truth::Off {
                self.by_name
                    .entry(unraw(&file.text[item.name.clone()]).to_owned())
                    .or_default()
                    .push(self.entries.len());
            }
            self.entries.push(Entry {
                item,
                file: file.clone(),
                root,
                module,
                declaration: None,
                parsed: OnceCell::new(),
            });
        }
        let comments: Vec<_> = comments.into_iter().map(Token::range).collect();
        if comments.iter().any(|comment| file.text[comment.clone()].contains('@')) {
            let mut faults = Vec::new();
            self.attach_comments(file, first, &comments, &mut faults);
            let is_tagged = !faults.is_empty()
                || self.entries[first..].iter().any(|entry| entry.declaration.is_some());
            self.is_broken |= is_tagged && !is_paired;
            // After a syntax error, the tags may well belong to something that could not be read.
            diagnostics
                .extend(faults.into_iter().filter(|_| is_paired && !self.has_unparsed.get()));
        }
        let modules = self.entries[first..]
            .iter()
            .filter(|entry| entry.item.kind == ItemKind::Module && entry.item.truth != Truth::Off);
        modules.map(|entry| entry.module_file(place)).collect()
    }

    fn attach_comments(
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
            let is_tagged =
                |annotation: &Annotation| annotation.tags.iter().any(|tag| !tag.doubtful);
            if [&declaration]
                .into_iter()
                .chain(&declaration.members)
                .any(|it| is_tagged(&it.annotation))
            {
                self.entries[id].declaration = Some(declaration);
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

    /// `None` after a syntax error.
    pub fn parse(&self, id: ItemId) -> Option<&syn::Item> {
        let entry = &self.entries[id];
        let parsed = entry
            .parsed
            .get_or_init(|| entry.without_comments().and_then(|text| syn::parse_str(&text).ok()))
            .as_ref();
        self.has_unparsed.set(self.has_unparsed.get() || parsed.is_none());
        parsed
    }

    pub fn has_unparsed_items(&self) -> bool {
        self.has_unparsed.get()
    }

    /// The items of a kind that carry a tag and may be compiled.
    pub fn annotated(&self, kind: ItemKind) -> Vec<ItemId> {
        let is_wanted = |entry: &Entry| {
            entry.item.kind == kind && entry.declaration.is_some() && entry.item.truth != Truth::Off
        };
        (0..self.entries.len()).filter(|&id| is_wanted(&self.entries[id])).collect()
    }

    pub fn mirrors_tag(&self, id: ItemId) -> Option<&Tag> {
        self.entries[id].declaration.as_ref()?.annotation.tag(TagKind::Mirrors)
    }

    pub fn tagged_files(&self) -> Vec<Arc<SourceFile>> {
        let mut files: Vec<_> = self
            .entries
            .iter()
            .filter(|entry| entry.declaration.is_some())
            .map(|entry| entry.file.clone())
            .collect();
        files.dedup_by(|a, b| Arc::ptr_eq(a, b));
        files
    }

    /// Whether attributes hold, with the text of those that only rustc can decide.
    pub fn conditions(&self, id: ItemId, attributes: &[syn::Attribute]) -> (Truth, Vec<String>) {
        let texts = attributes
            .iter()
            .map(|attribute| self.entries[id].site_of(attribute.span()).text().to_owned());
        let judged: Vec<_> =
            texts.map(|text| (cfg::of_attribute(&text, &self.cfg), text)).collect();
        let truth = judged.iter().map(|(truth, _)| *truth).min().unwrap_or(Truth::On);
        (
            truth,
            judged
                .into_iter()
                .filter(|(truth, _)| *truth == Truth::Unknown)
                .map(|(_, text)| text)
                .collect(),
        )
    }
}

impl Entry {
    /// As Rust spells it.
    pub fn ident(&self) -> &str {
        &self.file.text[self.item.name.clone()]
    }

    pub fn site(&self) -> Span {
        self.file.span(self.item.name.clone())
    }

    /// The place of a part of its parsed form.
    pub fn site_of(&self, span: proc_macro2::Span) -> Span {
        let range = span.byte_range();
        self.file.span(self.item.range.start + range.start..self.item.range.start + range.end)
    }

    pub fn attributes(&self) -> impl Iterator<Item = &str> {
        self.item.attributes.iter().map(|range| &self.file.text[range.clone()])
    }

    /// Its text with spaces for comments, so that doc comments are no attributes and places stay.
    /// `None` if it is so long that the recursion of `syn` could overflow.
    fn without_comments(&self) -> Option<String> {
        let text = &self.file.text[self.item.range.clone()];
        let (mut blanked, mut chain, mut depth) = (text.to_owned(), 0, 0);
        for token in lexer::tokens(text) {
            match token.kind {
                Kind::Comment => {
                    blanked.replace_range(token.range(), &" ".repeat(token.range().len()))
                }
                Kind::Mark(b'(' | b'[' | b'{') => depth += 1,
                Kind::Mark(b')' | b']' | b'}') => depth -= 1,
                Kind::Mark(b',' | b';') => chain = 0,
                _ => chain += 1,
            }
            (chain <= limits::CHAIN && depth <= limits::NESTING as isize).then_some(())?;
        }
        Some(blanked)
    }

    /// The file of this `mod name;`, by the rules of the Rust reference.
    fn module_file(&self, around: &Pending) -> Pending {
        let path_in = |attributes: &[Range<usize>]| {
            attributes.iter().find_map(|range| path_attribute(&self.file.text[range.clone()]))
        };
        let beside = self.file.path.parent().unwrap_or(Path::new(""));
        let mut folder = around.folder.clone();
        for (depth, (name, attributes)) in self.item.inside.iter().enumerate() {
            folder = match path_in(attributes) {
                Some(path) if depth == 0 => beside.join(path),
                path => folder.join(path.as_deref().unwrap_or(unraw(name))),
            };
        }
        let name = unraw(self.ident());
        let (path, folder) = match path_in(&self.item.attributes) {
            Some(path) => {
                let path = if self.item.inside.is_empty() { beside } else { &folder }.join(path);
                (path.clone(), path.parent().unwrap_or(Path::new("")).to_owned())
            }
            None if folder.join(format!("{name}.rs")).exists() => {
                (folder.join(format!("{name}.rs")), folder.join(name))
            }
            None => (folder.join(name).join("mod.rs"), folder.join(name)),
        };
        Pending {
            path,
            folder,
            module: [&self.module[..], &[self.ident().to_owned()]].concat(),
            truth: self.item.truth,
        }
    }
}

fn path_attribute(attribute: &str) -> Option<String> {
    let value = attribute
        .trim_start_matches(['#', '[', ' '])
        .strip_prefix("path")?
        .trim_start()
        .strip_prefix('=')?;
    syn::parse_str::<syn::LitStr>(value.strip_suffix(']')?).ok().map(|path| path.value())
}
