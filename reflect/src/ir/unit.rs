//! What a language's reader hands over.

use std::sync::Arc;

use tweakgen_schema::color::ColorSpace;

use super::{Evaluated, Validated};
use crate::{
    SourceFile,
    outline::{Declaration, Outline},
    source::MappedText,
};

/// What a language's reader hands over.
pub(crate) struct Unit<'a> {
    pub file: &'a Arc<SourceFile>,
    /// The text that `module` was parsed from.
    pub source: &'a MappedText,
    pub module: &'a naga::Module,
    /// `None` for a module that is not valid. Its tags are still checked.
    pub validated: Option<&'a Validated>,
    pub outline: &'a Outline,
    /// Constants that naga does not keep, by their linked names.
    pub more_constants: Vec<(String, Evaluated)>,
    pub numeric_macros: Vec<(String, f64)>,
    pub tagged_defines: Vec<crate::outline::TaggedDefine>,
    pub color_space: ColorSpace,
    /// Whether it has only the declarations of a material, without the functions that use them.
    pub is_material: bool,
    /// For a translated module, whose own types are not the source's.
    pub declared: Option<&'a Declared>,
}

/// The buffers' types as the source declares them.
#[derive(Default)]
pub(crate) struct Declared {
    /// Each after those that it holds.
    pub structs: Vec<DeclaredStruct>,
    /// By their names in the outline.
    pub variables: std::collections::HashMap<String, DeclaredVariable>,
}

pub(crate) struct DeclaredStruct {
    pub declaration: Declaration,
    pub size: u32,
    /// Each with its offset.
    pub members: Vec<(crate::model::Type, u32)>,
}

pub(crate) struct DeclaredVariable {
    pub ty: crate::model::Type,
    /// Its members are named without it, in the source and in the paths of controls.
    pub is_anonymous: bool,
}
