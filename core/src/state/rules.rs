//! Values computed from others, and controls shown on a condition.

use std::fmt;

use crate::{
    Error, ErrorKind, Value,
    section::{ControlId, Sections, Source},
};

/// The values of a panel, for the closures of [`compute`](crate::Editor::compute) and
/// [`show_if`](crate::Editor::show_if).
#[derive(Clone, Copy, Debug)]
pub struct Values<'a>(&'a Sections);

impl Values<'_> {
    /// The value at a path.
    pub fn get(&self, path: &str) -> Option<Value> {
        self.0.find(path)?.value()
    }

    /// The number at a path, 0 or 1 for a toggle, and NaN if there is neither.
    pub fn number(&self, path: &str) -> f64 {
        self.get(path).and_then(|value| value.as_f64()).unwrap_or(f64::NAN)
    }

    /// Whether the toggle at a path is on, or the number there is other than zero.
    pub fn is_on(&self, path: &str) -> bool {
        self.get(path).and_then(|value| value.as_bool()) == Some(true)
    }
}

pub(super) type Closure<T> = Box<dyn Fn(Values<'_>) -> T + Send + Sync>;

pub(super) enum Effect {
    Compute(Closure<Value>),
    ShowIf(Closure<bool>),
}

struct Rule {
    /// A path, or for a condition also a folder.
    subject: String,
    effect: Effect,
    /// What `subject` names among the sections so far.
    controls: Option<Vec<ControlId>>,
    is_met: bool,
}

#[derive(Default)]
pub(super) struct Rules {
    rules: Vec<Rule>,
    /// Goes up when a condition hides or shows a control.
    pub revision: u64,
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rules.iter().map(|rule| &rule.subject)).finish()
    }
}

impl Rules {
    /// There is a new section, in which a subject may name more.
    pub fn invalidate(&mut self) {
        self.rules.iter_mut().for_each(|rule| rule.controls = None);
    }

    /// Replaces the rule of the same kind for the same subject, so that it may be given in every frame.
    pub fn add(&mut self, subject: &str, effect: Effect) {
        let is_same = |rule: &&mut Rule| {
            rule.subject == subject
                && std::mem::discriminant(&rule.effect) == std::mem::discriminant(&effect)
        };
        match self.rules.iter_mut().find(is_same) {
            Some(rule) => rule.effect = effect,
            None => self.rules.push(Rule {
                subject: subject.to_owned(),
                effect,
                controls: None,
                is_met: true,
            }),
        }
    }

    /// In the order given, so that one computed value can feed the next. Gives the computed values
    /// that do not fit.
    pub fn run(&mut self, sections: &mut Sections) -> Vec<Error> {
        let (mut errors, mut visibility_changed) = (Vec::new(), false);
        for Rule { subject, effect, controls, is_met } in &mut self.rules {
            let is_new = controls.is_none();
            match effect {
                Effect::Compute(closure) => {
                    let find = || sections.find(subject).map(|it| it.id()).into_iter().collect();
                    for &id in controls.get_or_insert_with(find).iter() {
                        let value = closure(Values(sections));
                        errors.extend(set_computed(sections, id, &value).err());
                    }
                }
                Effect::ShowIf(closure) => {
                    controls.get_or_insert_with(|| sections.find_all(subject));
                    let was_met = std::mem::replace(is_met, closure(Values(sections)));
                    visibility_changed |= is_new || was_met != *is_met;
                }
            }
        }
        if visibility_changed {
            self.revision += 1;
            // A control is hidden if any of its conditions fails.
            for is_hidden in [false, true] {
                let rules = self.rules.iter().filter(|rule| rule.is_met != is_hidden);
                for &id in rules.flat_map(|rule| rule.controls.iter().flatten()) {
                    sections.set_hidden(id, is_hidden);
                }
            }
        }
        errors
    }
}

fn set_computed(sections: &mut Sections, id: ControlId, value: &Value) -> Result<(), Error> {
    let control = sections[id].declaration();
    let Some(old) = sections[id].raw().cloned() else { return Ok(()) };
    // Arithmetic on an integer control need not come out whole.
    let rounded = value.as_f64().filter(|_| !control.slot.scalar.is_float());
    let rounded = rounded.map(|number| Value::Number(number.round()));
    let new =
        old.clone().with_value(control, rounded.as_ref().unwrap_or(value)).map_err(|reason| {
            let message =
                format!("The computed value of `{}` does not fit: {reason}.", control.path);
            Error::new(ErrorKind::InvalidValue, message)
        });
    let value = new.as_ref().unwrap_or(&old);
    if *value != old || sections[id].source() != Source::Formula {
        sections.set(id, value, Source::Formula);
    }
    new.map(drop)
}
