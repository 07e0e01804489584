//! From a path to the item that it names. It follows `use`, and otherwise goes by what is unique.

use super::{
    items::ItemKind,
    tree::{ItemId, Tree},
};

/// What a path names.
pub(super) enum Resolved {
    Item(ItemId),
    /// Nothing of this package. It has the path's last segment, as that is called at its source.
    Foreign(String),
    Ambiguous,
}

impl Tree {
    /// Resolves `path`, as it is written in the item `from`, among items of `kinds`.
    pub fn resolve(&self, from: ItemId, path: &[String], kinds: &[ItemKind]) -> Resolved {
        let own = &self.entries[from];
        let named = |name: &str| {
            self.named(name)
                .filter(|&id| kinds.contains(&self.entries[id].item.kind))
                .collect::<Vec<_>>()
        };
        let is_in = |id: &ItemId, module: &[String]| {
            self.entries[*id].root == own.root && self.entries[*id].module == module
        };
        if let [name] = path
            && let Some(&id) = named(name).iter().find(|id| is_in(id, &own.module))
        {
            return Resolved::Item(id);
        }
        let path = self
            .imported(from, &path[0])
            .map_or(path.to_vec(), |full| [&full, &path[1..]].concat());
        let Some((name, qualifier)) = path.split_last() else { return Resolved::Ambiguous };
        let mut module = own.module.clone();
        for segment in qualifier {
            match segment.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" | "Self" => {}
                _ => module.push(segment.clone()),
            }
        }
        let candidates = named(name);
        if let Some(&id) = candidates.iter().find(|id| is_in(id, &module)) {
            return Resolved::Item(id);
        }
        let is_library = |first: &String| {
            [
                "std",
                "core",
                "alloc",
                "glam",
                "mint",
                "cgmath",
                "nalgebra",
                "tweakgen",
                "tweakgen_core",
            ]
            .contains(&first.as_str())
        };
        // It comes through a glob, a re-export, or from the library of the same package.
        let in_own_root: Vec<_> =
            candidates.iter().copied().filter(|&id| self.entries[id].root == own.root).collect();
        let below =
            |id: &&ItemId| self.entries[**id].module.starts_with(&module) && !qualifier.is_empty();
        match (&in_own_root[..], &candidates[..]) {
            _ if qualifier.first().is_some_and(is_library) || candidates.is_empty() => {
                Resolved::Foreign(name.clone())
            }
            (&[id], _) | (_, &[id]) => Resolved::Item(id),
            _ => match (
                in_own_root.iter().filter(below).collect::<Vec<_>>().as_slice(),
                own.module.split_last(),
            ) {
                ([id], _) => Resolved::Item(**id),
                (_, Some((_, parent))) => candidates
                    .iter()
                    .find(|id| is_in(id, parent))
                    .map_or(Resolved::Ambiguous, |&id| Resolved::Item(id)),
                _ => Resolved::Ambiguous,
            },
        }
    }

    /// The path that a `use` beside `from` gives `name`.
    fn imported(&self, from: ItemId, name: &str) -> Option<Vec<String>> {
        let may_import = |id: &ItemId| {
            let entry = &self.entries[*id];
            entry.item.kind == ItemKind::Use
                && entry.item.truth != super::cfg::Truth::Off
                && self.is_beside(*id, from)
                && entry.file.text[entry.item.range.clone()].contains(name)
        };
        (0..self.entries.len()).filter(may_import).find_map(|id| match self.parse(id)? {
            syn::Item::Use(import) => find_in_use(&import.tree, name),
            _ => None,
        })
    }
}

fn find_in_use(tree: &syn::UseTree, name: &str) -> Option<Vec<String>> {
    match tree {
        syn::UseTree::Path(path) => {
            Some([vec![path.ident.to_string()], find_in_use(&path.tree, name)?].concat())
        }
        syn::UseTree::Name(leaf) => (leaf.ident == name).then(|| vec![name.to_owned()]),
        syn::UseTree::Rename(leaf) => (leaf.rename == name).then(|| vec![leaf.ident.to_string()]),
        syn::UseTree::Group(group) => group.items.iter().find_map(|tree| find_in_use(tree, name)),
        syn::UseTree::Glob(_) => None,
    }
}

pub(super) fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}
