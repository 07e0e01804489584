//! Annotated Rust, as far as generated code is concerned.

use std::{ops::Range, sync::Arc};

use tweakgen_schema::{Descriptor, Scalar, Slot, color::ColorSpace};

use super::{MaterialKind, Shader, Struct, StructId};
use crate::{SourceFile, Span};

/// The annotated items of a package's Rust.
#[derive(Debug, Default)]
pub struct RustItems {
    /// The layout of each of `rust_structs`.
    pub structs: Vec<Struct>,
    /// Each comes after those that it holds.
    pub rust_structs: Vec<RustStruct>,
    /// The `tweak!` lines, each of which includes one generated file.
    pub invocations: Vec<TweakInvocation>,
    /// The declaration behind each control. Those of a mirror are its shader's.
    pub sources: Vec<super::ControlSource>,
    /// The files that have a tag, in the order of the module tree.
    pub files: Vec<Arc<SourceFile>>,
    /// The shader files that mirrors are held against.
    pub mirrored: Vec<Arc<SourceFile>>,
    /// Whether an annotated item has a syntax error, which is rustc's to report.
    pub is_broken: bool,
}

impl RustItems {
    /// Each file that has such items, as a shader with their layouts and controls and no code.
    pub fn by_file(&self) -> Vec<Shader> {
        let of_file = |file: &Arc<SourceFile>| {
            let is_here = |rust_struct: &RustStruct| {
                Arc::ptr_eq(&rust_struct.site.file, file) && !rust_struct.is_conditional
            };
            let mut structs = self.structs.clone();
            let mut is_held = vec![false; structs.len()];
            for (index, rust_struct) in self.rust_structs.iter().enumerate().rev() {
                structs[index].in_buffer &= is_held[index]
                    || (is_here(rust_struct) && rust_struct.kind != RustStructKind::Constants);
                let held = structs[index]
                    .members
                    .iter()
                    .filter_map(|member| member.value.ty.leaf_struct());
                for inner in held {
                    is_held[inner.0] |= structs[index].in_buffer;
                }
            }
            let mut rust_structs: Vec<_> =
                self.rust_structs.iter().filter(|rust_struct| is_here(rust_struct)).collect();
            rust_structs.sort_by_key(|rust_struct| rust_struct.site.range.start);
            let descriptors =
                rust_structs.iter().map(|rust_struct| rust_struct.descriptor.clone()).collect();
            (!rust_structs.is_empty()).then(|| Shader {
                structs,
                descriptors,
                ..Shader::empty(file)
            })
        };
        self.files.iter().filter_map(of_file).collect()
    }

    /// The struct that shaders import under `name`.
    pub fn imported_as(&self, name: &str) -> Option<&RustStruct> {
        let declaration = format!("struct {name} {{");
        self.rust_structs.iter().find(|rust_struct| {
            rust_struct.wgsl.lines().rfind(|line| line.ends_with('{')) == Some(&declaration)
        })
    }
}

/// A call of `tweakgen::tweak!`.
#[derive(Debug)]
pub struct TweakInvocation {
    /// The segments of its argument, without `r#`.
    pub key: Vec<String>,
    /// What it stands for: several where `#[cfg]`s choose among them, none after a syntax error.
    pub structs: Vec<StructId>,
}

/// A struct of the user's, or the tagged constants of a module.
#[derive(Debug)]
pub struct RustStruct {
    /// Which of those.
    pub kind: RustStructKind,
    /// Its name, as Rust spells it.
    pub ident: String,
    /// The modules from the crate's root to it, as Rust spells them.
    pub module: Vec<String>,
    /// Its `#[cfg]` attributes that only rustc can decide.
    pub conditions: Vec<String>,
    /// Whether it, or a module around it, has such an attribute.
    pub is_conditional: bool,
    /// In source order.
    pub fields: Vec<RustField>,
    /// Whether the user implements `Default` for it.
    pub has_default: bool,
    /// The first field that a shader cannot hold, with its type.
    pub cpu_only_field: Option<(String, String)>,
    /// What the tags make of its default value.
    pub defaults: Vec<(Slot, Initial)>,
    /// Its controls.
    pub descriptor: Descriptor,
    /// The struct in WGSL, after the structs that it holds. Empty for a mirror, and for a struct that
    /// no shader can hold.
    pub wgsl: String,
    /// The place of its name.
    pub site: Span,
}

/// What a [`RustStruct`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RustStructKind {
    /// A struct that is laid out by WGSL's rules.
    Struct,
    /// A `#[repr(C)]` struct under `@mirrors`.
    Mirror,
    /// A `ShaderType` under `@mirrors`.
    ShaderTypeMirror,
    /// An `AsBindGroup` under `@mirrors`, whose fields lie among the bytes of the material's uniforms.
    MaterialMirror {
        /// That of the shader.
        kind: MaterialKind,
        /// The bytes of the uniforms that it has fields for, rather than a conversion.
        held: Vec<Range<u32>>,
    },
    /// Constants, whose struct is generated.
    Constants,
}

/// A default from a tag.
#[derive(Clone, Debug, PartialEq)]
pub enum Initial {
    /// All numbers of a slot.
    Numbers(Vec<f64>),
    /// A string.
    Text(String),
}

/// A field of a [`RustStruct`].
#[derive(Clone, Debug)]
pub struct RustField {
    /// As Rust spells it; for a constant, the constant's name.
    pub ident: String,
    /// Bytes from the start of its struct.
    pub offset: u32,
    /// How it converts.
    pub ty: RustType,
    /// Its type as it is written.
    pub spelling: String,
    /// Its `#[cfg]` attributes that only rustc can decide.
    pub conditions: Vec<String>,
}

/// A Rust type, by how it converts to numbers.
#[derive(Clone, Debug)]
pub enum RustType {
    /// A primitive number, and the scalar that holds it.
    Number(&'static str, Scalar),
    /// A `bool`.
    Bool,
    /// A `String`, or in a constant a `&str`.
    Text,
    /// An enum of unit variants.
    Enum {
        /// Its path where it is used.
        path: String,
        /// Each variant's identifier and number.
        variants: Vec<(String, i64)>,
        /// The position of the one under `#[default]`.
        default: usize,
    },
    /// Something that converts to and from `[scalar; rows]`.
    Vector(Scalar, u32),
    /// A glam quaternion.
    Quaternion(Scalar),
    /// A colour of Bevy, with the space of its four numbers.
    Color(ColorSpace),
    /// Columns of floats.
    Matrix {
        /// The type of each number.
        scalar: Scalar,
        /// Two to four.
        columns: u32,
        /// Two to four.
        rows: u32,
        /// Bytes from one column to the next.
        stride: u32,
        /// Whether it has glam's methods rather than conversions to and from arrays.
        is_glam: bool,
    },
    /// Elements, their number, and the bytes from one to the next.
    Array(Box<RustType>, u32, u32),
    /// Another annotated struct.
    Annotated(StructId),
    /// A struct inside a mirror, with its path.
    Plain(String, Vec<RustField>),
    /// Something that the panel never touches.
    Opaque,
}

impl RustType {
    /// The type inside all levels of array.
    pub fn leaf(&self) -> &Self {
        match self {
            Self::Array(element, ..) => element.leaf(),
            _ => self,
        }
    }
}
