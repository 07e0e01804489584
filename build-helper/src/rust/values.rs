//! The Rust types of shader types, and expressions for their values.

use tweakgen_reflect::model::{Number, StructId, Type};
use tweakgen_schema::{Scalar, color::ColorSpace};

use crate::config::Math;

/// A larger array goes on the heap. No usual uniform is this large.
const LARGEST_INLINE_ARRAY: u64 = 64 << 10;
/// serde knows no longer array.
const LONGEST_SERDE_ARRAY: u32 = 32;

pub(crate) fn is_boxed(ty: &Type) -> bool {
    matches!(ty, Type::Array { count: Some(count), stride, .. } if u64::from(*count) * u64::from(*stride) > LARGEST_INLINE_ARRAY)
}

pub(crate) fn scalar_type(scalar: Scalar) -> &'static str {
    if scalar == Scalar::F16 { "tweakgen::f16" } else { scalar.name() }
}

/// An `f64` literal.
pub(crate) fn float(number: f64) -> String {
    format!("{number:?}")
}

pub(crate) fn number(scalar: Scalar, number: Number) -> String {
    match (scalar, number) {
        (Scalar::Bool, _) => (f64::from(number) != 0.0).to_string(),
        (Scalar::F16, _) => {
            format!("tweakgen::f16::from_f32_const({})", float(scalar.tidy(number.into())))
        }
        (Scalar::F32 | Scalar::F64, _) => float(scalar.tidy(number.into())),
        (_, Number::Whole(whole)) => whole.to_string(),
        // The largest 64-bit integers round up as floats; a cast brings them back.
        (Scalar::U64, Number::Float(whole)) => (whole as u64).to_string(),
        (_, Number::Float(whole)) => (whole as i64).to_string(),
    }
}

pub(crate) fn has_long_array(ty: &Type) -> bool {
    matches!(ty, Type::Array { element, count, .. } if *count > Some(LONGEST_SERDE_ARRAY) || has_long_array(element))
}

/// The type through which serde_with serialises arrays of any length.
pub(crate) fn serde_adapter(ty: &Type) -> String {
    match ty {
        Type::Array { element, .. } => array_of(ty, &serde_adapter(element)),
        _ => "rt::Same".to_owned(),
    }
}

fn array_of(array: &Type, element: &str) -> String {
    match array {
        Type::Array { count: Some(count), .. } if is_boxed(array) => {
            format!("rt::Box<[{element}; {count}]>")
        }
        Type::Array { count: Some(count), .. } => format!("[{element}; {count}]"),
        _ => format!("rt::Vec<{element}>"),
    }
}

/// Spells types and values inside one module.
pub(crate) struct Spelling<'a> {
    pub math: Math,
    /// With this, the vectors that can be colours have Bevy's type for this space.
    pub color: Option<ColorSpace>,
    pub struct_name: &'a dyn Fn(StructId) -> String,
}

impl Spelling<'_> {
    pub fn ty(&self, ty: &Type) -> String {
        match (ty, self.library_type(ty)) {
            (_, Some(name)) if self.math == Math::Mint => {
                format!("{name}<{}>", ty.scalar().map_or("", scalar_type))
            }
            (_, Some(name)) => name,
            (Type::Scalar(scalar), _) => scalar_type(*scalar).to_owned(),
            (Type::Vector(scalar, rows), _) => format!("[{}; {rows}]", scalar_type(*scalar)),
            (Type::Matrix { scalar, columns, rows, .. }, _) => {
                format!("[[{}; {rows}]; {columns}]", scalar_type(*scalar))
            }
            (Type::Array { element, .. }, _) => array_of(ty, &self.ty(element)),
            (Type::Struct(id), _) => (self.struct_name)(*id),
        }
    }

    /// The expression for `numbers`, which repeat until `ty` is full. It is constant unless it holds a struct.
    pub fn value(&self, ty: &Type, numbers: &[Number]) -> String {
        let part = |index: usize, size: usize| {
            (0..size).map(|at| numbers[(index * size + at) % numbers.len()]).collect::<Vec<_>>()
        };
        let parts: Vec<String> = match *ty {
            Type::Scalar(scalar) => return number(scalar, numbers[0]),
            Type::Struct(id) => return format!("{}::default()", (self.struct_name)(id)),
            Type::Array { count: None, .. } => return "rt::Vec::new()".to_owned(),
            Type::Array { ref element, count: Some(count), .. }
                if numbers.len() <= element.number_count() =>
            {
                let each = self.value(element, numbers);
                return if is_boxed(ty) {
                    format!("rt::boxed(|_| {each})")
                } else {
                    format!("[{each}; {count}]")
                };
            }
            Type::Array { ref element, count: Some(count), .. } => (0..count as usize)
                .map(|index| self.value(element, &part(index, element.number_count())))
                .collect(),
            Type::Vector(scalar, rows) => {
                part(0, rows as usize).into_iter().map(|it| number(scalar, it)).collect()
            }
            Type::Matrix { scalar, columns, rows, .. } => {
                // glam builds a matrix from plain arrays.
                let inner = Spelling {
                    math: if self.math == Math::Mint { Math::Mint } else { Math::Arrays },
                    color: None,
                    ..*self
                };
                (0..columns as usize)
                    .map(|index| {
                        inner.value(&Type::Vector(scalar, rows), &part(index, rows as usize))
                    })
                    .collect()
            }
        };
        let list = parts.join(", ");
        match (self.library_type(ty), ty) {
            (Some(name), _) if self.math == Math::Mint => {
                let fields: Vec<_> = "xyzw"
                    .chars()
                    .zip(&parts)
                    .map(|(axis, part)| format!("{axis}: {part}"))
                    .collect();
                format!("{name} {{ {} }}", fields.join(", "))
            }
            (Some(name), Type::Matrix { .. }) => format!("{name}::from_cols_array_2d(&[{list}])"),
            (Some(name), Type::Vector(_, 3)) if self.color_type(ty).is_some() => {
                format!("{name}::rgb({list})")
            }
            (Some(name), _) => format!("{name}::new({list})"),
            (None, _) if is_boxed(ty) => format!("rt::Box::new([{list}])"),
            (None, _) if parts.iter().all(|part| *part == parts[0]) => {
                format!("[{}; {}]", parts[0], parts.len())
            }
            (None, _) => format!("[{list}]"),
        }
    }

    pub fn color_type(&self, ty: &Type) -> Option<&'static str> {
        Some(match self.color.filter(|_| matches!(ty, Type::Vector(Scalar::F32, 3 | 4)))? {
            ColorSpace::Linear => "bevy::color::LinearRgba",
            ColorSpace::Srgb => "bevy::color::Srgba",
        })
    }

    /// The type of glam, mint or Bevy for a vector or a matrix, without its parameter.
    pub fn library_type(&self, ty: &Type) -> Option<String> {
        if let Some(color) = self.color_type(ty) {
            return Some(color.to_owned());
        }
        let glam_prefix = |scalar| match scalar {
            Scalar::F32 => Some(""),
            Scalar::F64 => Some("D"),
            Scalar::I32 => Some("I"),
            Scalar::U32 => Some("U"),
            _ => None,
        };
        Some(match (self.math, ty) {
            (Math::Glam, &Type::Vector(scalar, rows)) => {
                format!("tweakgen::glam::{}Vec{rows}", glam_prefix(scalar)?)
            }
            (Math::Glam, &Type::Matrix { scalar, columns, rows, .. }) if columns == rows => {
                format!("tweakgen::glam::{}Mat{rows}", glam_prefix(scalar)?)
            }
            (Math::Mint, Type::Vector(_, rows)) => format!("tweakgen::mint::Vector{rows}"),
            (Math::Mint, Type::Matrix { columns, rows, .. }) if columns == rows => {
                format!("tweakgen::mint::ColumnMatrix{rows}")
            }
            (Math::Mint, Type::Matrix { columns, rows, .. }) => {
                format!("tweakgen::mint::ColumnMatrix{rows}x{columns}")
            }
            _ => return None,
        })
    }
}
