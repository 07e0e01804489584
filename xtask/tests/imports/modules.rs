//! A crate's modules, the paths that each names, and the module that a path leads to.

use std::{collections::BTreeMap, fs, path::Path};

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Item, ItemMod, UseTree, Visibility};

pub type Segments = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// The paths that the code names, as written. A re-export is not among them.
    pub paths: Vec<Segments>,
    /// What `use` brings into scope, by name.
    aliases: Vec<(String, Segments)>,
}

/// The modules by their paths. The root's path is empty.
#[derive(Default)]
pub struct Crate(pub BTreeMap<Segments, Module>);

impl Crate {
    pub fn read(root: &Path) -> Self {
        Self::parse(&fs::read_to_string(root).unwrap(), root.parent().unwrap())
    }

    pub fn parse(text: &str, folder: &Path) -> Self {
        let mut modules = Self::default();
        modules.add(&[], &syn::parse_file(text).unwrap().items, folder, folder);
        modules
    }

    /// `#[path]` is relative to `here`, and other child modules lie in `folder`.
    fn add(&mut self, path: &[String], items: &[Item], here: &Path, folder: &Path) {
        let mut module = self.0.remove(path).unwrap_or_default();
        for item in items.iter().filter(|item| !is_for_tests(item)) {
            match item {
                Item::Mod(child) => self.add_child(path, child, here, folder),
                Item::Use(import) => {
                    let aliases = flatten(&import.tree, &[]);
                    if matches!(import.vis, Visibility::Inherited) {
                        module.paths.extend(aliases.iter().map(|(_, path)| path.clone()));
                    }
                    module.aliases.extend(aliases);
                }
                _ => scan(item.to_token_stream(), &mut module.paths),
            }
        }
        self.0.insert(path.to_vec(), module);
    }

    fn add_child(&mut self, parent: &[String], child: &ItemMod, here: &Path, folder: &Path) {
        let name = child.ident.to_string();
        let folder = folder.join(name.trim_start_matches("r#"));
        let path = [parent, &[name]].concat();
        if let Some((_, items)) = &child.content {
            return self.add(&path, items, &folder, &folder);
        }
        // The files that `#[cfg_attr]` chooses between count as one module.
        let given = child.attrs.iter().filter_map(path_attribute).map(|file| here.join(file));
        let usual = [folder.with_extension("rs"), folder.join("mod.rs")];
        let usual = usual.into_iter().filter(|file| file.exists());
        let files: Vec<_> = given.map(|it| (it, true)).chain(usual.map(|it| (it, false))).collect();
        assert!(!files.is_empty(), "no file for {}", folder.display());
        for (file, is_given) in files {
            let items = syn::parse_file(&fs::read_to_string(&file).unwrap()).unwrap().items;
            let here = file.parent().unwrap();
            self.add(&path, &items, here, if is_given { here } else { &folder });
        }
    }

    /// The modules that define what `path` names in `from`. `#[cfg]` can give a name several.
    pub fn resolve(&self, from: &[String], path: &[String]) -> Vec<Segments> {
        self.follow(from, path, false, 0)
    }

    /// A name that is unknown where a path starts is local or of another crate. After a module's
    /// name (`is_inside`), it is an item of that module.
    fn follow(&self, at: &[String], path: &[String], is_inside: bool, hops: u8) -> Vec<Segments> {
        let Some((name, rest)) = path.split_first() else { return vec![at.to_vec()] };
        let child = [at, std::slice::from_ref(name)].concat();
        let aliases = self.0[at].aliases.iter().filter(|(alias, _)| alias == name);
        let aliases: Vec<_> = aliases.map(|(_, target)| [target, rest].concat()).collect();
        match name.as_str() {
            "crate" => self.follow(&[], rest, true, hops),
            "self" => self.follow(at, rest, true, hops),
            "super" => self.follow(&at[..at.len().saturating_sub(1)], rest, true, hops),
            _ if self.0.contains_key(&child) => self.follow(&child, rest, true, hops),
            // `use png;` is its own target.
            _ if hops == 8 => Vec::new(),
            _ if aliases.is_empty() && is_inside => vec![at.to_vec()],
            _ => aliases.iter().flat_map(|path| self.follow(at, path, false, hops + 1)).collect(),
        }
    }
}

fn is_for_tests(item: &Item) -> bool {
    let attributes = match item {
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Mod(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => return false,
    };
    attributes.iter().any(|attribute| {
        let text = attribute.meta.to_token_stream().to_string().replace(' ', "");
        text == "test" || text == "cfg(test)" || text.starts_with("cfg(all(test,")
    })
}

/// The file of `#[path = "…"]`, or of `#[cfg_attr(…, path = "…")]`.
fn path_attribute(attribute: &Attribute) -> Option<String> {
    let text = attribute.meta.to_token_stream().to_string().replace(' ', "");
    let (before, file) = text.rsplit_once("path=\"")?;
    (before.is_empty() || before.starts_with("cfg_attr(")).then_some(file.split('"').next()?.into())
}

/// Each name that a `use` brings into scope, with its path.
fn flatten(tree: &UseTree, prefix: &[String]) -> Vec<(String, Segments)> {
    let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => flatten(&path.tree, &with(&path.ident)),
        UseTree::Group(group) => group.items.iter().flat_map(|it| flatten(it, prefix)).collect(),
        UseTree::Name(it) if it.ident == "self" => {
            vec![(prefix[prefix.len() - 1].clone(), prefix.to_vec())]
        }
        UseTree::Name(it) => vec![(it.ident.to_string(), with(&it.ident))],
        UseTree::Rename(it) => vec![(it.rename.to_string(), with(&it.ident))],
        UseTree::Glob(_) => vec![("*".into(), prefix.to_vec())],
    }
}

/// Finds paths in tokens rather than in the tree, so that those in macro calls count.
fn scan(tokens: TokenStream, paths: &mut Vec<Segments>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is = |at: usize, sign| matches!(tokens.get(at), Some(TokenTree::Punct(it)) if it.as_char() == sign);
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let start = at;
        at += 1;
        match token {
            TokenTree::Ident(word) if word == "pub" => {
                // The path in `pub(in crate::x)` is no import.
                at += usize::from(
                    tokens.get(at).is_some_and(|it| it.to_string().starts_with("(in ")),
                );
            }
            TokenTree::Ident(word) if word == "use" => {
                let end = (at..tokens.len()).find(|&at| is(at, ';')).unwrap_or(at);
                if let Ok(tree) = syn::parse2(tokens[at..end].iter().cloned().collect()) {
                    paths.extend(flatten(&tree, &[]).into_iter().map(|(_, path)| path));
                    at = end;
                }
            }
            TokenTree::Ident(word) => {
                let mut path = vec![word.to_string()];
                while let Some(TokenTree::Ident(next)) = tokens.get(at + 2)
                    && is(at, ':')
                    && is(at + 1, ':')
                {
                    path.push(next.to_string());
                    at += 3;
                }
                // A lone word in lower case may be a variable or a field with a module's name.
                let is_type = path[0].starts_with(char::is_uppercase)
                    && !(start > 1 && is(start - 1, ':') && is(start - 2, ':'));
                if path.len() > 1 || is_type {
                    paths.push(path);
                }
            }
            TokenTree::Group(group) => scan(group.stream(), paths),
            _ => {}
        }
    }
}
