//! What the caller of a run chooses.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::PathBuf,
};

use crate::{
    CodePage,
    model::{VariantDefine, VariantSelection},
};

/// What applies to every file of a run.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Files under this folder are named relative to it.
    pub base: PathBuf,
    /// The name of the Cargo package at `base`, with which the owners of stored values start.
    pub package: String,
    /// Where imports are looked for, after the importing file's folder.
    pub include_dirs: Vec<PathBuf>,
    /// The root folder of each WESL package, by its name.
    pub packages: BTreeMap<String, PathBuf>,
    /// Names for `#ifdef`, each with its replacement, which may be empty.
    pub defines: BTreeMap<String, String>,
    /// What some files have in place of `@variants`, or over it.
    pub variants: BTreeMap<PathBuf, Vec<VariantDefine>>,
    /// The variants to read, where not all are needed. It must not be empty.
    pub only_variants: Option<Vec<VariantSelection>>,
    /// Whether uniforms are padded as WebGL2 needs.
    pub webgl: bool,
    /// Whether shaders are read as materials. `options_for_bevy` sets this.
    pub bevy: bool,
    /// The [label](CodePage::for_label) of the encoding of the files that are not Unicode.
    pub encoding: Option<String>,
    /// Whether to work out vertex buffers, for which `@layout` may read other shaders and the Rust.
    pub vertex_buffers: bool,
    /// The roots of the Rust crates to read.
    pub rust: Vec<PathBuf>,
    /// If `rust` is empty, the roots of the crates whose structs shaders may import. Nothing else of
    /// them is reported.
    pub importable_rust: Vec<PathBuf>,
    /// What holds for `#[cfg]`, as in `unix` and `feature=fog`.
    pub cfg: BTreeSet<String>,
    /// What to read in place of some files.
    pub overlays: BTreeMap<PathBuf, Vec<u8>>,
    /// Numbers for [tunables](crate::model::Shader::tunables) in place of the source's, in memory order. A key is
    /// a name, or a [qualified](crate::model::Item::qualified_name) one. A key that
    /// fits no tunable is ignored. The
    /// tunables' controls keep the source's defaults. With `only_variants`, the value of a
    /// [variant's control](VariantDefine::control) chooses the variant.
    pub values: BTreeMap<String, Vec<f64>>,
}

impl Options {
    /// The code page that `encoding` names.
    ///
    /// # Errors
    /// As for [`CodePage::for_label`].
    pub fn code_page(&self) -> Result<Option<CodePage>, String> {
        self.encoding.as_deref().map(CodePage::for_label).transpose()
    }

    /// The text that a run takes from the bytes of a file.
    #[cfg(feature = "write-back")]
    pub fn decode(&self, bytes: &[u8]) -> String {
        let code_page = self.code_page().unwrap_or_default();
        crate::SourceFile::with_code_page(PathBuf::new(), String::new(), bytes, code_page)
            .text
            .clone()
    }
}
