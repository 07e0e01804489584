//! `@material`.

use std::sync::Arc;

use crate::{
    Diagnostic, SourceFile,
    annotation::{self, Tag, TagKind, TagValue},
    diagnostic::Fallible,
    lexer::{Kind, Lexer},
    model::{AlphaMode, MaterialKind},
    source::MappedText,
};

const KINDS: [MaterialKind; 4] =
    [MaterialKind::Mesh3d, MaterialKind::Mesh2d, MaterialKind::Ui, MaterialKind::Extension];

/// A 2D material has only the first three.
const ALPHA_MODES: [(&str, AlphaMode); 6] = [
    ("opaque", AlphaMode::Opaque),
    ("mask", AlphaMode::Mask),
    ("blend", AlphaMode::Blend),
    ("premultiplied", AlphaMode::Premultiplied),
    ("add", AlphaMode::Add),
    ("multiply", AlphaMode::Multiply),
];

pub(super) struct MaterialTag {
    tag: Tag,
    /// Whether it asks for no material.
    pub is_none: bool,
    pub kind: Option<MaterialKind>,
    alpha: Option<String>,
    /// The asset path of a vertex stage in another file.
    pub vertex: Option<String>,
}

pub(super) fn find(file: &Arc<SourceFile>) -> Fallible<Option<MaterialTag>> {
    if !file.text.contains("@material") {
        return Ok(None);
    }
    let comments = Lexer::new(&file.text).filter(|token| token.kind == Kind::Comment);
    let comments: Vec<_> = comments.map(|token| token.range()).collect();
    let (tags, errors) = annotation::file_tags(&MappedText::of(file), &comments, TagKind::Material);
    if let Some(error) = errors.into_iter().next() {
        return Err(error.into());
    }
    if let Some(second) = tags.get(1) {
        return Err(second.error("it is given twice", "put all of its keys in one pair of braces"));
    }
    tags.into_iter().next().map(read).transpose()
}

fn read(tag: Tag) -> Fallible<MaterialTag> {
    let entries = match tag.required()? {
        TagValue::Map(entries) => entries.clone(),
        kind => vec![("kind".to_owned(), kind.clone())],
    };
    let mut read = MaterialTag { tag, is_none: false, kind: None, alpha: None, vertex: None };
    for (key, value) in entries {
        let text =
            value.as_text().ok_or_else(|| read.tag.bad_value(format!("`{key}` takes a word")))?;
        match &*key {
            "kind" if text == "none" => read.is_none = true,
            "kind" => {
                let unknown = || read.tag.bad_value(format!("`{text}` is no kind of material"));
                read.kind =
                    Some(KINDS.into_iter().find(|it| it.name() == text).ok_or_else(unknown)?);
            }
            "alpha" => read.alpha = Some(text.to_owned()),
            "vertex" => read.vertex = Some(text.to_owned()),
            _ => {
                let help = "the keys are `kind`, `alpha` and `vertex`";
                return Err(read.error(format!("unknown key `{key}`"), help));
            }
        }
    }
    Ok(read)
}

impl MaterialTag {
    pub fn error(&self, reason: String, help: &str) -> Box<Diagnostic> {
        self.tag.error(reason, help)
    }

    pub fn alpha_for(&self, kind: MaterialKind) -> Fallible<Option<AlphaMode>> {
        let Some(name) = &self.alpha else { return Ok(None) };
        let modes = match kind {
            MaterialKind::Ui => {
                return Err(self.error("a UI material always blends".to_owned(), "remove `alpha`"));
            }
            MaterialKind::Mesh2d => &ALPHA_MODES[..3],
            MaterialKind::Mesh3d | MaterialKind::Extension => &ALPHA_MODES[..],
        };
        let found = modes.iter().find(|(known, _)| known == name).ok_or_else(|| {
            let names: Vec<_> = modes.iter().map(|(name, _)| *name).collect();
            let help = format!("the modes are `{}`", names.join("`, `"));
            self.error(format!("`{name}` is no alpha mode of this material"), &help)
        })?;
        Ok(Some(found.1))
    }
}
