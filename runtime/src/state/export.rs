//! The current values as text to paste elsewhere.

use super::{
    ControlId, Editor,
    presets::shortened,
    raw::{Raw, choice_of},
};
use crate::{Preset, values::Spaced};

/// Which values to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    All,
    /// Those that differ from their defaults.
    Changed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// A preset.
    Json,
    /// A literal for each struct.
    Rust,
    /// `file:line: path: default → current`.
    Changes,
}

impl Editor {
    /// What people have set. Where the application drives a control, that is its tuned value if it has one.
    fn settings(&self, scope: Scope) -> Vec<(ControlId, Raw)> {
        let setting = |id: ControlId| {
            let section = &self.sections[id.section];
            let tuned = || {
                section.states[id.control].tuned.clone().filter(|_| section.is_settable(id.control))
            };
            let raw =
                if section.is_setting(id.control) { section.raw(id.control) } else { tuned() }?;
            (scope == Scope::All || raw != section.default_raw(id.control)).then_some((id, raw))
        };
        self.all_controls().into_iter().filter_map(setting).collect()
    }

    /// Numbers that are not finite are left out, and reported.
    pub fn preset(&mut self, scope: Scope) -> Preset {
        let (mut preset, mut left_out) = (Preset::default(), Vec::new());
        for (id, raw) in self.settings(scope) {
            match raw.json(self.control(id)) {
                Some(json) => drop(preset.values.insert(self.key(id), json)),
                None => left_out.push(format!("`{}`", self.key(id))),
            }
        }
        if !left_out.is_empty() {
            self.report(format!(
                "Values that are not finite numbers were left out: {}.",
                shortened(&left_out)
            ));
        }
        preset
    }

    pub fn share_string(&mut self) -> String {
        self.preset(Scope::Changed).to_share_string()
    }

    pub fn export(&mut self, format: Format, scope: Scope) -> String {
        let settings = self.settings(scope);
        let lines: Vec<_> = match format {
            Format::Json => return self.preset(scope).to_string(),
            Format::Changes => {
                settings.iter().map(|(id, raw)| self.change_line(*id, raw)).collect()
            }
            Format::Rust => settings
                .chunk_by(|a, b| a.0.section == b.0.section)
                .map(|settings| self.literal(settings, scope))
                .collect(),
        };
        lines.into_iter().map(|line| line + "\n").collect()
    }

    fn change_line(&self, id: ControlId, raw: &Raw) -> String {
        let control = self.control(id);
        let spell = |raw: &Raw| {
            let choice = raw.numbers(control).first().and_then(|&it| choice_of(control, it));
            let choice = choice.map(|index| control.choices[index].label.to_string());
            choice
                .or_else(|| raw.json(control).map(|json| Spaced(&json).to_string()))
                .unwrap_or_else(|| format!("{:?}", raw.numbers(control)))
        };
        let place = match (&*control.file, control.line) {
            ("", _) => String::new(),
            (file, 0) => format!("{file}: "),
            (file, line) => format!("{file}:{line}: "),
        };
        format!(
            "{place}{}: {} → {}",
            control.path,
            spell(&self.sections[id.section].default_raw(id.control)),
            spell(raw)
        )
    }

    /// `settings` are those of one section.
    fn literal(&self, settings: &[(ControlId, Raw)], scope: Scope) -> String {
        let section = &self.sections[settings[0].0.section];
        match section.literal_writer {
            Some(writer) => {
                let change = |contents: &mut _| {
                    settings
                        .iter()
                        .for_each(|(id, raw)| _ = section.write(contents, id.control, raw))
                };
                format!(
                    "// {}\n{}",
                    section.descriptor().name,
                    writer(&change, scope == Scope::Changed)
                )
            }
            // It is no struct, so comments are the most that Rust can say of it.
            None => settings
                .iter()
                .map(|(id, raw)| format!("// {}", self.change_line(*id, raw)))
                .collect::<Vec<_>>()
                .join("\n"),
        }
    }
}
