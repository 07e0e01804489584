//! A shader as a material of Bevy.

use tweakgen_schema::Descriptor;

use super::SamplerKind;

/// The trait of Bevy that a material has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MaterialKind {
    /// `Material`
    Mesh3d,
    /// `MaterialExtension`, over `StandardMaterial`.
    Extension,
    /// `Material2d`
    Mesh2d,
    /// `UiMaterial`
    Ui,
}

impl MaterialKind {
    /// Its name in `@material` and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Mesh3d => "3d",
            Self::Extension => "extension",
            Self::Mesh2d => "2d",
            Self::Ui => "ui",
        }
    }

    /// The `@group` of its bindings.
    pub const fn group(self) -> u32 {
        match self {
            Self::Mesh3d | Self::Extension => 3,
            Self::Mesh2d => 2,
            Self::Ui => 1,
        }
    }
}

/// The variants are named as in Bevy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it")]
pub enum AlphaMode {
    Opaque,
    Mask,
    Blend,
    Premultiplied,
    Add,
    Multiply,
}

/// What Bevy needs to know of a shader in order to draw with it.
#[derive(Clone, Debug)]
pub struct Material {
    /// What it is drawn on.
    pub kind: MaterialKind,
    /// From `@material`.
    pub alpha: Option<AlphaMode>,
    /// The asset path of its fragment stage, unless that is Bevy's own.
    pub fragment: Option<String>,
    /// The asset path of its vertex stage, unless that is Bevy's own.
    pub vertex: Option<String>,
    /// Whether its fragment stage also serves the deferred pass.
    pub is_deferred: bool,
    /// In order of binding, over all variants.
    pub fields: Vec<MaterialField>,
    /// The bytes of all uniforms, one after another.
    pub uniform_size: u32,
    /// The controls of all uniforms, with offsets among those bytes. A `u32` follows them for each
    /// define that varies.
    pub descriptor: Descriptor,
    /// What a compiled program relies on: each part in words, with a digest.
    pub interface: Vec<(String, u64)>,
    /// The asset paths of the shader and of the user's modules, each with a digest of its text.
    pub files: Vec<(String, u64)>,
}

impl Material {
    /// What each uniform's bytes are padded to, as WebGL2 needs.
    pub const UNIFORM_ALIGNMENT: u32 = 16;
}

/// A binding that is no sampler.
#[derive(Clone, Debug)]
pub struct MaterialField {
    /// Its `@binding`.
    pub binding: u32,
    /// For a uniform, where it starts among the bytes of all uniforms.
    pub offset: u32,
    /// For a texture, the `@binding` and the kind of each sampler that comes from its image.
    pub samplers: Vec<(u32, SamplerKind)>,
}
