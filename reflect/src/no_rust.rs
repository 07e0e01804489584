//! Stands in for the reader of Rust when its feature is off.

use std::{path::PathBuf, sync::Arc};

use crate::{
    SourceFile,
    context::Context,
    diagnostic::{Fallible, feature_is_off},
    loader::Loader,
    model::{LayoutTag, RustItems, Shader},
    rust_vertex::RustVertex,
};

pub(crate) struct Crates {
    pub inline_shaders: Vec<(String, Arc<SourceFile>)>,
}

impl Crates {
    /// Names the feature in a root that calls `tweak!`.
    pub fn read(roots: &[PathBuf], context: &mut Context<'_>) -> Self {
        for path in roots {
            // Not through the loader, or every edit of Rust would rerun the build script.
            let bytes = std::fs::read(path).unwrap_or_default();
            let file = SourceFile::new(path.clone(), path.display().to_string(), &bytes);
            let call = ["tweakgen::tweak!", "tweakgen_core::tweak!"]
                .iter()
                .find_map(|it| file.text.find(it));
            let call = call.map(|at| file.span(at..at));
            context
                .diagnostics
                .extend(call.map(|site| feature_is_off(&site, "annotated Rust", "rust")));
        }
        Self { inline_shaders: Vec::new() }
    }

    pub fn vertex_struct(&mut self, _: &LayoutTag, _: &mut Loader) -> Fallible<Option<RustVertex>> {
        Ok(None)
    }

    pub fn struct_names(&self) -> impl Iterator<Item = &str> {
        std::iter::empty()
    }

    pub fn finish(self, _: &[&Shader], _: &mut Context<'_>) -> RustItems {
        RustItems::default()
    }
}
