//! Which sections have a heading, and what it says.

use std::path::Path;

use tweakgen_core::frontend::{Section, SectionId};

/// The heading of one of the `shown` sections, if it takes one to tell it from the others.
pub(super) fn heading(
    sections: &[Section],
    shown: &[SectionId],
    index: SectionId,
) -> Option<String> {
    let mut others = shown.iter().copied().filter(|&other| other != index);
    let is_needed = match own_label(sections, index) {
        Some(label) => others.any(|other| {
            sections[other].controls().iter().any(|control| {
                let control = control.declaration();
                control.label == label
                    && control.folder == sections[index].controls()[0].declaration().folder
            })
        }),
        None => others.any(|other| own_label(sections, other).is_none()),
    };
    is_needed.then(|| name(sections, shown, index))
}

/// The label that stands for the whole section: that of its only control, or of its texture.
fn own_label(sections: &[Section], index: SectionId) -> Option<&str> {
    let section = &sections[index];
    let first = section.controls().first()?.declaration();
    (section.controls().len() == 1 || section.image().is_some()).then_some(&first.label)
}

/// The variable's name, with its file and then a number where those tell it from the others.
fn name(sections: &[Section], shown: &[SectionId], index: SectionId) -> String {
    let descriptor = |index: usize| sections[index].descriptor();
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
