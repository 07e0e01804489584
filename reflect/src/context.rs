//! What every stage is given, and what it leaves for the next.

use std::{collections::BTreeMap, sync::Arc};

use crate::{
    Diagnostic, SourceFile, diagnostic::Fallible, loader::Loader, model::VariantDefine,
    options::Options,
};

/// A variable that is to be read without the functions that use it.
#[cfg_attr(not(all(feature = "bevy", feature = "wesl")), allow(dead_code))]
pub(crate) struct Selected {
    pub file: Arc<SourceFile>,
    /// What WESL calls the file.
    pub module: String,
    pub name: String,
}

/// What a reader works with while it reads one input.
pub(crate) struct Context<'a> {
    pub options: &'a Options,
    pub loader: &'a mut Loader,
    /// The defines of the input's `@variants`. The values of one variant are in `options`.
    pub variant_defines: &'a [VariantDefine],
    /// If set, linkers keep only these variables and what their declarations need.
    pub selection: Option<&'a [Selected]>,
    pub diagnostics: Vec<Diagnostic>,
    /// The files that the input imports, or would under other defines.
    pub imports: Vec<Arc<SourceFile>>,
    /// The GLSL vertex stage that has the name of the input.
    pub vertex_stage: Option<Arc<SourceFile>>,
    /// The macros of the input that stand for a number, which tags may name.
    pub numeric_macros: Vec<(String, f64)>,
    pub tagged_defines: Vec<crate::outline::TaggedDefine>,
    /// The entries of [`Options::values`] that fit a tunable. They are known only in a second reading.
    pub values: BTreeMap<String, Vec<f64>>,
    /// What the first reading found.
    pub tunables: Vec<crate::model::Tunable>,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a Options, loader: &'a mut Loader) -> Self {
        Self {
            options,
            loader,
            variant_defines: &[],
            selection: None,
            diagnostics: Vec::new(),
            imports: Vec::new(),
            vertex_stage: None,
            numeric_macros: Vec::new(),
            tagged_defines: Vec::new(),
            values: BTreeMap::new(),
            tunables: Vec::new(),
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The value of a result; its error is recorded.
    pub fn keep<T>(&mut self, result: Fallible<T>) -> Option<T> {
        result.map_err(|error| self.diagnostics.push(*error)).ok()
    }
}
