//! The current values as presets, and as text to paste elsewhere.

use super::messages::listing;
use crate::{
    Error, ErrorKind, Preset,
    control::{Raw, choice_of},
    preset::Spaced,
    section::{ControlId, ControlState, Sections},
};

/// Which values to take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Every setting.
    All,
    /// The settings that differ from their defaults.
    Changed,
}

/// The form of values as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A preset of the values alone.
    Json,
    /// A literal for each struct.
    Rust,
    /// `file:line: path: default → current`.
    Changes,
    /// A share string.
    Share,
}

type Setting<'a> = (&'a ControlState, &'a Raw);

/// What people have set. Where the application animates a control, that is its tuned value, if any.
fn settings(sections: &Sections, scope: Scope) -> Vec<Setting<'_>> {
    let storable = sections.controls().filter(|control| control.is_storable());
    let all =
        storable.filter_map(|it| Some((it, if it.is_setting() { it.raw() } else { it.tuned() }?)));
    all.filter(|(control, raw)| scope == Scope::All || *raw != control.default()).collect()
}

/// Numbers that are not finite are left out, and named in the error.
pub(super) fn preset(sections: &Sections, scope: Scope) -> (Preset, Option<Error>) {
    preset_of(sections, &settings(sections, scope), Sections::key)
}

pub(super) fn preset_of(
    sections: &Sections,
    settings: &[Setting<'_>],
    key: fn(&Sections, ControlId) -> String,
) -> (Preset, Option<Error>) {
    let (mut preset, mut left_out) = (Preset::default(), Vec::new());
    for (control, raw) in settings {
        let key = key(sections, control.id());
        match sections.entry(control.id(), raw) {
            Some(entry) => _ = preset.entries.insert(key, entry),
            None => left_out.push(format!("`{key}`")),
        }
    }
    let lead = "Values that are not finite numbers were left out";
    (preset, listing(ErrorKind::InvalidValue, lead, &left_out, ""))
}

pub(super) fn text(sections: &Sections, format: Format, scope: Scope) -> (String, Option<Error>) {
    let settings = settings(sections, scope);
    let lines: Vec<_> = match format {
        Format::Json => {
            let (mut preset, error) = preset_of(sections, &settings, Sections::key);
            preset.entries.values_mut().for_each(|entry| entry.owners.clear());
            return (preset.to_string(), error);
        }
        // A share string has only keys and values, so its keys name their shaders.
        Format::Share => {
            let (preset, error) = preset_of(sections, &settings, Sections::qualified_key);
            return (preset.to_share_string(), error);
        }
        Format::Changes => settings.iter().map(change_line).collect(),
        Format::Rust => {
            let by_section = settings.chunk_by(|a, b| a.0.id().section == b.0.id().section);
            by_section.map(|settings| literal(sections, settings, scope)).collect()
        }
    };
    (lines.into_iter().map(|line| line + "\n").collect(), None)
}

pub(super) fn change_line(&(state, raw): &Setting<'_>) -> String {
    let control = state.declaration();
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
    format!("{place}{}: {} → {}", control.path, spell(state.default()), spell(raw))
}

/// `settings` are those of one section.
fn literal(sections: &Sections, settings: &[Setting<'_>], scope: Scope) -> String {
    let section = &sections.all()[settings[0].0.id().section];
    let Some(writer) = section.literal_writer else {
        // The value is no struct, so comments are the most that Rust can say of it.
        let comments: Vec<_> =
            settings.iter().map(|it| format!("// {}", change_line(it))).collect();
        return comments.join("\n");
    };
    let change = |contents: &mut _| {
        for (control, raw) in settings {
            raw.write(control.declaration(), contents);
        }
    };
    format!("// {}\n{}", section.descriptor().name, writer(&change, scope == Scope::Changed))
}
