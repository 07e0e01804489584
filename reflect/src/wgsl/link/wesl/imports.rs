//! A module's `import` statements as a flat list.

use wesl::syntax::{ImportContent, ImportStatement, ModulePath, PathOrigin};

/// One imported name, whatever its condition.
pub(super) struct Import {
    /// What the importing module calls it.
    pub alias: String,
    pub module: ModulePath,
    /// A declaration of `module`, or a module below it.
    pub item: String,
    pub is_published: bool,
}

impl Import {
    /// The module that it names if its item is a declaration, and the one if that is a module.
    pub fn paths(&self) -> [ModulePath; 2] {
        [self.module.clone(), self.module.clone().join([self.item.clone()])]
    }
}

pub(super) fn flatten<'a>(
    statements: impl IntoIterator<Item = &'a ImportStatement>,
    importer: &ModulePath,
) -> Vec<Import> {
    let mut imports = Vec::new();
    for statement in statements {
        let is_published = statement.attributes.iter().any(|attribute| attribute.is_publish());
        let start = statement.path.as_ref().map(|path| importer.join_path(path));
        let mut pending = vec![(start, &statement.content)];
        while let Some((module, content)) = pending.pop() {
            match content {
                ImportContent::Item(item) => imports.extend(module.map(|module| Import {
                    alias: item.rename.as_ref().unwrap_or(&item.ident).to_string(),
                    module,
                    item: item.ident.to_string(),
                    is_published,
                })),
                ImportContent::Collection(parts) => pending.extend(parts.iter().map(|part| {
                    let mut names = part.path.iter().cloned();
                    let package = |name| ModulePath::new(PathOrigin::Package(name), Vec::new());
                    let base = module.clone().or_else(|| names.next().map(package));
                    (base.map(|base| base.join(names)), &part.content)
                })),
            }
        }
    }
    imports
}
