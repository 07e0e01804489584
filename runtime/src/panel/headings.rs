//! Which sections have a heading, and what it says.

use std::path::Path;

use crate::state::{Editor, Handle};

/// The heading of one of the `shown` sections, if it takes one to tell it from the others.
pub(super) fn heading(editor: &Editor, shown: &[Handle], index: Handle) -> Option<String> {
    let mut others = shown.iter().copied().filter(|&other| other != index);
    let is_needed = match own_label(editor, index) {
        Some(label) => others.any(|other| {
            editor.sections[other].controls().iter().any(|control| {
                control.label == label
                    && control.folder == editor.sections[index].controls()[0].folder
            })
        }),
        None => others.any(|other| own_label(editor, other).is_none()),
    };
    is_needed.then(|| name(editor, shown, index))
}

/// The label that stands for the whole section: that of its only control, or of its texture.
fn own_label(editor: &Editor, index: Handle) -> Option<&str> {
    let section = &editor.sections[index];
    let first = section.controls().first()?;
    (section.controls().len() == 1 || section.preview.is_some()).then_some(&first.label)
}

/// The variable's name, with its file and then a number where those tell it from the others.
fn name(editor: &Editor, shown: &[Handle], index: Handle) -> String {
    let descriptor = |index: usize| editor.sections[index].descriptor();
    let own = descriptor(index);
    let namesakes = shown.iter().copied().filter(|&other| descriptor(other).name == own.name);
    let (twins, others): (Vec<_>, Vec<_>) =
        namesakes.partition(|&other| descriptor(other).file == own.file);
    let mut name = own.name.to_string();
    if let Some(stem) = Path::new(&*own.file).file_stem().filter(|_| !others.is_empty()) {
        name = format!("{}: {name}", stem.display());
    }
    if twins.len() > 1 {
        name = format!("{name} {}", twins.iter().filter(|&&twin| twin <= index).count());
    }
    name
}
