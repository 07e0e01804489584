//! A shader, as far as its host is concerned.

mod binding;
mod defaults;
mod device_limits;
mod entry;
mod feature;
mod globals;
mod host;
mod interface;
mod item;
mod material;
mod rust;
mod shader;
mod stage;
mod types;
mod variant;
mod vertex;
mod vertex_format;
mod vertex_tags;

pub use binding::{Access, Binding, BufferKind, Dimension, Resource, SampleType, SamplerKind};
pub use defaults::{ControlSource, DefaultPlace, Syntax};
pub use device_limits::{Limit, Limits};
pub use entry::EntryPoint;
pub use feature::Feature;
pub use globals::{Constant, Contents, Immediate, Number, Override, Tunable};
#[doc(hidden)]
pub use host::{Host, HostValue};
pub use interface::ReloadableUniform;
pub use item::Item;
pub use material::{AlphaMode, Material, MaterialField, MaterialKind};
pub use rust::{
    Initial, RustField, RustItems, RustStruct, RustStructKind, RustType, TweakInvocation,
};
pub use shader::{Convention, Shader};
pub use stage::Stage;
pub(crate) use types::slot;
pub use types::{Meaning, Member, Struct, StructId, TaggedType, Type};
pub use variant::{DefineValue, VariantDefine, VariantSelection};
pub use vertex::{Attribute, BufferLayout, Element, VERTEX_ALIGNMENT, VertexBuffer};
pub use vertex_format::{NumberKind, VertexFormat};
pub use vertex_tags::{LayoutTag, VertexTags};

impl From<Number> for f64 {
    fn from(number: Number) -> Self {
        match number {
            Number::Float(float) => float,
            Number::Whole(whole) => whole as f64,
        }
    }
}
