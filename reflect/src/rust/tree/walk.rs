//! Follows each `mod` to its file, and lists the items there.

use std::{
    cell::OnceCell,
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{Entry, Tree, unraw};
use crate::{
    Diagnostic, SourceFile,
    context::Context,
    lexer::{Kind, Token},
    panics::in_compiler,
    rust::{
        cfg::Truth,
        items::{self, ItemKind},
        lexer,
    },
};

/// A file to read, as one module.
struct Pending {
    path: PathBuf,
    /// Where the files of its modules are.
    folder: PathBuf,
    module: Vec<String>,
    truth: Truth,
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
                        context.diagnostics.push(Diagnostic::without_span(reason))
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
                vertex_declaration: None,
                parsed: OnceCell::new(),
            });
        }
        let comments: Vec<_> = comments.into_iter().map(Token::range).collect();
        if comments.iter().any(|comment| file.text[comment.clone()].contains('@')) {
            let mut in_comments = Vec::new();
            self.attach_comments(file, first, &comments, &mut in_comments);
            let is_tagged = !in_comments.is_empty()
                || self.entries[first..].iter().any(|entry| entry.declaration.is_some());
            self.is_broken |= is_tagged && !is_paired;
            // After a syntax error, the tags may well belong to something that could not be read.
            diagnostics
                .extend(in_comments.into_iter().filter(|_| is_paired && !self.has_unparsed.get()));
        }
        let modules = self.entries[first..]
            .iter()
            .filter(|entry| entry.item.kind == ItemKind::Module && entry.item.truth != Truth::Off);
        modules.map(|entry| entry.module_file(place)).collect()
    }
}

impl Entry {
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
    let literal = value.strip_suffix(']')?;
    in_compiler("syn", || syn::parse_str::<syn::LitStr>(literal)).ok().map(|path| path.value())
}
