//! The types of generated programs.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Int,
    Uint,
    Float,
    Bool,
}

pub const SCALARS: [Scalar; 4] = [Scalar::Int, Scalar::Uint, Scalar::Float, Scalar::Bool];

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    /// A scalar has one component.
    Vector(Scalar, u32),
    /// Columns and rows.
    Matrix(u32, u32),
    /// `int[4]`
    Array,
    /// With the [`MEMBERS`].
    Struct,
}

pub const INT: Type = Type::Vector(Scalar::Int, 1);
pub const FLOAT: Type = Type::Vector(Scalar::Float, 1);
pub const BOOL: Type = Type::Vector(Scalar::Bool, 1);

pub const MEMBERS: [(&str, Type); 4] = [
    ("a", FLOAT),
    ("b", Type::Vector(Scalar::Int, 2)),
    ("m", Type::Matrix(2, 2)),
    ("list", Type::Array),
];

impl Type {
    /// The members, elements, columns or components, each with what selects it.
    pub fn parts(self) -> Vec<(String, Self)> {
        let indexed =
            |count: u32, part| (0..count).map(|index| (format!("[{index}]"), part)).collect();
        match self {
            Self::Vector(_, 1) => Vec::new(),
            Self::Vector(scalar, count) => indexed(count, Self::Vector(scalar, 1)),
            Self::Matrix(columns, rows) => indexed(columns, Self::Vector(Scalar::Float, rows)),
            Self::Array => indexed(4, INT),
            Self::Struct => MEMBERS.map(|(name, ty)| (format!(".{name}"), ty)).into(),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Vector(scalar, 1) => {
                formatter.write_str(["int", "uint", "float", "bool"][scalar as usize])
            }
            Self::Vector(scalar, count) => {
                write!(formatter, "{}vec{count}", ["i", "u", "", "b"][scalar as usize])
            }
            Self::Matrix(columns, rows) => write!(formatter, "mat{columns}x{rows}"),
            Self::Array => formatter.write_str("int[4]"),
            Self::Struct => formatter.write_str("Record"),
        }
    }
}
