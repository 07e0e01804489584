//! GLSL's types, and the declarations that have them.

use std::{fmt, rc::Rc};

use tweakgen_schema::Scalar;

use super::{
    opaque::Opaque,
    qualifiers::Qualifiers,
    syntax::{TextRange, Token},
};

/// Each scalar with its name, and with the prefix of its vectors and matrices. The first row counts.
const SCALARS: [(Scalar, &str, &str); 14] = [
    (Scalar::F32, "float", ""),
    (Scalar::I32, "int", "i"),
    (Scalar::U32, "uint", "u"),
    (Scalar::Bool, "bool", "b"),
    (Scalar::F64, "double", "d"),
    (Scalar::F16, "float16_t", "f16"),
    (Scalar::I16, "int16_t", "i16"),
    (Scalar::U16, "uint16_t", "u16"),
    (Scalar::I64, "int64_t", "i64"),
    (Scalar::U64, "uint64_t", "u64"),
    (Scalar::F32, "float32_t", "f32"),
    (Scalar::F64, "float64_t", "f64"),
    (Scalar::I32, "int32_t", "i32"),
    (Scalar::U32, "uint32_t", "u32"),
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Void,
    Numeric(Numeric),
    /// With its length, if it has one.
    Array(Rc<Type>, Option<u32>),
    Struct(Rc<Struct>),
    Opaque(Opaque),
}

/// A scalar has one row and one column, and a vector one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numeric {
    pub scalar: Scalar,
    pub rows: u32,
    pub columns: u32,
}

/// A struct, or the body of a block.
#[derive(Clone, Debug)]
pub(crate) struct Struct {
    pub name: Name,
    pub members: Vec<Variable>,
    /// From its first token to its `{`, and the end of its `}`.
    pub head: TextRange,
    pub end: usize,
    pub totals: Totals,
}

/// What a struct holds, with all the structs inside it. Counting anew could take exponential time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub numbers: usize,
    pub opaques: usize,
    pub members: usize,
    /// Levels of arrays and structs.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: Rc<str>,
    pub range: TextRange,
}

/// A member, or a global.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: Name,
    pub ty: Type,
    pub qualifiers: Qualifiers,
    /// The initialiser of a uniform or a constant.
    pub default: Option<InitialValue>,
    /// Its share of its declaration, up to its `,` or `;`.
    pub extent: TextRange,
    /// All of the declaration, which may have several variables.
    pub statement: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) struct InitialValue {
    /// Empty if no text is this value alone.
    pub range: TextRange,
    /// In memory order. `None` if the initialiser is no constant.
    pub numbers: Option<Vec<f64>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Signature {
    pub parameters: Vec<Parameter>,
    pub result: Type,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Parameter {
    pub ty: Type,
    pub direction: Direction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    In,
    Out,
    InOut,
    /// The memory that an atomic function works on.
    Atomic,
}

impl Name {
    pub fn supplied(text: &str) -> Self {
        Self { text: text.into(), range: TextRange::default() }
    }
}

impl From<Token<'_>> for Name {
    fn from(token: Token<'_>) -> Self {
        Self { text: token.text.into(), range: token.range }
    }
}

impl Variable {
    /// With no declaration in the text.
    pub fn bare(name: Name, ty: Type, qualifiers: Qualifiers) -> Self {
        let none = TextRange::default();
        Self { name, ty, qualifiers, default: None, extent: none, statement: none }
    }
}

impl Struct {
    pub fn new(name: Name, members: Vec<Variable>) -> Self {
        let mut totals = Totals::default();
        for inner in members.iter().map(|member| member.ty.totals()) {
            totals.numbers = totals.numbers.saturating_add(inner.numbers);
            totals.opaques = totals.opaques.saturating_add(inner.opaques);
            totals.members += 1 + inner.members;
            totals.depth = totals.depth.max(inner.depth + 1);
        }
        Self { name, members, head: TextRange::default(), end: 0, totals }
    }

    pub fn position(&self, member: &str) -> Option<usize> {
        self.members.iter().position(|it| *it.name.text == *member)
    }
}

/// Each definition is a type of its own.
impl PartialEq for Struct {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Numeric {
    pub const fn vector(scalar: Scalar, rows: u32) -> Self {
        Self { scalar, rows, columns: 1 }
    }

    pub fn parse(name: &str) -> Option<Self> {
        let side = |digit: &u8| u32::from(digit - b'0');
        let (prefix, rows, columns) = match name.as_bytes() {
            [prefix @ .., b'v', b'e', b'c', rows @ b'2'..=b'4'] => (prefix, side(rows), 1),
            [prefix @ .., b'm', b'a', b't', both @ b'2'..=b'4'] => (prefix, side(both), side(both)),
            [prefix @ .., b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] => {
                (prefix, side(rows), side(columns))
            }
            _ => return SCALARS.iter().find(|it| it.1 == name).map(|it| Self::vector(it.0, 1)),
        };
        let &(scalar, ..) = SCALARS.iter().find(|it| it.2.as_bytes() == prefix)?;
        (columns == 1 || scalar.is_float()).then_some(Self { scalar, rows, columns })
    }

    pub fn count(self) -> u32 {
        self.rows * self.columns
    }

    pub fn is_scalar(self) -> bool {
        self.rows == 1
    }

    pub fn is_matrix(self) -> bool {
        self.columns > 1
    }

    pub fn is_integer(self) -> bool {
        !self.scalar.is_float() && self.scalar != Scalar::Bool
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self.scalar, Scalar::U16 | Scalar::U32 | Scalar::U64)
    }

    pub fn with(self, scalar: Scalar) -> Self {
        Self { scalar, ..self }
    }

    pub fn transposed(self) -> Self {
        Self { rows: self.columns, columns: self.rows, ..self }
    }

    /// What an index gives, and how many of those there are: columns or components.
    pub fn parts(self) -> (Self, u32) {
        if self.is_matrix() {
            (Self::vector(self.scalar, self.rows), self.columns)
        } else {
            (Self::vector(self.scalar, 1), self.rows)
        }
    }
}

impl Type {
    pub const BOOL: Self = Self::vector(Scalar::Bool, 1);
    pub const INT: Self = Self::vector(Scalar::I32, 1);
    pub const UINT: Self = Self::vector(Scalar::U32, 1);
    pub const FLOAT: Self = Self::vector(Scalar::F32, 1);

    pub const fn vector(scalar: Scalar, rows: u32) -> Self {
        Self::Numeric(Numeric::vector(scalar, rows))
    }

    pub fn built_in(name: &str) -> Option<Self> {
        match Numeric::parse(name) {
            Some(numeric) => Some(Self::Numeric(numeric)),
            None if name == "void" => Some(Self::Void),
            None => Opaque::parse(name).map(Self::Opaque),
        }
    }

    pub fn numeric(&self) -> Option<Numeric> {
        if let Self::Numeric(numeric) = self { Some(*numeric) } else { None }
    }

    /// The type inside all levels of array.
    pub fn leaf(&self) -> &Self {
        match self {
            Self::Array(element, _) => element.leaf(),
            _ => self,
        }
    }

    /// What an index gives, and how many of those there are if that is known.
    pub fn element(&self) -> Option<(Self, Option<u32>)> {
        match self {
            Self::Array(element, length) => Some(((**element).clone(), *length)),
            Self::Numeric(numeric) if !numeric.is_scalar() => {
                let (part, count) = numeric.parts();
                Some((Self::Numeric(part), Some(count)))
            }
            _ => None,
        }
    }

    pub fn is_sized(&self) -> bool {
        match self {
            Self::Array(element, length) => length.is_some() && element.is_sized(),
            Self::Struct(body) => body.members.last().is_none_or(|last| last.ty.is_sized()),
            _ => true,
        }
    }

    /// An array without a length counts as one element.
    pub fn totals(&self) -> Totals {
        match self {
            Self::Void => Totals::default(),
            Self::Numeric(it) => Totals { numbers: it.count() as usize, ..Totals::default() },
            Self::Opaque(_) => Totals { opaques: 1, ..Totals::default() },
            Self::Struct(body) => body.totals,
            Self::Array(element, length) => {
                let (inner, length) = (element.totals(), length.unwrap_or(1) as usize);
                Totals {
                    numbers: inner.numbers.saturating_mul(length),
                    opaques: inner.opaques.saturating_mul(length),
                    depth: inner.depth + 1,
                    ..inner
                }
            }
        }
    }

    /// Whether it holds any number. A struct may have samplers only.
    pub fn has_data(&self) -> bool {
        self.totals().numbers > 0
    }

    pub fn has_opaque(&self) -> bool {
        self.totals().opaques > 0
    }

    /// Whether another stage's `other` is the same type.
    pub fn matches(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Array(own, length), Self::Array(other, other_length)) => {
                length == other_length && own.matches(other)
            }
            (Self::Struct(own), Self::Struct(other)) => {
                own.members.len() == other.members.len()
                    && own.members.iter().zip(&other.members).all(|(a, b)| a.ty.matches(&b.ty))
            }
            _ => self == other,
        }
    }
}

impl fmt::Display for Numeric {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (_, name, prefix) = SCALARS.iter().find(|it| it.0 == self.scalar).ok_or(fmt::Error)?;
        match (self.rows, self.columns) {
            (1, _) => formatter.write_str(name),
            (rows, 1) => write!(formatter, "{prefix}vec{rows}"),
            (rows, columns) if rows == columns => write!(formatter, "{prefix}mat{rows}"),
            (rows, columns) => write!(formatter, "{prefix}mat{columns}x{rows}"),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.leaf() {
            Self::Numeric(numeric) => numeric.fmt(formatter)?,
            Self::Struct(body) => formatter.write_str(&body.name.text)?,
            Self::Opaque(opaque) => opaque.fmt(formatter)?,
            _ => formatter.write_str("void")?,
        }
        let mut outer = self;
        while let Self::Array(element, length) = outer {
            write!(formatter, "[{}]", length.map(|it| it.to_string()).unwrap_or_default())?;
            outer = element;
        }
        Ok(())
    }
}
