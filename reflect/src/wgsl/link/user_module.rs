//! The user's files among the imports of a shader of Bevy.

use std::{fmt::Display, sync::Arc};

use crate::SourceFile;

pub(crate) struct UserModule {
    pub file: Arc<SourceFile>,
    /// What WESL calls the file.
    pub path: String,
    /// The positions of the modules that it imports.
    pub imports: Vec<usize>,
}

/// Lists `root` and all that `imports_of` leads to, each file once.
pub(super) fn follow<Path: Display>(
    root: (Arc<SourceFile>, Path),
    mut imports_of: impl FnMut(&Arc<SourceFile>, &Path) -> Vec<(Arc<SourceFile>, Path)>,
) -> Vec<UserModule> {
    let (mut found, mut modules) = (vec![root], Vec::new());
    while let Some((file, path)) = found.get(modules.len()) {
        let mut module =
            UserModule { file: file.clone(), path: path.to_string(), imports: Vec::new() };
        for import in imports_of(file, path) {
            let known = found.iter().position(|(file, _)| Arc::ptr_eq(file, &import.0));
            module.imports.push(known.unwrap_or(found.len()));
            if known.is_none() {
                found.push(import);
            }
        }
        modules.push(module);
    }
    modules
}
