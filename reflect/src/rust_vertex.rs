//! A Rust struct as a vertex buffer holds it: `rust` describes it, and `vertex` reads from it.

use crate::{
    Diagnostic, Span,
    model::{Member, NumberKind, VertexFormat, VertexTags},
};

pub(crate) struct RustVertex {
    pub name: String,
    pub site: Span,
    pub size: u32,
    pub fields: Vec<VertexField>,
    /// As in [`Element::Rust`](crate::model::Element::Rust).
    pub path_to_check: Option<String>,
}

impl RustVertex {
    pub fn error(&self, reader: &Member, message: String, help: String) -> Box<Diagnostic> {
        let error = Diagnostic::error(&reader.item.site, message).help(help);
        error.label(&self.site, "the Rust struct is declared here").into()
    }
}

pub(crate) struct VertexField {
    pub name: String,
    pub offset: u32,
    /// Its type as it is written.
    pub spelling: String,
    /// `None` for a type that no attribute can read.
    pub shape: Option<Shape>,
    /// The field's tags, with the tags of its struct.
    pub tags: VertexTags,
}

/// Columns of numbers. Each column is one attribute.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    /// Rust's name for the type of each number.
    pub number: &'static str,
    pub rows: u32,
    pub columns: u32,
    /// Bytes from one column to the next.
    pub stride: u32,
}

impl Shape {
    /// Without padding.
    #[cfg(feature = "rust")]
    pub fn size(self) -> u32 {
        self.column_size() * self.columns
    }

    pub fn column_size(self) -> u32 {
        self.bits() / 8 * self.rows
    }

    pub fn bits(self) -> u32 {
        self.number[1..].parse().unwrap_or(0)
    }

    /// The format that reads a column's numbers as they are.
    pub fn format(self, kind: fn(bool) -> NumberKind) -> Option<VertexFormat> {
        let kind = match &self.number[..1] {
            "f" => NumberKind::Float,
            sign => kind(sign == "i"),
        };
        let wanted = VertexFormat::Plain { kind, bits: self.bits(), count: self.rows };
        VertexFormat::all().find(|format| *format == wanted)
    }
}
