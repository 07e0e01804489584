//! Sizes and alignments: by WGSL's rules, so that a uniform can hold the struct, or by those of a mirror.

use tweakgen_schema::Scalar;

use crate::{
    annotation::TagKind,
    limits,
    model::{RustItems, RustType, StructId, Type},
    outline::Declaration,
};

/// What arrays and structs in a uniform are aligned to.
pub(super) const UNIFORM_ALIGNMENT: u32 = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    Wgsl,
    ReprC,
    /// Those of Bevy's `ShaderType`: WGSL's for a storage buffer.
    ShaderType,
}

pub(super) fn number(name: &'static str, scalar: Scalar, rules: Rules) -> SizedType {
    let bits = name[1..].parse::<u32>().ok().filter(|_| rules == Rules::ReprC);
    let size = bits.map_or(scalar.size(), |bits| bits / 8);
    SizedType { ty: RustType::Number(name, scalar), size, align: size }
}

/// Fills in a matrix's stride too.
pub(super) fn of_math_type(mut ty: RustType, is_simd: bool, rules: Rules) -> SizedType {
    let (scalar, rows, columns) = match ty {
        RustType::Vector(scalar, rows) => (scalar, rows, 1),
        RustType::Matrix { scalar, rows, columns, .. } => (scalar, rows, columns),
        RustType::Quaternion(scalar) => (scalar, 4, 1),
        RustType::Color(_) => (Scalar::F32, 4, 1),
        _ => (Scalar::F32, 1, 1),
    };
    let padded = rows.next_power_of_two() * scalar.size();
    let (column, align) = match rules {
        Rules::Wgsl | Rules::ShaderType => {
            (if columns == 1 { rows * scalar.size() } else { padded }, padded)
        }
        Rules::ReprC if is_simd => (padded, 16),
        Rules::ReprC => (rows * scalar.size(), scalar.size()),
    };
    if let RustType::Matrix { stride, .. } = &mut ty {
        *stride = column;
    }
    SizedType { ty, size: column * columns, align }
}

/// Up to four numbers are a vector, and a square of floats is a matrix. `None` if it is too large.
pub(super) fn array(element: SizedType, count: u32, reading: Reading) -> Option<SizedType> {
    let is_short = (2..=4).contains(&count) && reading.rules == Rules::Wgsl;
    let (stride, align) = match element.ty {
        RustType::Number(name, scalar) if is_short && name == scalar.name() => {
            return Some(of_math_type(RustType::Vector(scalar, count), false, Rules::Wgsl));
        }
        RustType::Vector(scalar, rows)
            if is_short && rows == count && scalar.is_float() && !reading.no_matrix =>
        {
            return Some(of_math_type(
                RustType::Matrix { scalar, columns: count, rows, stride: 0, is_glam: false },
                false,
                Rules::Wgsl,
            ));
        }
        _ if reading.rules != Rules::Wgsl => {
            (element.size.next_multiple_of(element.align), element.align)
        }
        // A shader reads them as vectors of four, since a uniform has no array of scalars.
        RustType::Number(..) | RustType::Bool | RustType::Enum { .. } | RustType::Text => {
            (element.size, UNIFORM_ALIGNMENT)
        }
        _ => (
            element.size.next_multiple_of(UNIFORM_ALIGNMENT.max(element.align)),
            UNIFORM_ALIGNMENT.max(element.align),
        ),
    };
    let size = stride
        .checked_mul(count)
        .filter(|&size| size <= limits::UNIFORM_BYTES)?
        .next_multiple_of(align);
    Some(SizedType { ty: RustType::Array(Box::new(element.ty), count, stride), size, align })
}

/// As a member of another struct, where a uniform wants it alone in its rows of 16 bytes.
pub(super) fn of_struct(id: StructId, items: &RustItems) -> SizedType {
    SizedType {
        ty: RustType::Annotated(id),
        size: items.structs[id.0].size.next_multiple_of(UNIFORM_ALIGNMENT),
        align: UNIFORM_ALIGNMENT,
    }
}

/// Places fields one after another.
pub(super) struct Placer {
    end: u32,
    pub align: u32,
}

impl Placer {
    pub fn new(align: u32) -> Self {
        Self { end: 0, align }
    }

    pub fn place(&mut self, field: &SizedType) -> u32 {
        let offset = self.end.next_multiple_of(field.align);
        // Past the limit the struct is refused, so its later offsets do not matter.
        self.end = (offset + field.size).min(2 * limits::UNIFORM_BYTES);
        self.align = self.align.max(field.align);
        offset
    }

    pub fn size(&self) -> u32 {
        self.end.next_multiple_of(self.align)
    }
}

/// The type as tags and controls see it. `None` for one that they do not.
pub(super) fn model_type(ty: &RustType) -> Option<Type> {
    Some(match *ty {
        RustType::Number(_, scalar) => Type::Scalar(scalar),
        RustType::Bool => Type::Scalar(Scalar::Bool),
        RustType::Text => Type::Scalar(Scalar::U32),
        RustType::Enum { ref variants, .. } => {
            Type::Scalar(if variants.iter().any(|(_, number)| *number < 0) {
                Scalar::I32
            } else {
                Scalar::U32
            })
        }
        RustType::Vector(scalar, rows) => Type::Vector(scalar, rows),
        RustType::Quaternion(scalar) => Type::Vector(scalar, 4),
        RustType::Color(_) => Type::Vector(Scalar::F32, 4),
        RustType::Matrix { scalar, columns, rows, stride, .. } => {
            Type::Matrix { scalar, columns, rows, stride }
        }
        RustType::Array(ref element, count, stride) => {
            Type::Array { element: Box::new(model_type(element)?), count: Some(count), stride }
        }
        RustType::Annotated(id) => Type::Struct(id),
        RustType::Plain(..) | RustType::Opaque => return None,
    })
}

/// A type with its size and alignment under some [`Rules`].
#[derive(Clone)]
pub(super) struct SizedType {
    pub ty: RustType,
    pub size: u32,
    pub align: u32,
}

/// How a type is read.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub rules: Rules,
    /// Whether `[[f32; 4]; 4]` is four vectors rather than a matrix.
    pub no_matrix: bool,
    /// Whether `f16` is known. Generated code has no conversion for it.
    pub takes_f16: bool,
    pub depth: usize,
}

impl Reading {
    pub const MIRROR: Self =
        Self { rules: Rules::ReprC, no_matrix: true, takes_f16: false, depth: 0 };
    pub const SHADER_TYPE: Self = Self { rules: Rules::ShaderType, ..Self::MIRROR };
    pub const VERTEX: Self = Self { takes_f16: true, ..Self::MIRROR };

    pub fn of(declaration: &Declaration) -> Self {
        let no_matrix = [TagKind::Color, TagKind::Widget]
            .into_iter()
            .any(|kind| declaration.annotation.has(kind));
        Self { rules: Rules::Wgsl, no_matrix, takes_f16: false, depth: 0 }
    }
}
