//! The value of one control.

use serde_json::Value as Json;

/// The value of a control, as the shader receives it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A toggle.
    Bool(bool),
    /// A scalar, or the number of an option. A 64-bit integer beyond 2^53 is rounded.
    Number(f64),
    /// The components of a vector or a colour; a matrix or a gradient column by column.
    Numbers(Vec<f64>),
    /// Text. When it is set, also the label of an option or a colour such as `#8fb4d9`.
    Text(String),
}

impl Value {
    /// A number, or 0 or 1 for a toggle.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Self::Bool(on) => Some(f64::from(*on)),
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// A toggle, or whether a number is other than zero.
    pub fn as_bool(&self) -> Option<bool> {
        self.as_f64().map(|number| number != 0.0)
    }

    /// The numbers of a vector, or of a scalar.
    pub fn as_slice(&self) -> Option<&[f64]> {
        match self {
            Self::Number(number) => Some(std::slice::from_ref(number)),
            Self::Numbers(numbers) => Some(numbers),
            _ => None,
        }
    }

    /// The text.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Lists within a list are the columns of a matrix.
    pub(crate) fn from_json(json: &Json) -> Option<Self> {
        Some(match json {
            Json::Bool(on) => Self::Bool(*on),
            Json::Number(number) => Self::Number(number.as_f64()?),
            Json::String(text) => Self::Text(text.clone()),
            Json::Array(parts) => {
                let numbers = parts.iter().flat_map(|part| {
                    part.as_array().map_or(std::slice::from_ref(part), Vec::as_slice)
                });
                Self::Numbers(numbers.map(Json::as_f64).collect::<Option<_>>()?)
            }
            Json::Null | Json::Object(_) => return None,
        })
    }

    /// `None` for a number that is not finite, which JSON cannot hold. `rows` are the numbers of a column.
    pub(crate) fn to_json(&self, rows: usize) -> Option<Json> {
        let number = |number: &f64| {
            let is_whole = number.fract() == 0.0 && number.abs() < 1e18;
            if is_whole && number.to_bits() != (-0.0_f64).to_bits() {
                return Some(Json::from(*number as i64));
            }
            serde_json::Number::from_f64(*number).map(Json::Number)
        };
        let list = |numbers: &[f64]| numbers.iter().map(number).collect::<Option<Json>>();
        match self {
            Self::Bool(on) => Some(Json::Bool(*on)),
            Self::Number(one) => number(one),
            Self::Numbers(numbers) if numbers.len() > rows => {
                numbers.chunks(rows.max(1)).map(list).collect()
            }
            Self::Numbers(numbers) => list(numbers),
            Self::Text(text) => Some(Json::String(text.clone())),
        }
    }
}

macro_rules! from_numbers {
    ($($ty:ty),*) => {$(
        impl From<$ty> for Value {
            fn from(number: $ty) -> Self {
                Self::Number(number.into())
            }
        }

        impl<const N: usize> From<[$ty; N]> for Value {
            fn from(numbers: [$ty; N]) -> Self {
                Self::Numbers(numbers.map(f64::from).into())
            }
        }
    )*};
}

from_numbers!(f32, f64, i32, u32);

impl From<bool> for Value {
    fn from(on: bool) -> Self {
        Self::Bool(on)
    }
}

impl From<Vec<f64>> for Value {
    fn from(numbers: Vec<f64>) -> Self {
        Self::Numbers(numbers)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}
