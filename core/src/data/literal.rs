//! Values as Rust source.

/// A Rust expression, kept as a tree so that what equals the default can be left out.
#[derive(Debug, PartialEq)]
pub enum Literal {
    /// Text that is used as it is.
    Atom(String),
    /// What stands before the elements, the elements, and what stands after them.
    List(&'static str, Vec<Literal>, &'static str),
    /// A name and fields. A tuple struct has the one field `0`.
    Struct(&'static str, Vec<(&'static str, Literal)>),
}

impl Literal {
    /// A number of the type `ty`, as `Debug` prints it.
    pub(crate) fn number(ty: &str, debug: String) -> Self {
        Self::Atom(match (ty, debug.as_str()) {
            (_, "NaN") => format!("{ty}::NAN"),
            (_, "inf") => format!("{ty}::INFINITY"),
            (_, "-inf") => format!("{ty}::NEG_INFINITY"),
            ("f16", _) => format!("f16::from_f32({debug})"),
            _ => debug,
        })
    }

    /// The source text, without the fields that are as in `default`.
    pub(crate) fn spell(&self, default: Option<&Self>) -> String {
        match self {
            Self::Atom(text) => text.clone(),
            Self::List(open, elements, close) => {
                let elements = elements
                    .iter()
                    .enumerate()
                    .map(|(index, element)| element.spell(default.and_then(|it| it.part(index))));
                format!("{open}{}{close}", elements.collect::<Vec<_>>().join(", "))
            }
            Self::Struct(name, _) if default == Some(self) => format!("{name}::default()"),
            Self::Struct(name, fields) if matches!(fields[..], [("0", _)]) => {
                format!("{name}({})", fields[0].1.spell(default.and_then(|it| it.part(0))))
            }
            Self::Struct(name, fields) => {
                let with_defaults = fields
                    .iter()
                    .enumerate()
                    .map(|(index, field)| (field, default.and_then(|it| it.part(index))));
                let changed = with_defaults.filter(|((_, value), default)| Some(value) != *default);
                let mut lines: Vec<_> = changed
                    .map(|((name, value), default)| format!("{name}: {},", value.spell(default)))
                    .collect();
                if lines.len() < fields.len() {
                    lines.push("..Default::default()".to_owned());
                }
                format!("{name} {{\n    {}\n}}", lines.join("\n").replace('\n', "\n    "))
            }
        }
    }

    fn part(&self, index: usize) -> Option<&Self> {
        match self {
            Self::Atom(_) => None,
            Self::List(_, elements, _) => elements.get(index),
            Self::Struct(_, fields) => fields.get(index).map(|(_, value)| value),
        }
    }
}
