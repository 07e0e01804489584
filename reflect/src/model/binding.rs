//! Bound resources.

use std::collections::BTreeSet;

use super::{Contents, Feature, Item, Stage};

/// A variable with a `@group` and a `@binding`.
#[derive(Clone, Debug)]
pub struct Binding {
    /// Its declaration.
    pub item: Item,
    /// Its `@group`.
    pub group: u32,
    /// Its `@binding`.
    pub binding: u32,
    /// What it takes.
    pub resource: Resource,
    /// The length of a binding array.
    pub count: Option<u32>,
    /// The stages of the entry points that use it.
    pub visibility: BTreeSet<Stage>,
}

/// What a binding takes.
#[derive(Clone, Debug)]
pub enum Resource {
    /// A uniform or storage buffer.
    Buffer {
        /// Uniform or storage.
        kind: BufferKind,
        /// What it holds.
        contents: Contents,
        /// The fewest bytes that may be bound.
        min_size: u32,
        /// Whether it is under `@dynamic`.
        dynamic: bool,
    },
    /// A sampled or depth texture.
    Texture {
        /// What a texel reads as.
        sample_type: SampleType,
        /// The shape of its view.
        dimension: Dimension,
        /// Whether it has several samples a pixel.
        multisampled: bool,
    },
    /// A storage texture.
    StorageTexture {
        /// What the shader may do with it.
        access: Access,
        /// Its texel format. `Debug` prints the name of the same `wgpu::TextureFormat`.
        format: naga::StorageFormat,
        /// The shape of its view.
        dimension: Dimension,
    },
    /// A sampler.
    Sampler(SamplerKind),
    /// A `texture_external`.
    ExternalTexture,
    /// An `acceleration_structure`.
    AccelerationStructure {
        /// Whether a hit gives its vertices.
        vertex_return: bool,
    },
}

/// The address space and access of a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BufferKind {
    /// `var<uniform>`
    Uniform,
    /// `var<storage, read>`
    ReadOnly,
    /// `var<storage, read_write>`
    ReadWrite,
}

/// Declares an enum whose variants have a name in JSON.
macro_rules! named {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $text:literal),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $(#[doc = concat!("`", $text, "`")] $variant),* }

        impl $name {
            /// The name in JSON.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $text),* }
            }
        }
    };
}

named! {
    /// What a texel reads as.
    SampleType { Float = "float", UnfilterableFloat = "unfilterable_float", Depth = "depth", Sint = "sint", Uint = "uint" }
}
named! {
    /// The shape of a texture view. The variants are named as in wgpu.
    Dimension { D1 = "1d", D2 = "2d", D2Array = "2d_array", Cube = "cube", CubeArray = "cube_array", D3 = "3d" }
}
named! {
    /// What a shader may do with a storage texture. The variants are named as in wgpu.
    Access { ReadOnly = "read", WriteOnly = "write", ReadWrite = "read_write", Atomic = "atomic" }
}
named! {
    /// What a sampler may do. The variants are named as in wgpu.
    SamplerKind { Filtering = "filtering", NonFiltering = "non_filtering", Comparison = "comparison" }
}

impl Resource {
    /// The `kind` in JSON.
    pub const fn kind_name(&self) -> &'static str {
        match self {
            Self::Buffer { kind: BufferKind::Uniform, .. } => "uniform",
            Self::Buffer { .. } => "storage",
            Self::Texture { .. } => "texture",
            Self::StorageTexture { .. } => "storage_texture",
            Self::Sampler(_) => "sampler",
            Self::ExternalTexture => "external_texture",
            Self::AccelerationStructure { .. } => "acceleration_structure",
        }
    }

    /// Whether a shader may write to it.
    pub fn is_writable(&self) -> bool {
        match self {
            Self::Buffer { kind, .. } => *kind == BufferKind::ReadWrite,
            Self::StorageTexture { access, .. } => *access != Access::ReadOnly,
            _ => false,
        }
    }
}

impl Binding {
    /// What a layout with this binding needs of a device, beyond what the shader's code does.
    pub fn features(&self) -> impl Iterator<Item = Feature> + use<> {
        let mut features = match self.resource {
            Resource::StorageTexture { access, format, .. } => storage_features(format, access),
            _ => Vec::new(),
        };
        if self.resource.is_writable() && self.visibility.contains(&Stage::Vertex) {
            features.push("VERTEX_WRITABLE_STORAGE");
        }
        features.into_iter().map(Feature)
    }
}

/// What a storage texture needs, by wgpu's table of guaranteed format features.
fn storage_features(format: naga::StorageFormat, access: Access) -> Vec<&'static str> {
    use Access::{Atomic, ReadOnly, ReadWrite, WriteOnly};
    use naga::StorageFormat as F;
    let (of_format, guaranteed): (_, &[Access]) = match format {
        F::R32Uint | F::R32Sint => (None, &[ReadOnly, WriteOnly, ReadWrite, Atomic]),
        F::R32Float => (None, &[ReadOnly, WriteOnly, ReadWrite]),
        F::R64Uint => (Some("TEXTURE_INT64_ATOMIC"), &[ReadOnly, WriteOnly, Atomic]),
        F::Bgra8Unorm if access == WriteOnly => (Some("BGRA8UNORM_STORAGE"), &[WriteOnly]),
        F::R16Unorm
        | F::R16Snorm
        | F::Rg16Unorm
        | F::Rg16Snorm
        | F::Rgba16Unorm
        | F::Rgba16Snorm => (Some("TEXTURE_FORMAT_16BIT_NORM"), &[ReadOnly, WriteOnly]),
        F::Rgba8Unorm
        | F::Rgba8Snorm
        | F::Rgba8Uint
        | F::Rgba8Sint
        | F::Rgba16Uint
        | F::Rgba16Sint
        | F::Rgba16Float
        | F::Rg32Uint
        | F::Rg32Sint
        | F::Rg32Float
        | F::Rgba32Uint
        | F::Rgba32Sint
        | F::Rgba32Float => (None, &[ReadOnly, WriteOnly]),
        _ => (None, &[]),
    };
    let mut features = Vec::from_iter(of_format);
    if access == Atomic {
        features.push("TEXTURE_ATOMIC");
    }
    if !guaranteed.contains(&access) {
        features.push("TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES");
    }
    features
}
