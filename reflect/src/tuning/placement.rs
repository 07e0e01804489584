//! Whether, where and under what name a declaration appears in the panel.

use super::{
    numbers::{fields, flag},
    tags::Tags,
};
use crate::{
    annotation::{Tag, TagKind, TagValue},
    diagnostic::Fallible,
};

#[derive(Clone, Debug, Default)]
pub(crate) struct Placement {
    /// `@gui`
    pub asked_for: bool,
    /// `@no-gui`
    pub hidden: bool,
    /// Whether it has any tag that makes sense only for a control.
    pub tagged: bool,
    pub label: Option<String>,
    pub folder: Option<String>,
    pub collapsed: bool,
    pub no_random: bool,
    pub former_names: Vec<String>,
}

impl Placement {
    pub(super) fn read(tags: &mut Tags<'_>) -> Self {
        use TagKind as T;
        let hidden = tags.annotation.has(T::NoGui);
        if hidden {
            tags.forbid_beside(T::Gui, "`@no-gui`");
        }
        let (folder, collapsed) = tags.read(T::Folder, folder).unwrap_or_default();
        let shapes_a_control = |tag: &Tag| {
            !matches!(tag.kind, T::NoGui | T::Auto | T::Dynamic | T::Unfilterable | T::Count)
        };
        Self {
            label: tags.read(T::Label, text),
            former_names: tags.read(T::Was, former_names).unwrap_or_default(),
            asked_for: tags.annotation.has(T::Gui),
            tagged: tags.annotation.tags.iter().any(shapes_a_control),
            no_random: tags.annotation.has(T::NoRandom),
            hidden,
            folder,
            collapsed,
        }
    }

    /// Adds what the tags on a struct say to a member or variable of that type.
    pub(super) fn or(&self, of_type: &Self) -> Self {
        Self {
            asked_for: self.asked_for || of_type.asked_for,
            hidden: self.hidden || of_type.hidden,
            tagged: self.tagged || of_type.tagged,
            label: self.label.clone().or_else(|| of_type.label.clone()),
            folder: self.folder.clone().or_else(|| of_type.folder.clone()),
            collapsed: self.collapsed || of_type.collapsed,
            no_random: self.no_random || of_type.no_random,
            former_names: self.former_names.clone(),
        }
    }
}

pub(super) fn text(tag: &Tag) -> Fallible<String> {
    text_of(tag, tag.required()?)
}

fn text_of(tag: &Tag, value: &TagValue) -> Fallible<String> {
    let text = value.as_text().filter(|text| !text.trim().is_empty());
    text.map(str::to_owned).ok_or_else(|| tag.bad_value("expected some text"))
}

fn folder(tag: &Tag) -> Fallible<(Option<String>, bool)> {
    let [name, collapsed] = match tag.required()? {
        TagValue::Map(entries) => fields(tag, entries, ["name", "collapsed"])?,
        name => [Some(name), None],
    };
    let tidy = |path: String| {
        path.split('/').map(str::trim).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/")
    };
    Ok((
        name.map(|name| text_of(tag, name)).transpose()?.map(tidy),
        flag(tag, "collapsed", collapsed)?,
    ))
}

fn former_names(tag: &Tag) -> Fallible<Vec<String>> {
    tag.required()?.elements().iter().map(|name| text_of(tag, name)).collect()
}
