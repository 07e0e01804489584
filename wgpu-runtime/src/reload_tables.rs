//! What generated code tells hot reload about the shaders that it was generated from.

use tweakgen_schema::ShaderInterface;

/// How the generator read a module's shaders. Paths start at `root`.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the other fields are those of the configuration")]
pub struct Origin {
    pub root: &'static str,
    pub package: &'static str,
    pub stages: &'static [ShaderSource],
    pub include: &'static [&'static str],
    pub packages: &'static [(&'static str, &'static str)],
    pub defines: &'static [(&'static str, &'static str)],
    pub rust: &'static [&'static str],
    pub cfg: &'static [&'static str],
    pub webgl: bool,
    pub encoding: Option<&'static str>,
}

/// One shader of an [`Origin`].
#[derive(Clone, Copy, Debug)]
pub struct ShaderSource {
    /// The path of its module.
    pub label: &'static str,
    /// Empty if it lies outside the package.
    pub file: &'static str,
    /// The GLSL vertex stage that is read with it.
    pub vertex_file: Option<&'static str>,
    /// The constant that holds it, in a Rust file.
    pub constant: Option<&'static str>,
    /// What the configuration has in place of its `@variants`.
    pub configured_variants: &'static [(&'static str, &'static [&'static str])],
    /// The `@group` and `@binding` of each uniform whose Rust type has another shader's tags.
    pub borrowed_tags: &'static [(u32, u32)],
    /// At least one.
    pub variants: &'static [CompiledVariant],
    /// Those of its variants, each once.
    pub interfaces: &'static [ShaderInterface],
}

/// One variant of a [`ShaderSource`], as it was compiled.
#[derive(Clone, Copy, Debug)]
pub struct CompiledVariant {
    /// The value of each define that tells it from the others.
    pub selection: &'static [(&'static str, &'static str)],
    /// Differs with any change of its code or of a control.
    pub fingerprint: u64,
    /// A position in [`ShaderSource::interfaces`].
    pub interface: usize,
    /// The index and the label of each generated layout that serves it.
    pub groups: &'static [(u32, &'static str)],
}

impl Origin {
    /// The fields that generated code leaves out.
    pub const DEFAULT: Self = Self {
        root: "",
        package: "",
        stages: &[],
        include: &[],
        packages: &[],
        defines: &[],
        rust: &[],
        cfg: &[],
        webgl: false,
        encoding: None,
    };
}

impl ShaderSource {
    /// The fields that generated code leaves out.
    pub const DEFAULT: Self = Self {
        label: "",
        file: "",
        vertex_file: None,
        constant: None,
        configured_variants: &[],
        borrowed_tags: &[],
        variants: &[],
        interfaces: &[],
    };
}

/// What a `Reloading` follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// One module. Groups follow it through `matching`.
    Module,
    /// Whatever its closure compiles. Groups follow it by themselves.
    Package,
}
