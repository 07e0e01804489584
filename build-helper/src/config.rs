//! The options of a run, wherever they came from.

use std::{
    collections::{BTreeMap, BTreeSet},
    hash::{Hash, Hasher},
    path::PathBuf,
};

use tweakgen_reflect::model::VariantDefine;

/// The types that vectors and matrices have in generated code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Math {
    /// `[f32; 3]`, and `[[f32; 4]; 4]` by columns.
    #[default]
    Arrays,
    /// glam's types where it has one, otherwise arrays. Needs the `glam` feature of `tweakgen`.
    Glam,
    /// mint's types. Needs the `mint` feature of `tweakgen`.
    Mint,
}

/// What generated code is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// wgpu, through the `tweakgen` crate.
    #[default]
    Wgpu,
    /// Any renderer: only structs, controls, binding numbers and shader text, on `tweakgen-core`.
    Data,
    /// Bevy's materials, through the `tweakgen-bevy` crate. Needs the `bevy` feature.
    Bevy,
}

pub(crate) const PIPELINES_NEED_WGPU: &str =
    "`pipelines` merges wgpu's layouts, which only `target = \"wgpu\"` generates";

/// Relative paths start at the package's folder.
#[derive(Clone, Debug, Default)]
pub struct Config {
    /// The name of the Cargo package, if a manifest was read.
    pub package: String,
    /// Files and folders. With none, the [usual folder](Self::usual_folder) is read if it is there.
    pub shaders: Vec<PathBuf>,
    /// Where imports are looked for, before the folders among `shaders`.
    pub include: Vec<PathBuf>,
    /// The root folder of each WESL package, by its name.
    pub packages: BTreeMap<String, PathBuf>,
    /// The roots of Rust crates, or folders of them. With `None`, those of the package.
    pub rust: Option<Vec<PathBuf>>,
    /// What holds for `#[cfg]`, as in `unix` and `feature=fog`.
    pub cfg: BTreeSet<String>,
    /// An empty value makes a flag.
    pub defines: BTreeMap<String, String>,
    /// Names that [`Self::extend`] takes out of the defines before these.
    pub undefined: Vec<String>,
    /// What some shaders have in place of `@variants`, or over it.
    pub variants: BTreeMap<PathBuf, Vec<VariantDefine>>,
    /// Whether equal structs and groups are shared without an import. `None` means no.
    pub share: Option<bool>,
    /// Whether uniforms are padded as WebGL2 needs. With `None`, the target decides.
    pub webgl: Option<bool>,
    /// The WHATWG label of the encoding of the files that are not Unicode.
    pub encoding: Option<String>,
    /// `None` means wgpu.
    pub target: Option<Target>,
    /// `None` means arrays, and for Bevy its glam.
    pub math: Option<Math>,
    /// Paths of further derive macros.
    pub derives: Vec<String>,
    /// The derives that only vertex structs get.
    pub vertex_derives: Vec<String>,
    /// The shaders of each pipeline, by its name.
    pub pipelines: BTreeMap<String, Vec<PathBuf>>,
    /// A folder whose templates replace the built-in ones of the same name.
    pub templates: Option<PathBuf>,
}

impl Config {
    /// Whether equal structs and groups are shared.
    pub fn shares(&self) -> bool {
        self.share == Some(true)
    }

    pub(crate) fn is_for_wgpu(&self) -> bool {
        self.target.unwrap_or_default() == Target::Wgpu
    }

    pub(crate) fn is_for_bevy(&self) -> bool {
        self.target == Some(Target::Bevy)
    }

    pub(crate) fn math(&self) -> Math {
        self.math.unwrap_or(if self.is_for_bevy() { Math::Glam } else { Math::Arrays })
    }

    /// Where shaders are looked for if none is named.
    pub fn usual_folder(&self) -> &'static str {
        if self.is_for_bevy() { "assets/shaders" } else { "shaders" }
    }

    /// The crate that generated code depends on.
    pub(crate) fn runtime_crate(&self) -> &'static str {
        if self.target == Some(Target::Data) { "tweakgen_core" } else { "tweakgen" }
    }

    /// Whether uniforms are padded as WebGL2 needs.
    pub fn pads_for_webgl(&self) -> bool {
        self.webgl.unwrap_or_else(|| self.cfg.contains("target_arch=wasm32"))
    }

    /// Adds `more`, which wins where both set an option.
    pub fn extend(&mut self, more: Self) {
        self.shaders.extend(more.shaders);
        self.include.extend(more.include);
        self.packages.extend(more.packages);
        self.rust = more.rust.or(self.rust.take());
        self.cfg.extend(more.cfg);
        self.defines.retain(|name, _| !more.undefined.contains(name));
        self.undefined.extend(more.undefined);
        self.defines.extend(more.defines);
        for (file, defines) in more.variants {
            self.variants.entry(file).or_default().extend(defines);
        }
        self.share = more.share.or(self.share);
        self.webgl = more.webgl.or(self.webgl);
        self.encoding = more.encoding.or(self.encoding.take());
        self.target = more.target.or(self.target);
        self.math = more.math.or(self.math);
        self.derives.extend(more.derives);
        self.vertex_derives.extend(more.vertex_derives);
        self.pipelines.extend(more.pipelines);
        self.templates = more.templates.or(self.templates.take());
    }
}

impl Hash for Config {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self {
            package,
            shaders,
            include,
            packages,
            rust,
            cfg,
            defines,
            undefined,
            variants,
            share,
            webgl,
            encoding,
            target,
            math,
            derives,
            vertex_derives,
            pipelines,
            templates,
        } = self;
        (package, shaders, include, packages, rust, cfg, defines, undefined, share, webgl)
            .hash(state);
        (encoding, target, math, derives, vertex_derives, pipelines, templates).hash(state);
        for (file, defines) in variants {
            for VariantDefine { name, values } in defines {
                let values: Vec<_> = values.iter().map(ToString::to_string).collect();
                (file, name, values).hash(state);
            }
        }
    }
}
