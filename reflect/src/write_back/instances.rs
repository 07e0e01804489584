//! A path of a Bevy material starts with the name of an instance, which no declaration has.

use std::collections::{BTreeMap, BTreeSet};

use super::{Plan, Values, matching::Declared};
use crate::Diagnostic;

pub(super) struct WithoutInstances {
    pub values: Vec<Values>,
    /// For each of `values`, the given keys behind each new key.
    given_keys: Vec<BTreeMap<String, Vec<String>>>,
}

impl WithoutInstances {
    /// Two instances with different values for one control are an error.
    pub fn new(
        given: &[Values],
        declared: &[Declared<'_>],
        variant_names: &BTreeSet<&str>,
        plan: &mut Plan,
    ) -> Self {
        let mut by_path: BTreeMap<String, Vec<&Declared<'_>>> = BTreeMap::new();
        for of in declared {
            for control in of.source.control.instances() {
                by_path.entry(control.path.into_owned()).or_default().push(of);
            }
        }
        let mut stripped = Self { values: given.to_vec(), given_keys: Vec::new() };
        for (layer, values) in given.iter().zip(&mut stripped.values) {
            let mut given_keys: BTreeMap<_, Vec<String>> = BTreeMap::new();
            for (key, value) in &layer.entries {
                let owners = layer.owners.get(key);
                let find = |path: &str| {
                    let mut candidates = by_path.get(path).into_iter().flatten();
                    candidates.find(|of| owners.is_none_or(|it| of.has_owner(it, layer)))
                };
                let (qualifier, path) = key.split_at(key.rfind("::").map_or(0, |at| at + 2));
                let Some((_, path)) = path.split_once('.').filter(|_| find(path).is_none()) else {
                    continue;
                };
                if variant_names.contains(path) {
                    values.entries.remove(key);
                    let message = format!(
                        "`{key}` is not written: a material starts with the first value of `@variants`"
                    );
                    plan.diagnostics.push(Diagnostic {
                        severity: crate::Severity::Warning,
                        ..Diagnostic::without_span(message)
                    });
                }
                let Some(of) = find(path) else { continue };
                let new_key = match owners {
                    Some(_) => format!("{}::{path}", of.in_package(&of.source.file)),
                    None => format!("{qualifier}{path}"),
                };
                values.entries.remove(key);
                values.owners.extend(owners.map(|owners| (new_key.clone(), owners.clone())));
                let others = given_keys.entry(new_key.clone()).or_default();
                if let Some(other) =
                    values.entries.insert(new_key, value.clone()).filter(|it| it != value)
                {
                    let message = format!(
                        "`{}` has one default but two tuned values: `{}` is {other} and `{key}` is {value}",
                        of.name(),
                        others.last().map_or(path, String::as_str),
                    );
                    let help = "reset one of them, or keep them in a preset";
                    plan.diagnostics.push(Diagnostic::error(&of.source.site, message).help(help));
                }
                others.push(key.clone());
            }
            stripped.given_keys.push(given_keys);
        }
        stripped
    }

    /// Puts the given keys into what `plan` has settled.
    pub fn restore_keys(&self, plan: &mut Plan) {
        for (settled, given_keys) in plan.settled.iter_mut().zip(&self.given_keys) {
            for (key, given) in given_keys {
                if settled.remove(key) {
                    settled.extend(given.iter().cloned());
                }
            }
        }
    }
}
