//! The sets of defines under which one shader is compiled.

use std::{collections::BTreeMap, fmt};

use tweakgen_schema::{Choice, Control, Scalar, Slot, Widget};

/// A value for some of the names in `@variants`, each as [`DefineValue`] prints it.
pub type VariantSelection = BTreeMap<String, String>;

/// One name of `@variants`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VariantDefine {
    /// As the shader spells it.
    pub name: String,
    /// At least one, and no two alike.
    pub values: Vec<DefineValue>,
}

/// What a define is in one variant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DefineValue {
    /// `true` defines the name with no value, and `false` leaves it undefined.
    Flag(bool),
    /// What replaces the name.
    Text(String),
}

impl DefineValue {
    /// The reverse of `Display`.
    pub fn parse(text: &str) -> Self {
        text.parse().map_or_else(|_| Self::Text(text.to_owned()), Self::Flag)
    }

    /// Its number, if it is a literal such as `16`, `0.5` or `4u`.
    pub fn number(&self) -> Option<f64> {
        let Self::Text(text) = self else { return None };
        crate::literal::number(text)
    }

    /// Its number, if it is written as an integer that fits `i32` or `u32`.
    pub fn integer(&self) -> Option<i64> {
        let Self::Text(text) = self else { return None };
        let number = text.strip_suffix(['u', 'i']).unwrap_or(text).parse().ok()?;
        (i64::from(i32::MIN)..=i64::from(u32::MAX)).contains(&number).then_some(number)
    }
}

impl fmt::Display for DefineValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(is_on) => is_on.fmt(f),
            Self::Text(text) => f.write_str(text),
        }
    }
}

impl VariantDefine {
    /// Whether there is anything to choose. With one value it is only a define.
    pub fn varies(&self) -> bool {
        self.values.len() > 1
    }

    /// Whether its values are `false` and `true`, in either order.
    pub fn is_switch(&self) -> bool {
        matches!(self.values[..], [DefineValue::Flag(_), DefineValue::Flag(_)])
    }

    /// The position of the value that prints as `text`, or else is the same number. A flag is 0 or 1.
    pub fn position(&self, text: &str) -> Option<usize> {
        let number = DefineValue::parse(text).number();
        let is_same_number = |value: &DefineValue| match *value {
            DefineValue::Flag(is_on) => number == Some(is_on.into()),
            DefineValue::Text(_) => number.is_some() && number == value.number(),
        };
        let exact = self.values.iter().position(|value| value.to_string() == text);
        exact.or_else(|| self.values.iter().position(is_same_number))
    }

    /// A toggle or a dropdown that chooses among its values.
    pub fn control(&self) -> Control {
        let is_switch = self.is_switch();
        let choices =
            self.values.iter().zip(0..).filter(|_| !is_switch).map(|(value, position)| Choice {
                label: value.to_string().into(),
                value: f64::from(position),
            });
        let widget = if is_switch { Widget::Toggle } else { Widget::Select };
        let starts_on = is_switch && self.values[0] == DefineValue::Flag(true);
        Control {
            path: self.name.clone().into(),
            label: crate::label::from_name(&self.name).into(),
            default: vec![f64::from(starts_on)].into(),
            choices: choices.collect(),
            ..Control::new("", "", widget, Slot::new(0, Scalar::U32, 1), 0)
        }
    }

    /// Why these cannot be the values of a define.
    ///
    /// # Errors
    /// If the name is no identifier, or the list is empty, too long or has a value twice.
    pub fn check(&self) -> Result<(), String> {
        let Self { name, values } = self;
        let is_start = |c| c == '_' || unicode_ident::is_xid_start(c);
        let word = name.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(name);
        if !word.starts_with(is_start) || !word.chars().all(unicode_ident::is_xid_continue) {
            return Err(format!("`{name}` is not a name"));
        }
        if values.is_empty() {
            return Err(format!("`{name}` has no value"));
        }
        if values.len() > crate::limits::VARIANTS {
            return Err(format!("`{name}` has more than {} values", crate::limits::VARIANTS));
        }
        match values.iter().enumerate().find(|(at, value)| values[..*at].contains(value)) {
            Some((_, value)) => Err(format!("`{name}` has the value `{value}` twice")),
            None => Ok(()),
        }
    }
}
