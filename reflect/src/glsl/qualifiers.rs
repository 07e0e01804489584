//! What stands before a declaration's type. The `glsl` crate parses it.

use glsl::{
    parser::Parse as _,
    syntax::{
        Expr, InterpolationQualifier as Interpolation, LayoutQualifierSpec, StorageQualifier as S,
        TypeQualifier, TypeQualifierSpec as Spec,
    },
};

use super::tokens::{Token, Tokens as _, replace, supplied};
use crate::{model::Stage, panics::in_compiler};

pub(super) const QUALIFIERS: [&str; 22] = [
    "const",
    "in",
    "out",
    "inout",
    "uniform",
    "buffer",
    "shared",
    "attribute",
    "varying",
    "flat",
    "smooth",
    "noperspective",
    "centroid",
    "sample",
    "invariant",
    "precise",
    "coherent",
    "volatile",
    "restrict",
    "readonly",
    "writeonly",
    "layout",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Storage {
    #[default]
    Private,
    Const,
    In,
    Out,
    Uniform,
    Buffer,
    Shared,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Qualifiers {
    pub storage: Storage,
    /// The entries of `layout(…)`.
    pub layout: Vec<(String, Option<u32>)>,
    /// `flat`, `noperspective`, `centroid` or `sample`.
    pub interpolation: Vec<&'static str>,
    /// `readonly` or `writeonly`.
    pub access: Vec<&'static str>,
}

impl Storage {
    /// Whether it is an input or an output of its stage.
    pub fn is_varying(self) -> bool {
        matches!(self, Self::In | Self::Out)
    }
}

impl Qualifiers {
    /// A plain `uniform`.
    pub fn uniform() -> Self {
        Self { storage: Storage::Uniform, ..Self::default() }
    }

    /// `None` unless all of `tokens` can be read.
    pub fn read(
        tokens: &[Token],
        whole: &dyn Fn(&[Token]) -> Option<u32>,
        stage: Stage,
    ) -> Option<Self> {
        let mut read = Self::default();
        if tokens.is_empty() {
            return Some(read);
        }
        let folded = replace(tokens, |index| {
            if index == 0 || !tokens[index - 1].is("=") {
                return None;
            }
            let end = tokens.end_from(index, &[","]);
            let value = whole(&tokens[index..end]);
            let value = value.map_or("?".to_owned(), |value| format!("{value}u"));
            Some((supplied(&value, &tokens[index].origin), end))
        });
        let text = folded.spelling() + " ;";
        let parsed = in_compiler("glsl", || TypeQualifier::parse(text)).ok()?.qualifiers;
        let written = folded.iter().filter(|it| it.is_any(&QUALIFIERS)).count();
        if parsed.0.len() != written && !folded.has("shared") {
            return None;
        }
        for qualifier in parsed {
            read.add(qualifier, stage);
        }
        Some(read)
    }

    fn add(&mut self, qualifier: Spec, stage: Stage) {
        match qualifier {
            Spec::Storage(storage) => match storage {
                S::Const => self.storage = Storage::Const,
                S::Varying if stage == Stage::Vertex => self.storage = Storage::Out,
                S::In | S::Attribute | S::Varying => self.storage = Storage::In,
                S::Out => self.storage = Storage::Out,
                S::Uniform => self.storage = Storage::Uniform,
                S::Buffer => self.storage = Storage::Buffer,
                S::Shared => self.storage = Storage::Shared,
                S::Centroid => self.interpolation.push("centroid"),
                S::Sample => self.interpolation.push("sample"),
                S::ReadOnly => self.access.push("readonly"),
                S::WriteOnly => self.access.push("writeonly"),
                _ => {}
            },
            Spec::Interpolation(Interpolation::Flat) => self.interpolation.insert(0, "flat"),
            Spec::Interpolation(Interpolation::NoPerspective) => {
                self.interpolation.insert(0, "noperspective")
            }
            Spec::Layout(layout) => {
                for entry in layout.ids {
                    let LayoutQualifierSpec::Identifier(name, value) = entry else { continue };
                    let value = match value.as_deref() {
                        Some(&Expr::UIntConst(value)) => Some(value),
                        _ => None,
                    };
                    self.layout.push((name.0.to_lowercase(), value));
                }
            }
            _ => {}
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.layout.iter().any(|(key, _)| key == name)
    }

    pub fn value(&self, name: &str) -> Option<u32> {
        self.layout.iter().rfind(|(key, _)| key == name)?.1
    }
}

/// How many of the first tokens are qualifiers.
pub(super) fn qualifier_count(tokens: &[Token]) -> usize {
    let mut count = 0;
    while tokens.get(count).is_some_and(|token| token.is_any(&QUALIFIERS)) {
        count = if tokens[count].is("layout") && tokens.is_at(count + 1, "(") {
            tokens.closing(count + 1) + 1
        } else {
            count + 1
        };
    }
    count.min(tokens.len().saturating_sub(1))
}
