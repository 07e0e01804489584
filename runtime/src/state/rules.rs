//! Values computed from others, and controls shown on a condition.

use std::fmt;

use super::{ControlId, Editor};
use crate::Value;

/// The values of a panel, for the closures of [`compute`](crate::Panel::compute) and
/// [`show_if`](crate::Panel::show_if).
#[derive(Clone, Copy, Debug)]
pub struct Values<'a>(&'a Editor);

impl Values<'_> {
    /// The value at a path.
    pub fn get(&self, path: &str) -> Option<Value> {
        self.0.value(self.0.find(path)?)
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

type Closure<T> = Box<dyn Fn(Values<'_>) -> T + Send + Sync>;

enum Effect {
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
    revision: u64,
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
    fn add(&mut self, subject: &str, effect: Effect) {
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
}

impl Editor {
    pub fn compute(&mut self, path: &str, closure: Closure<Value>) {
        self.rules.add(path, Effect::Compute(closure));
    }

    pub fn show_if(&mut self, path_or_folder: &str, closure: Closure<bool>) {
        self.rules.add(path_or_folder, Effect::ShowIf(closure));
    }

    /// Changes whenever a control is hidden or shown.
    pub fn visibility_revision(&self) -> u64 {
        self.rules.revision
    }

    /// In the order given, so that one computed value can feed the next.
    pub(super) fn run_rules(&mut self) {
        let mut rules = std::mem::take(&mut self.rules.rules);
        let mut visibility_changed = false;
        for rule in &mut rules {
            let is_new = rule.controls.is_none();
            match &rule.effect {
                Effect::Compute(closure) => {
                    for &id in rule
                        .controls
                        .get_or_insert_with(|| self.find(&rule.subject).into_iter().collect())
                        .iter()
                    {
                        let value = closure(Values(self));
                        self.set_computed(id, &value);
                    }
                }
                Effect::ShowIf(closure) => {
                    rule.controls.get_or_insert_with(|| self.find_all(&rule.subject));
                    let is_met = closure(Values(self));
                    visibility_changed |=
                        std::mem::replace(&mut rule.is_met, is_met) != is_met || is_new;
                }
            }
        }
        if visibility_changed {
            self.rules.revision += 1;
            self.sections
                .iter_mut()
                .flat_map(|section| &mut section.states)
                .for_each(|state| state.hidden = false);
            for id in rules
                .iter()
                .filter(|rule| !rule.is_met)
                .flat_map(|rule| rule.controls.iter().flatten())
            {
                self.sections[id.section].states[id.control].hidden = true;
            }
        }
        self.rules.rules = rules;
    }

    fn set_computed(&mut self, id: ControlId, value: &Value) {
        self.sections[id.section].mark_computed(id.control);
        let Some(old) = self.sections[id.section].raw(id.control) else { return };
        let control = self.control(id);
        // Arithmetic on an integer control need not come out whole.
        let rounded = value
            .as_f64()
            .filter(|_| !control.slot.scalar.is_float())
            .map(|number| Value::Number(number.round()));
        match old.clone().with_value(control, rounded.as_ref().unwrap_or(value)) {
            Ok(new) if new != old => self.sections[id.section].set_raw(id.control, &new),
            Ok(_) => {}
            // In the first frame, what it is computed from may not have come yet.
            Err(_) if self.is_first_frame() => {}
            Err(reason) => self.report(format!(
                "The computed value of `{}` does not fit: {reason}.",
                control.path
            )),
        }
    }
}
