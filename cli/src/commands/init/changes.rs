//! The files that `init` creates or edits.

use std::{fs, path::Path};

use tweakgen_reflect::Diagnostic;
use tweakgen_schema::file::{FileEdit, apply_edits};

use crate::{Checked, report};

/// A file of the package, with what it is to hold.
pub struct Change {
    pub name: String,
    /// `None` for a new file.
    pub before: Option<String>,
    pub after: String,
}

pub fn read(root: &Path, name: &str) -> Checked<Option<String>> {
    let text = root.join(name).exists().then(|| fs::read_to_string(root.join(name)));
    Ok(text
        .transpose()
        .map_err(|error| Diagnostic::without_span(format!("cannot read `{name}`: {error}")))?)
}

pub fn with_line_ends_of(model: &str, text: &str) -> String {
    if model.contains("\r\n") {
        text.replace("\r\n", "\n").replace('\n', "\r\n")
    } else {
        text.to_owned()
    }
}

/// toml_edit drops a byte-order mark and carriage returns.
pub fn in_style_of(model: &str, text: &str) -> String {
    let mark = if model.starts_with('\u{feff}') { "\u{feff}" } else { "" };
    mark.to_owned() + &with_line_ends_of(model, text.trim_start_matches('\u{feff}'))
}

pub fn store(root: &Path, mut changes: Vec<Change>) -> Checked<()> {
    changes.retain(|change| change.before.as_ref() != Some(&change.after));
    let edit = |Change { name, before, after }: &Change| {
        Some(FileEdit {
            path: root.join(name),
            name: name.clone(),
            before: before.clone()?.into(),
            after: after.clone().into(),
        })
    };
    apply_edits(&changes.iter().filter_map(edit).collect::<Vec<_>>()).map_err(Diagnostic::from)?;
    for Change { name, before, after } in &changes {
        if before.is_none() {
            let path = root.join(name);
            fs::create_dir_all(path.parent().unwrap_or(root))
                .and_then(|()| fs::write(path, after))
                .map_err(|error| {
                    Diagnostic::without_span(format!("cannot write `{name}`: {error}"))
                })?;
        }
        report::remark(&format!(
            "{} `{name}`",
            if before.is_some() { "changed" } else { "created" }
        ));
    }
    if changes.is_empty() {
        report::remark("the package is set up already");
    }
    Ok(())
}
