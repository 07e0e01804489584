//! A shader, as far as its host is concerned.

mod binding;
mod defaults;
mod device_limits;
mod entry;
mod interface;
mod rust;
mod types;
mod variant;
mod vertex;
mod vertex_format;

use std::{collections::BTreeSet, sync::Arc};

pub use binding::{Access, Binding, BufferKind, Dimension, Resource, SampleType, SamplerKind};
pub use defaults::{ControlSource, DefaultPlace, Syntax};
pub use device_limits::{Limit, Limits};
pub use entry::{EntryPoint, Stage};
pub use interface::ReloadableUniform;
pub use rust::{HostField, HostKind, HostType, Initial, RustItems, RustStruct, TweakInvocation};
use tweakgen_schema::Descriptor;
pub use types::{Meaning, Member, Struct, StructId, Type, Value};
pub use variant::{DefineValue, VariantDefine, VariantSelection};
pub use vertex::{
    Attribute, BufferLayout, Element, LayoutTag, VERTEX_ALIGNMENT, VertexBuffer, VertexTags,
};
pub use vertex_format::{NumberKind, VertexFormat};

use crate::{SourceFile, Span};

/// A valid shader. With `@variants` it is the first variant, and holds the others.
#[derive(Clone, Debug)]
pub struct Shader {
    /// Its file's name without the extension, or the name of the constant that holds it.
    pub name: String,
    /// The file that was given.
    pub file: Arc<SourceFile>,
    /// The GLSL vertex stage that was read with it.
    pub vertex_file: Option<Arc<SourceFile>>,
    /// The WGSL that wgpu receives. Every offset here is of this very text.
    pub code: String,
    /// Each struct comes after those that it holds.
    pub structs: Vec<Struct>,
    /// Those under `@export`, which get a Rust type even if no variable holds them.
    pub exported_structs: Vec<StructId>,
    /// In source order.
    pub bindings: Vec<Binding>,
    /// Each `var<immediate>`. An entry point uses one at most.
    pub immediates: Vec<Immediate>,
    /// Those of a type that Rust can spell.
    pub constants: Vec<Constant>,
    /// In source order.
    pub overrides: Vec<Override>,
    /// In source order.
    pub entry_points: Vec<EntryPoint>,
    /// What the code needs of a device. [`Binding::features`] has what its layout needs.
    pub features: BTreeSet<Feature>,
    /// The controls of each declaration that has or could have any, in source order.
    pub descriptors: Vec<Descriptor>,
    /// The declaration behind each control.
    pub sources: Vec<ControlSource>,
    /// The defines, constants and overrides that have controls.
    pub tunables: Vec<Tunable>,
    /// What it takes for granted about colours and the screen.
    pub convention: Convention,
    /// How its picture will differ from that of its usual host. `preview` and `render` warn of each.
    pub notes_for_preview: Vec<String>,
    /// The names of its `@variants`, in the order written.
    pub variant_defines: Vec<VariantDefine>,
    /// For each of `variant_defines`, the position of the value that it has here.
    pub choice: Vec<usize>,
    /// The other combinations, the first name varying slowest.
    pub other_variants: Vec<Shader>,
}

/// What a shader takes for granted about colours and the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// It reads and writes linear light, and the pointer's y counts from the top.
    #[default]
    WebGpu,
    /// It reads and writes a file's own values, and the pointer's y counts from the bottom.
    OpenGl,
}

impl Shader {
    /// The files that were given for it, as opposed to imported.
    pub fn own_files(&self) -> impl Iterator<Item = &Arc<SourceFile>> {
        self.vertex_file.iter().chain([&self.file])
    }

    /// One with nothing in it yet.
    pub(crate) fn empty(file: &Arc<SourceFile>) -> Self {
        Self {
            name: file.path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            file: file.clone(),
            vertex_file: None,
            code: String::new(),
            structs: Vec::new(),
            exported_structs: Vec::new(),
            bindings: Vec::new(),
            immediates: Vec::new(),
            constants: Vec::new(),
            overrides: Vec::new(),
            entry_points: Vec::new(),
            features: BTreeSet::new(),
            descriptors: Vec::new(),
            sources: Vec::new(),
            tunables: Vec::new(),
            convention: Convention::default(),
            notes_for_preview: Vec::new(),
            variant_defines: Vec::new(),
            choice: Vec::new(),
            other_variants: Vec::new(),
        }
    }
}

/// The name of a constant of `wgpu::Features`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Feature(pub &'static str);

/// What every declaration has.
#[derive(Clone, Debug)]
pub struct Item {
    /// In the source's own spelling.
    pub name: String,
    /// The prose of its doc comment.
    pub doc: String,
    /// The place of its name.
    pub site: Span,
    /// A [`digest`](crate::digest) of its tags, without those for vertices. It is 0 with none.
    pub tags: u64,
}

impl Item {
    /// Its name behind that of its file.
    pub fn qualified_name(&self) -> String {
        format!("{}::{}", self.site.file.name, self.name)
    }
}

/// What a buffer or an immediate holds.
#[derive(Clone, Debug)]
pub struct Contents {
    /// Its type and default.
    pub value: Value,
    /// Its position in [`Shader::descriptors`].
    pub descriptor: usize,
}

/// A `var<immediate>`.
#[derive(Clone, Debug)]
pub struct Immediate {
    /// Its declaration.
    pub item: Item,
    /// What it holds.
    pub contents: Contents,
}

/// One number of a constant. An `f64` would not hold every 64-bit integer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// A float of any width.
    Float(f64),
    /// An integer of any width, or a `bool`.
    Whole(i128),
}

impl From<Number> for f64 {
    fn from(number: Number) -> Self {
        match number {
            Number::Float(float) => float,
            Number::Whole(whole) => whole as f64,
        }
    }
}

/// A `const`.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its declaration.
    pub item: Item,
    /// A type without structs.
    pub ty: Type,
    /// All of its numbers, in memory order.
    pub numbers: Vec<Number>,
}

/// A tagged `#define`, `const` or `override`. [`Options::values`](crate::Options::values) changes it.
#[derive(Clone, Debug)]
pub struct Tunable {
    /// Its declaration.
    pub item: Item,
    /// A type without structs.
    pub ty: Type,
    /// Its position in [`Shader::descriptors`].
    pub descriptor: usize,
    /// Whether [`Shader::code`] has another value for it than the source.
    pub has_given_value: bool,
    /// Whether it takes the type that each use wants.
    pub(crate) is_abstract: bool,
}

/// An `override`.
#[derive(Clone, Debug)]
pub struct Override {
    /// Its declaration.
    pub item: Item,
    /// What wgpu knows it by: its `@id`, or else its name in [`Shader::code`].
    pub key: String,
    /// Its scalar type, with what its tags add.
    pub value: Value,
    /// Whether a pipeline may leave it out.
    pub has_initializer: bool,
}
