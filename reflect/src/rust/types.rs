//! What a written type is to tweakgen.

use syn::spanned::Spanned as _;
use tweakgen_schema::{Scalar, color::ColorSpace};

use super::{
    Crates,
    items::ItemKind,
    layout::{self, Reading, Rules, SizedType},
    plain::Plain,
    resolve::{Resolved, segments},
    tree::ItemId,
};
use crate::{Diagnostic, Span, limits, model::RustType};

/// Small integers are widened to what a shader has.
const NUMBERS: [(&str, Scalar); 12] = [
    ("f32", Scalar::F32),
    ("f64", Scalar::F64),
    ("i8", Scalar::I32),
    ("i16", Scalar::I32),
    ("i32", Scalar::I32),
    ("i64", Scalar::I64),
    ("isize", Scalar::I64),
    ("u8", Scalar::U32),
    ("u16", Scalar::U32),
    ("u32", Scalar::U32),
    ("u64", Scalar::U64),
    ("usize", Scalar::U64),
];

/// Why a type cannot be read.
pub(super) enum TypeError {
    /// It is of no kind that is known. The advice depends on whether a control or a mirror asked.
    Unsupported {
        site: Span,
        reason: String,
    },
    Other(Box<Diagnostic>),
}

impl From<Diagnostic> for TypeError {
    fn from(error: Diagnostic) -> Self {
        Self::Other(error.into())
    }
}

impl TypeError {
    pub fn for_a_control(self) -> Box<Diagnostic> {
        match self {
            Self::Other(error) => error,
            Self::Unsupported { site, reason } => {
                let colon = if reason.is_empty() { "" } else { ": " };
                let message = format!("`{}` can have no control{colon}{reason}", site.text());
                let help = "put `// @no-gui` on it, or use a number, `bool`, `String`, an array, a glam or mint type, a unit enum or a struct under `// @gui`";
                Diagnostic::error(&site, message).help(help).into()
            }
        }
    }

    /// `field` is the place of the field's whole type.
    pub fn for_a_mirror(self, field: &Span) -> Box<Diagnostic> {
        match self {
            Self::Other(error) => error,
            Self::Unsupported { .. } => {
                let message = format!("the bytes of `{}` are not known", field.text());
                let help = "such a struct holds numbers, arrays, vectors and matrices of a math library, and `#[repr(C)]` structs; use `u32` for a `bool`";
                Diagnostic::error(field, message).help(help).into()
            }
        }
    }
}

/// `reason` may be empty.
pub(super) fn unsupported(site: &Span, reason: &str) -> TypeError {
    TypeError::Unsupported { site: site.clone(), reason: reason.to_owned() }
}

impl Crates {
    /// Reads a type that is written in the item `from`. `None` if an error inside it has been reported.
    pub(super) fn rust_type(
        &mut self,
        from: ItemId,
        ty: &syn::Type,
        reading: Reading,
    ) -> Result<Option<SizedType>, TypeError> {
        let site = self.tree.entries[from].site_of(ty.span());
        if reading.depth > limits::NESTING {
            return Err(Diagnostic::error(
                &site,
                format!("this type is nested more than {} levels deep", limits::NESTING),
            )
            .into());
        }
        let inner = Reading { depth: reading.depth + 1, ..reading };
        match ty {
            syn::Type::Paren(ty) => self.rust_type(from, &ty.elem, inner),
            syn::Type::Array(array) => {
                let count = self
                    .tree
                    .evaluate(from, &array.len)
                    .and_then(|numbers| numbers.first().copied());
                let count =
                    count.filter(|count| (1.0..=f64::from(limits::UNIFORM_BYTES)).contains(count));
                let count = count.ok_or_else(|| {
                    unsupported(&site, "its length is not a plain number from 1 to a million")
                })? as u32;
                let element = self.rust_type(from, &array.elem, inner)?;
                let reading = Reading {
                    no_matrix: reading.no_matrix || !matches!(*array.elem, syn::Type::Array(_)),
                    ..reading
                };
                element
                    .map(|element| {
                        layout::array(element, count, reading)
                            .ok_or_else(|| unsupported(&site, "it is larger than 1 MiB"))
                    })
                    .transpose()
            }
            syn::Type::Path(path) if path.qself.is_none() => {
                match self.tree.resolve(
                    from,
                    &segments(&path.path),
                    &[ItemKind::Struct, ItemKind::Enum, ItemKind::Alias],
                ) {
                    Resolved::Item(id) => self.own_type(id, &site, inner),
                    Resolved::Foreign(name) if name == "f16" && reading.takes_f16 => {
                        Ok(Some(layout::number("f16", Scalar::F16, reading.rules)))
                    }
                    Resolved::Foreign(name)
                        if let Some(space) = color_space(&name).filter(|_| self.knows_bevy) =>
                    {
                        Ok(Some(layout::of_math_type(RustType::Color(space), false, reading.rules)))
                    }
                    Resolved::Foreign(name) => {
                        let argument = type_argument(&path.path).and_then(|argument| {
                            NUMBERS.iter().find(|(name, _)| argument.is_ident(name))
                        });
                        foreign(&name, argument.map(|(_, scalar)| *scalar), reading.rules)
                            .map(Some)
                            .ok_or_else(|| unsupported(&site, ""))
                    }
                    Resolved::Ambiguous => {
                        let error = Diagnostic::error(
                            &site,
                            format!("several types are called `{}`", site.text()),
                        );
                        Err(error.help("write its whole path, starting at `crate::`").into())
                    }
                }
            }
            _ => Err(unsupported(&site, "")),
        }
    }

    fn own_type(
        &mut self,
        id: ItemId,
        used_at: &Span,
        reading: Reading,
    ) -> Result<Option<SizedType>, TypeError> {
        let Some(parsed) = self.tree.parse(id).cloned() else { return Ok(None) };
        match parsed {
            syn::Item::Type(alias) => self.rust_type(id, &alias.ty, reading),
            syn::Item::Enum(_) if reading.rules != Rules::Wgsl => {
                Err(unsupported(used_at, "an enum has no fixed bytes"))
            }
            syn::Item::Enum(parsed) => self.unit_enum(id, &parsed, used_at).map(Some),
            syn::Item::Struct(parsed) if reading.rules != Rules::Wgsl => {
                let laid = self.plain_struct(id, &parsed, reading).map_err(TypeError::Other)?;
                Ok(laid.map(|Plain { fields, size, align }| SizedType {
                    ty: RustType::Plain(used_at.text().to_owned(), fields),
                    size,
                    align,
                }))
            }
            _ if self.tree.entries[id].declaration.is_none()
                || self.tree.mirrors_tag(id).is_some() =>
            {
                let error = Diagnostic::error(
                    used_at,
                    format!("`{}` is not a struct under `// @gui`", used_at.text()),
                );
                Err(error.help("put `// @gui` above it, or `// @no-gui` on this field").into())
            }
            _ => Ok(self.annotated_struct(id).map(|inner| layout::of_struct(inner, &self.read))),
        }
    }
}

/// The space in which the panel edits a colour of Bevy.
fn color_space(name: &str) -> Option<ColorSpace> {
    match name {
        "Color" | "LinearRgba" => Some(ColorSpace::Linear),
        "Srgba" => Some(ColorSpace::Srgb),
        _ => None,
    }
}

fn type_argument(path: &syn::Path) -> Option<&syn::Path> {
    let syn::PathArguments::AngleBracketed(arguments) = &path.segments.last()?.arguments else {
        return None;
    };
    match arguments.args.first()? {
        syn::GenericArgument::Type(syn::Type::Path(argument)) => Some(&argument.path),
        _ => None,
    }
}

/// A primitive, or a type of a math library, by its name. Only its conversions are used, so any
/// version of the library will do.
fn foreign(name: &str, argument: Option<Scalar>, rules: Rules) -> Option<SizedType> {
    if let Some(&(name, scalar)) = NUMBERS.iter().find(|(known, _)| *known == name) {
        return Some(layout::number(name, scalar, rules));
    }
    let plain = |ty| Some(SizedType { ty, size: 4, align: 4 }).filter(|_| rules == Rules::Wgsl);
    match name {
        "bool" => return plain(RustType::Bool),
        "String" => return plain(RustType::Text),
        _ => {}
    }
    let family = name.split(|c: char| c.is_ascii_digit()).next()?;
    if !name[family.len()..].chars().all(|c| c.is_ascii_digit() || c == 'x' || c == 'A') {
        return None;
    }
    let sides: Vec<u32> = name[family.len()..].chars().filter_map(|c| c.to_digit(10)).collect();
    if sides.iter().any(|side| !(2..=4).contains(side)) {
        return None;
    }
    let glam_scalar = [("D", Scalar::F64), ("I", Scalar::I32), ("U", Scalar::U32)]
        .into_iter()
        .find(|(prefix, _)| family.starts_with(prefix));
    let (glam_family, scalar) = glam_scalar
        .map_or((family, Scalar::F32), |(prefix, scalar)| (&family[prefix.len()..], scalar));
    // glam aligns these for SIMD.
    let is_simd = matches!(name, "Vec3A" | "Vec4" | "Quat" | "Mat2" | "Mat3A" | "Mat4");
    let ty = match (argument, family, glam_family, &sides[..]) {
        (None, _, "Vec", &[rows]) => RustType::Vector(scalar, rows),
        (None, _, "Quat", []) => RustType::Quaternion(scalar),
        (None, _, "Mat", &[side]) => {
            RustType::Matrix { scalar, columns: side, rows: side, stride: 0, is_glam: true }
        }
        (Some(scalar), "Vector" | "Point", _, &[rows]) => RustType::Vector(scalar, rows),
        (Some(scalar), "ColumnMatrix" | "Matrix", _, &[rows, ..]) if scalar.is_float() => {
            RustType::Matrix { scalar, columns: *sides.last()?, rows, stride: 0, is_glam: false }
        }
        _ => return None,
    };
    Some(layout::of_math_type(ty, is_simd, rules))
}
