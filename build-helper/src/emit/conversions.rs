//! Statements that move the fields of a user's struct to and from bytes.
//!
//! Math types are reached through their own conversions, so they may be of any version.

use tweakgen_reflect::model::{RustField, RustType};

use crate::rust::text::{indented, quoted};

/// A part of a value, with the expression for its offset.
pub(super) struct Place {
    value: String,
    offset: String,
    depth: usize,
    /// Whether numbers have their own width, as in a mirror, rather than a shader's.
    is_exact: bool,
}

impl Place {
    pub fn of_field(name: &str, offset: u32, is_exact: bool) -> Self {
        Self { value: format!("self.{name}"), offset: format!("at + {offset}"), depth: 0, is_exact }
    }

    fn field(&self, field: &RustField) -> Self {
        Self {
            value: format!("{}.{}", self.value, field.ident),
            offset: format!("{} + {}", self.offset, field.offset),
            ..*self
        }
    }

    fn index(&self) -> String {
        format!("i{}", self.depth)
    }

    fn element(&self, stride: u32) -> Self {
        let index = self.index();
        Self {
            value: format!("{}[{index}]", self.value),
            offset: format!("{} + {index} * {stride}", self.offset),
            depth: self.depth + 1,
            ..*self
        }
    }

    /// The statements that write the value, if there are any.
    pub fn store(&self, ty: &RustType) -> Option<String> {
        let Self { value, offset, .. } = self;
        let (numbers, strides) = match ty {
            RustType::Text => return Some(format!("to.text({offset}, &{value});")),
            RustType::Annotated(_) => {
                return Some(format!("rt::Fields::store_at(&{value}, to, {offset});"));
            }
            RustType::Number(name, scalar) if *name != scalar.name() && !self.is_exact => {
                (format!("{value} as {}", scalar.name()), None)
            }
            RustType::Number(name, _) if !name.ends_with('8') => (value.clone(), None),
            RustType::Bool => (format!("u32::from({value})"), None),
            RustType::Enum { path, variants, .. } => {
                let arms: String = variants
                    .iter()
                    .map(|(variant, number)| format!("{path}::{variant} => {}, ", *number as i32))
                    .collect();
                (format!("match {value} {{ {arms}_ => i32::MIN }}"), None)
            }
            RustType::Vector(..) | RustType::Quaternion(_) => (as_array(value, ty), None),
            RustType::Color(_) => (format!("rt::Rgba::numbers(&{value})"), None),
            RustType::Matrix { stride, .. } => (as_array(value, ty), Some(stride)),
            _ => return self.parts(ty, Self::store),
        };
        Some(format!("to.put({offset}, {numbers}, &{:?});", strides.as_slice()))
    }

    /// The statements that read the value, if there are any.
    pub fn load(&self, ty: &RustType) -> Option<String> {
        let Self { value, offset, .. } = self;
        let take = |ty: &str, stride: Option<&u32>| {
            format!("from.take::<{ty}>({offset}, &{:?})", stride.as_slice())
        };
        Some(match ty {
            RustType::Text => format!("from.text({offset}, &mut {value});"),
            RustType::Annotated(_) => format!("rt::Fields::load_at(&mut {value}, from, {offset});"),
            RustType::Number(name, scalar) if *name != scalar.name() && !self.is_exact => {
                format!(
                    "{value} = {}.clamp({name}::MIN as _, {name}::MAX as _) as {name};",
                    take(scalar.name(), None)
                )
            }
            RustType::Number(name, _) if !name.ends_with('8') => {
                format!("{value} = {};", take(name, None))
            }
            RustType::Bool => format!("{value} = {} != 0;", take("u32", None)),
            RustType::Enum { path, variants, .. } => {
                let arms: String = variants
                    .iter()
                    .map(|(variant, number)| {
                        format!("{} => {value} = {path}::{variant}, ", *number as i32)
                    })
                    .collect();
                format!("match {} {{ {arms}_ => {{}} }}", take("i32", None))
            }
            RustType::Vector(..) => format!("{value} = {}.into();", take(&array_type(ty), None)),
            RustType::Color(_) => {
                format!("rt::Rgba::set_numbers(&mut {value}, {});", take("[f32; 4]", None))
            }
            RustType::Quaternion(_) => format!(
                "[{value}.x, {value}.y, {value}.z, {value}.w] = {};",
                take(&array_type(ty), None)
            ),
            RustType::Matrix { stride, is_glam: false, .. } => {
                format!("{value} = {}.into();", take(&array_type(ty), Some(stride)))
            }
            RustType::Matrix { stride, .. } => {
                let columns = take(&array_type(ty), Some(stride));
                format!(
                    "let columns = {columns};\n\
                     for (index, column) in columns.into_iter().enumerate() {{\n    \
                     *{value}.col_mut(index) = column.into();\n}}"
                )
            }
            _ => return self.parts(ty, Self::load),
        })
    }

    fn parts(
        &self,
        ty: &RustType,
        statement: fn(&Self, &RustType) -> Option<String>,
    ) -> Option<String> {
        match ty {
            RustType::Array(element, count, stride) => Some(format!(
                "for {} in 0..{count} {{\n{}\n}}",
                self.index(),
                indented(&statement(&self.element(*stride), element)?)
            )),
            RustType::Plain(_, fields) => Some(
                fields
                    .iter()
                    .filter_map(|field| statement(&self.field(field), &field.ty))
                    .collect::<Vec<_>>()
                    .join("\n"),
            ),
            _ => None,
        }
    }

    /// An expression for the value's `rt::Literal`.
    pub fn literal(&self, ty: &RustType) -> String {
        let value = &self.value;
        let atom =
            |format: &str| format!("rt::Literal::Atom(rt::format!({}, {value}))", quoted(format));
        let wrapped = |open: &str, close: &str| {
            format!(
                "rt::Literal::List({}, rt::vec![tweakgen::ShaderData::literal(&{})], {})",
                quoted(open),
                as_array(value, ty),
                quoted(close)
            )
        };
        match ty {
            RustType::Number("f32" | "f64", _) => {
                format!("tweakgen::ShaderData::literal(&{value})")
            }
            RustType::Number(..) | RustType::Bool => atom("{}"),
            RustType::Text => atom("{:?}.into()"),
            RustType::Enum { path, variants, .. } => {
                let arms: String = variants
                    .iter()
                    .map(|(variant, _)| {
                        format!("{path}::{variant} => {}, ", quoted(&format!("{path}::{variant}")))
                    })
                    .collect();
                format!(
                    "rt::Literal::Atom(match {value} {{ {arms}_ => \"Default::default()\" }}.into())"
                )
            }
            RustType::Color(_) => format!("rt::Rgba::literal(&{value})"),
            RustType::Quaternion(_) => wrapped("glam::Quat::from_array(", ")"),
            RustType::Matrix { columns, is_glam: true, .. } => {
                wrapped(&format!("glam::Mat{columns}::from_cols_array_2d(&"), ").into()")
            }
            RustType::Vector(..) | RustType::Matrix { .. } => wrapped("", ".into()"),
            RustType::Array(element, count, stride) => {
                format!(
                    "rt::Literal::List(\"[\", (0..{count}).map(|{}| {}).collect(), \"]\")",
                    self.index(),
                    self.element(*stride).literal(element)
                )
            }
            RustType::Annotated(_) => format!("rt::Fields::spell(&{value})"),
            RustType::Plain(path, fields) => struct_literal(
                path,
                fields
                    .iter()
                    .map(|field| (field.ident.as_str(), self.field(field).literal(&field.ty))),
            ),
            RustType::Opaque => "rt::Literal::Atom(\"Default::default()\".into())".to_owned(),
        }
    }
}

pub(super) fn struct_literal<'a>(
    name: &str,
    fields: impl Iterator<Item = (&'a str, String)>,
) -> String {
    let fields: Vec<_> =
        fields.map(|(name, literal)| format!("({}, {literal})", quoted(name))).collect();
    format!("rt::Literal::Struct({}, rt::vec![{}])", quoted(name), fields.join(", "))
}

/// The value from which a generated `Default` starts.
pub(super) fn blank(ty: &RustType) -> String {
    match ty {
        RustType::Enum { path, variants, default } => format!("{path}::{}", variants[*default].0),
        RustType::Vector(..) | RustType::Matrix { is_glam: false, .. } => {
            format!("<{}>::default().into()", array_type(ty))
        }
        RustType::Array(element, ..) => format!("::core::array::from_fn(|_| {})", blank(element)),
        RustType::Plain(path, fields) => {
            format!(
                "{path} {{ {} }}",
                fields
                    .iter()
                    .map(|field| format!("{}: {}", field.ident, blank(&field.ty)))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        }
        _ => "Default::default()".to_owned(),
    }
}

fn as_array(value: &str, ty: &RustType) -> String {
    match ty {
        RustType::Matrix { is_glam: true, .. } => format!("{value}.to_cols_array_2d()"),
        _ => format!("Into::<{}>::into({value})", array_type(ty)),
    }
}

fn array_type(ty: &RustType) -> String {
    match ty {
        RustType::Vector(scalar, rows) => format!("[{}; {rows}]", scalar.name()),
        RustType::Quaternion(scalar) => format!("[{}; 4]", scalar.name()),
        RustType::Matrix { scalar, columns, rows, .. } => {
            format!("[[{}; {rows}]; {columns}]", scalar.name())
        }
        _ => String::new(),
    }
}
