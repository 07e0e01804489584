//! GLSL's types.

use std::{ops::Range, rc::Rc};

use tweakgen_schema::Scalar;

use super::{qualifiers::Qualifiers, tokens::Token};

const PREFIXES: [(&str, &str, Scalar); 6] = [
    ("", "float", Scalar::F32),
    ("i", "int", Scalar::I32),
    ("u", "uint", Scalar::U32),
    ("b", "bool", Scalar::Bool),
    ("d", "double", Scalar::F64),
    ("f16", "float16_t", Scalar::F16),
];

#[derive(Clone, Debug)]
pub(super) enum Type {
    /// A scalar has one row and one column, and a vector one column.
    Numbers {
        scalar: Scalar,
        rows: u32,
        columns: u32,
    },
    Array(Box<Type>, Option<u32>),
    Struct(Rc<Struct>),
    /// A sampler, a texture or an image; also what only naga may know.
    Opaque(Rc<str>),
}

/// A struct, or the body of a block.
#[derive(Debug)]
pub(super) struct Struct {
    pub name: Token,
    pub members: Vec<Variable>,
    /// From its first token to its `{`, and the end of its `}`.
    pub head: Range<usize>,
    pub end: usize,
}

/// A member, or a global.
#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub name: Token,
    pub ty: Type,
    pub qualifiers: Qualifiers,
    /// Its type and name as they are written, without qualifiers.
    pub declarator: Vec<Token>,
    pub initialiser: Option<Vec<Token>>,
    /// Its share of its declaration, up to its `,` or `;`.
    pub extent: Range<usize>,
    /// All of the declaration, which may have several variables.
    pub statement: Range<usize>,
}

impl Type {
    pub fn numbers(scalar: Scalar, rows: u32, columns: u32) -> Self {
        Self::Numbers { scalar, rows, columns }
    }

    /// A scalar, a vector or a matrix.
    pub fn builtin(name: &str) -> Option<Self> {
        let side = |text: &str| text.parse().ok().filter(|side| (2..=4).contains(side));
        PREFIXES.iter().find_map(|&(prefix, own_name, scalar)| {
            let rest = name.strip_prefix(prefix).unwrap_or_default();
            let (rows, columns) = match (rest.strip_prefix("vec"), rest.strip_prefix("mat")) {
                _ if name == own_name => (1, 1),
                (Some(rows), _) => (side(rows)?, 1),
                (_, Some(sides)) if scalar.is_float() => sides
                    .split_once('x')
                    .map_or(side(sides).zip(side(sides)), |(columns, rows)| {
                        side(rows).zip(side(columns))
                    })?,
                _ => return None,
            };
            Some(Self::numbers(scalar, rows, columns))
        })
    }

    pub fn leaf(&self) -> &Self {
        match self {
            Self::Array(element, _) => element.leaf(),
            _ => self,
        }
    }

    /// The name of its leaf, and the brackets that follow a variable's name.
    fn spelling(&self) -> (String, String) {
        match self {
            &Self::Numbers { scalar, rows, columns } => {
                let (prefix, own_name, _) =
                    PREFIXES.iter().find(|(.., known)| *known == scalar).unwrap_or(&PREFIXES[0]);
                let name = match (rows, columns) {
                    (1, _) => own_name.to_string(),
                    (_, 1) => format!("{prefix}vec{rows}"),
                    _ => format!("{prefix}mat{columns}x{rows}"),
                };
                (name, String::new())
            }
            Self::Array(element, count) => {
                let (name, inner) = element.spelling();
                (
                    name,
                    format!("[{}]{inner}", count.map_or(String::new(), |count| count.to_string())),
                )
            }
            Self::Struct(of) => (of.name.text.to_string(), String::new()),
            Self::Opaque(name) => (name.to_string(), String::new()),
        }
    }

    /// `vec3 name[2]`
    pub fn declare(&self, name: &str) -> String {
        let (leaf, brackets) = self.spelling();
        format!("{leaf} {name}{brackets}")
    }

    /// A value with these numbers, in memory order.
    pub fn literal(&self, numbers: &[f64]) -> String {
        let parts: Vec<_> = match self {
            Self::Array(element, Some(count)) => numbers
                .chunks(numbers.len().div_ceil(*count as usize).max(1))
                .map(|part| element.literal(part))
                .collect(),
            Self::Numbers { scalar: Scalar::U32, .. } => {
                numbers.iter().map(|number| format!("{number}u")).collect()
            }
            Self::Numbers { scalar, .. } => {
                numbers.iter().map(|&number| crate::literal::spell(*scalar, number)).collect()
            }
            _ => Vec::new(),
        };
        format!("{}({})", self.name(), parts.join(", "))
    }

    /// `vec3[2]`
    pub fn name(&self) -> String {
        let (leaf, brackets) = self.spelling();
        leaf + &brackets
    }
}

/// Whether a word is the name of a sampler, a texture or an image.
pub(super) fn is_opaque(name: &str) -> bool {
    let shape =
        |name| ["sampler", "texture", "image"].iter().find_map(|it| str::strip_prefix(name, it));
    let shape = shape(name).or_else(|| shape(name.strip_prefix(['i', 'u'])?));
    let is_shape = |shape: &str| {
        ["1D", "2D", "3D", "Cube", "2DMS", "2DRect", "Buffer"]
            .contains(&shape.trim_end_matches("Shadow").trim_end_matches("Array"))
    };
    name == "sampler" || name == "samplerShadow" || shape.is_some_and(is_shape)
}

/// The texture and the sampler that a combined sampler's type is split into.
pub(super) fn split_sampler(name: &str) -> Option<(String, &'static str)> {
    let (kind, shape) = name
        .split_once("sampler")
        .filter(|(_, shape)| !["", "Shadow"].contains(shape) && is_opaque(name))?;
    let sampler = if shape.ends_with("Shadow") { "samplerShadow" } else { "sampler" };
    Some((format!("{kind}texture{}", shape.trim_end_matches("Shadow")), sampler))
}
