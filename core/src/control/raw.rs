//! The exact value of one control, and its conversion to and from what users see.

use tweakgen_schema::{Control, Widget};

use crate::{Value, target::Contents};

/// An `f64` holds neither every `u64` nor a NaN's payload, so history keeps bytes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Raw {
    /// The slot's numbers, without the padding between its columns.
    Bytes(Vec<u8>),
    Text(String),
}

/// The position of the choice that a control's number stands for.
pub fn choice_of(control: &Control, number: f64) -> Option<usize> {
    let tidy = |number| control.slot.scalar.tidy(number);
    let number = tidy(number);
    control.choices.iter().position(|choice| tidy(choice.value) == number)
}

impl Raw {
    pub fn default_of(control: &Control) -> Self {
        if control.widget.holds_text() {
            return Self::Text(String::new());
        }
        Self::Bytes(vec![0; control.slot.count() * control.slot.scalar.size() as usize])
            .with_numbers(control, &control.default)
    }

    /// `None` if the control lies past the end of a runtime-sized value.
    pub fn read(control: &Control, contents: &Contents) -> Option<Self> {
        let (slot, size) = (control.slot, control.slot.scalar.size() as usize);
        if control.widget.holds_text() {
            return contents.texts.get(&slot.offset).cloned().map(Self::Text);
        }
        let mut bytes = Vec::with_capacity(slot.count() * size);
        for start in slot.offsets() {
            bytes.extend(contents.bytes.get(start..start + size)?);
        }
        Some(Self::Bytes(bytes))
    }

    /// Says whether that changed `contents`.
    pub fn write(&self, control: &Control, contents: &mut Contents) -> bool {
        if Self::read(control, contents).is_none_or(|old| old == *self) {
            return false;
        }
        let (slot, size) = (control.slot, control.slot.scalar.size() as usize);
        match self {
            Self::Text(text) => contents.texts.entry(slot.offset).or_default().clone_from(text),
            Self::Bytes(bytes) => {
                for (start, number) in slot.offsets().zip(bytes.chunks(size)) {
                    contents.bytes[start..][..size].copy_from_slice(number);
                }
            }
        }
        true
    }

    /// This value of the control `from` as a value of the control `to`, if it fits.
    pub fn converted(&self, from: &Control, to: &Control) -> Option<Self> {
        let shape = |it: &Control| (it.slot.scalar, it.slot.count(), it.widget);
        if shape(from) == shape(to) && from.choices == to.choices {
            return Some(self.clone());
        }
        Self::default_of(to).with_value(to, &self.value(from)).ok()
    }

    pub fn numbers(&self, control: &Control) -> Vec<f64> {
        let scalar = control.slot.scalar;
        match self {
            Self::Bytes(bytes) => {
                bytes.chunks(scalar.size() as usize).map(|number| scalar.read(number)).collect()
            }
            Self::Text(_) => Vec::new(),
        }
    }

    /// A number that reads as it does already keeps its bytes.
    pub fn with_numbers(mut self, control: &Control, numbers: &[f64]) -> Self {
        let scalar = control.slot.scalar;
        if let Self::Bytes(bytes) = &mut self {
            for (bytes, &number) in bytes.chunks_mut(scalar.size() as usize).zip(numbers) {
                if scalar.read(bytes).to_bits() != number.to_bits() {
                    scalar.write(number, bytes);
                }
            }
        }
        self
    }

    pub fn value(&self, control: &Control) -> Value {
        match (self, self.numbers(control)) {
            (Self::Text(text), _) => Value::Text(text.clone()),
            (_, numbers) if control.widget.is_boolean() => Value::Bool(numbers[0] != 0.0),
            (_, numbers) if numbers.len() == 1 => Value::Number(numbers[0]),
            (_, numbers) => Value::Numbers(numbers),
        }
    }

    /// `None` if a number is not finite.
    pub fn json(&self, control: &Control) -> Option<serde_json::Value> {
        self.value(control).to_json(control.slot.rows as usize)
    }

    /// This with `value` in it, or why `value` does not fit the control. A number outside the range
    /// fits: the range limits gestures, not values.
    pub fn with_value(self, control: &Control, value: &Value) -> Result<Self, String> {
        let is_color = matches!(control.widget, Widget::Color | Widget::Gradient);
        let labels =
            || control.choices.iter().map(|choice| &*choice.label).collect::<Vec<_>>().join(", ");
        let (wanted, scalar) = (control.slot.count(), control.slot.scalar);
        let current = self.numbers(control);
        let numbers = match (&self, value) {
            (Self::Text(_), Value::Text(text)) => return Ok(Self::Text(text.clone())),
            (Self::Text(_), _) => return Err("it takes text".to_owned()),
            (_, Value::Text(text)) if is_color => {
                let mut channels = control
                    .color_space
                    .parse(text)
                    .ok_or_else(|| format!("`{text}` is not a colour"))?;
                channels.resize(channels.len().max(control.slot.rows as usize), 1.0);
                channels
            }
            (_, Value::Text(text)) if !control.choices.is_empty() => {
                let exact = control.choices.iter().find(|choice| choice.label == *text);
                let choice = exact.or_else(|| {
                    control.choices.iter().find(|choice| choice.label.eq_ignore_ascii_case(text))
                });
                vec![choice.ok_or_else(|| format!("`{text}` is not one of {}", labels()))?.value]
            }
            (_, Value::Text(_)) => return Err("it takes numbers, not text".to_owned()),
            (_, Value::Numbers(numbers)) => numbers.clone(),
            (_, one) => one.as_f64().into_iter().collect(),
        };
        if numbers.len() != wanted {
            return Err(format!(
                "it takes {wanted} {}, not {}",
                if wanted == 1 { "number" } else { "numbers" },
                numbers.len()
            ));
        }
        let (lowest, highest) =
            if control.widget.is_boolean() { (0.0, 1.0) } else { scalar.limits() };
        let needs_whole = !scalar.is_float() || control.widget.is_boolean();
        // The short decimal of the largest float lies a hair above it.
        let is_held = |number: f64| {
            (lowest..=highest).contains(&number)
                || (number.is_finite() && scalar.tidy(highest) == number.abs() && !needs_whole)
        };
        // A widget hands back the components that it did not touch, even a NaN of the application's.
        let changed =
            numbers.iter().zip(current).filter(|(new, old)| new.to_bits() != old.to_bits());
        let mut changed = changed.map(|(&new, _)| new);
        match changed.find(|&number| !is_held(number) || (needs_whole && number.fract() != 0.0)) {
            Some(misfit) => Err(format!(
                "{} cannot be {misfit}",
                if control.widget.is_boolean() { "a toggle" } else { scalar.name() }
            )),
            None if !control.choices.is_empty() && choice_of(control, numbers[0]).is_none() => {
                Err(format!("{} is not one of {}", numbers[0], labels()))
            }
            None => Ok(self.with_numbers(control, &numbers)),
        }
    }
}

#[cfg(test)]
mod tests {
    use tweakgen_schema::{Choice, Scalar, Slot};

    use super::*;

    #[test]
    fn case_matters_only_where_it_tells_labels_apart() {
        const UNITS: &[Choice] = &[Choice::new("mm", 1.0), Choice::new("Mm", 2.0)];
        let control = Control::new("u.a", "A", Widget::Select, Slot::new(0, Scalar::U32, 1), 1)
            .choices(UNITS);
        let chosen = ["mm", "Mm", "MM"].map(|label| {
            Raw::default_of(&control).with_value(&control, &label.into()).unwrap().numbers(&control)
        });
        assert_eq!(chosen, [[1.0], [2.0], [1.0]]);
    }
}
