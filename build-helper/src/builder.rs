//! The entry point of a build script, and all talk with Cargo.

use std::{env, path::PathBuf};

use tweakgen_reflect::{Severity, model::VariantDefine};

use crate::{
    config::{Config, Math, Target},
    define::Define,
    incremental, versions,
};

/// Options that a build script computes. They add to those of `[package.metadata.tweakgen]`.
///
/// Relative paths start at the package's folder. `cargo tweakgen` does not see these options.
///
/// ```no_run
/// let lights = if std::env::var_os("CARGO_FEATURE_MOBILE").is_some() { 2 } else { 8 };
/// tweakgen_build::Builder::new().shaders("assets/shaders").define("LIGHTS", lights).generate();
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "call `generate` to use these options"]
pub struct Builder(pub(crate) Config);

impl Builder {
    /// No options beyond those of the manifest.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a shader, or all in a folder and below. Once any is named, `shaders/` is read only if
    /// it is named too.
    pub fn shaders(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.shaders.push(path.into());
        self
    }

    /// Reads the annotated Rust of a crate root, or of those in a folder. Once any is named, neither
    /// the manifest's `rust` nor the package's own roots are read.
    pub fn rust(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.rust.get_or_insert_default().push(path.into());
        self
    }

    /// Looks for imports in a folder, without generating modules for its files.
    pub fn include(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.include.push(folder.into());
        self
    }

    /// Names the root folder of a WESL package: `import name::a::b;` then reads `a.wesl` in it.
    pub fn package(mut self, name: impl Into<String>, root: impl Into<PathBuf>) -> Self {
        self.0.packages.insert(name.into(), root.into());
        self
    }

    /// Defines a name in every shader. `true` makes a flag, which only serves conditions, and `false`
    /// leaves the name undefined even if the manifest defines it.
    pub fn define(mut self, name: impl Into<String>, value: impl Into<Define>) -> Self {
        let mut more = Config::default();
        if let Some(value) = value.into().0 {
            more.defines.insert(name.into(), value);
        } else {
            more.undefined.push(name.into());
        }
        self.0.extend(more);
        self
    }

    /// Compiles one shader with each of these values for a define, as if its `@variants` listed them.
    pub fn variants(
        mut self,
        shader: impl Into<PathBuf>,
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<Define>>,
    ) -> Self {
        let values = values.into_iter().map(|value| value.into().into_value()).collect();
        let define = VariantDefine { name: name.into(), values };
        self.0.variants.entry(shader.into()).or_default().push(define);
        self
    }

    /// Makes one type of structs with one name and shape, and one layout of groups with the same
    /// bindings, though each shader declares its own.
    pub fn share(mut self, share: bool) -> Self {
        self.0.share = Some(share);
        self
    }

    /// Pads each uniform to a multiple of 16 bytes, as WebGL2 needs. Without this call, a build for
    /// wasm32 does so.
    pub fn webgl(mut self, webgl: bool) -> Self {
        self.0.webgl = Some(webgl);
        self
    }

    /// Names the encoding of the shaders that are not UTF-8, UTF-16 or UTF-32, by a WHATWG label
    /// such as `"gbk"`. Any but `"windows-1252"` needs the `encodings` feature.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.0.encoding = Some(label.into());
        self
    }

    /// Chooses among code for wgpu, materials for Bevy and plain data for any renderer.
    pub fn target(mut self, target: Target) -> Self {
        self.0.target = Some(target);
        self
    }

    /// Chooses the types of vectors and matrices.
    pub fn math(mut self, math: Math) -> Self {
        self.0.math = Some(math);
        self
    }

    /// Derives one more trait, such as `serde::Serialize`, for each struct and enum of values.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.0.derives.push(path.into());
        self
    }

    /// Derives one more trait, such as `bytemuck::Pod`, for each struct that only vertex buffers hold.
    pub fn vertex_derive(mut self, path: impl Into<String>) -> Self {
        self.0.vertex_derives.push(path.into());
        self
    }

    /// Declares shaders to be stages of one pipeline. The module `name` then has their merged groups.
    pub fn pipeline(
        mut self,
        name: impl Into<String>,
        shaders: impl IntoIterator<Item = impl Into<PathBuf>>,
    ) -> Self {
        self.0.pipelines.insert(name.into(), shaders.into_iter().map(Into::into).collect());
        self
    }

    /// Uses the templates in a folder in place of the built-in ones of the same name.
    ///
    /// Their variables, and the hidden items that they call, may change with any release.
    pub fn templates(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.templates = Some(folder.into());
        self
    }

    /// Does what [`generate`](crate::generate) does, with these options.
    pub fn generate(self) {
        let (Some(root), Some(out_dir)) =
            (env::var_os("CARGO_MANIFEST_DIR"), env::var_os("OUT_DIR"))
        else {
            return show(
                Severity::Error,
                "`generate` works only in a build script that Cargo runs",
            );
        };
        let config = Config { cfg: crate::crate_roots::cfg_of_build(), ..self.0 };
        let mismatch = versions::check(root.as_ref());
        let report = incremental::build(root.into(), config, out_dir.as_ref());
        let stand_in =
            crate::watched::stand_in_for_missing_folder(&report.usual_folder, out_dir.as_ref());
        for path in report.watched.iter().chain(&stand_in) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        for (severity, text) in report.messages.iter().chain(&mismatch) {
            show(*severity, text);
        }
    }
}

/// Cargo takes one line at a time, and puts the severity before each.
fn show(severity: Severity, text: &str) {
    let severity = severity.name();
    for line in
        text.strip_prefix(severity).map_or(text, |text| text.trim_start_matches([':', ' '])).lines()
    {
        // Cargo trims a line, which would push the snippet out of line.
        let guard = if line.starts_with(' ') { "\u{200b}" } else { "" };
        println!("cargo::{severity}={guard}{line}");
    }
}
