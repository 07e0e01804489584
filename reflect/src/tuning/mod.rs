//! Checks a declaration's tags against its type, and turns the result into controls.

mod controls;
mod default;
mod host;
mod label;
mod numbers;
mod placement;
mod range;
mod subject;
mod vertex;
mod widget;

pub(crate) use controls::{Root, StructTuning, describe, slot};
#[cfg(feature = "glsl")]
pub(crate) use host::is_usual_resolution;
pub use host::usual_auto;
pub(crate) use label::from_name as label_of;
pub(crate) use numbers::Constants;
use placement::Placement;
pub(crate) use subject::Subject;
use tweakgen_schema::{Auto, Range, Widget, color::ColorSpace};
pub(crate) use vertex::VertexPart;

use crate::{
    Diagnostic,
    annotation::{Annotation, Tag, TagKind},
    model::{DefaultPlace, Meaning, Struct, Type, Value},
    outline::Declaration,
};

type Checked<T> = Result<T, Box<Diagnostic>>;

/// A declaration's tags, checked, with all that they leave out filled in.
#[derive(Clone, Debug)]
pub(crate) struct Tuning {
    pub placement: Placement,
    /// `None` where there is nothing to edit directly, as in a struct.
    pub widget: Option<Widget>,
    pub meaning: Meaning,
    pub default: Vec<f64>,
    pub has_default_tag: bool,
    pub default_place: DefaultPlace,
    /// The string that a `@default` gives.
    pub default_text: Option<String>,
    pub range: Range,
    pub color_space: ColorSpace,
    pub hdr: bool,
    pub unit: String,
    pub key: Option<char>,
    /// From `@auto`.
    pub auto: Option<Auto>,
    /// From the name alone, which counts only in a uniform.
    pub usual_auto: Option<Auto>,
    pub dynamic: bool,
    pub unfilterable: bool,
}

impl Tuning {
    pub fn value(&self, ty: Type) -> Value {
        Value {
            ty,
            meaning: self.meaning.clone(),
            default: self.default.clone(),
            is_tagged: self.has_default_tag,
        }
    }
}

/// Checks the declarations of one shader.
pub(crate) struct Checker<'a> {
    pub constants: &'a Constants,
    /// The space of a colour whose tag names none.
    pub color_space: ColorSpace,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    /// A faulty tag is reported and then left out, so that one run finds all faults.
    pub fn check(
        &mut self,
        declaration: &Declaration,
        subject: Subject<'_>,
        structs: &[Struct],
    ) -> Tuning {
        let mut tags = Tags { annotation: Annotation::default(), diagnostics: self.diagnostics };
        for tag in &declaration.annotation.tags {
            match subject::misfit(tag, subject, structs) {
                None => tags.annotation.tags.push(tag.clone()),
                Some(error) => tags.diagnostics.extend((!tag.doubtful).then_some(*error)),
            }
        }
        let mut tuning = Tuning {
            placement: Placement::default(),
            widget: matches!(subject, Subject::Handle { is_image_control: true, .. })
                .then_some(Widget::Texture),
            meaning: Meaning::Plain,
            default: Vec::new(),
            has_default_tag: false,
            default_place: DefaultPlace::Missing { last_tag: None },
            default_text: None,
            range: Range::OPEN,
            color_space: self.color_space,
            hdr: false,
            unit: tags.read(TagKind::Unit, placement::text).unwrap_or_default(),
            key: tags.read(TagKind::Key, host::key),
            auto: None,
            usual_auto: None,
            dynamic: tags.annotation.has(TagKind::Dynamic),
            unfilterable: tags.annotation.has(TagKind::Unfilterable),
        };
        if matches!(subject, Subject::Text) {
            tuning.widget = Some(Widget::Text);
            tags.read(TagKind::Default, |tag| {
                tag.required()?
                    .as_text()
                    .map(drop)
                    .ok_or_else(|| tag.error("expected text", "put it in quotes"))
            });
        }
        if let Some(ty) = subject.ty().filter(|ty| ty.scalar().is_some()) {
            let numeric = Numeric {
                declaration,
                ty,
                spelling: ty.spelling(structs),
                constants: self.constants,
            };
            tuning.range =
                tags.read(TagKind::Range, |tag| range::read(tag, &numeric)).unwrap_or_default();
            widget::choose(&mut tuning, &mut tags, &numeric);
            default::choose(&mut tuning, &mut tags, &numeric, subject);
            tuning.auto = tags.read(TagKind::Auto, |tag| host::auto(tag, &numeric));
            tuning.usual_auto =
                host::usual_auto(&declaration.name, ty).filter(|_| tags.annotation.tags.is_empty());
        }
        tuning.has_default_tag = tags.annotation.has(TagKind::Default);
        tuning.default_place = default::place(declaration, &tags.annotation);
        let given = tags.annotation.tag(TagKind::Default).and_then(|tag| tag.value.as_ref());
        tuning.default_text = given.and_then(|value| value.as_text()).map(str::to_owned);
        tuning.placement = Placement::read(&mut tags);
        tuning
    }

    /// The length that `@count` gives a binding array without one.
    pub fn count(&mut self, declaration: &Declaration, is_unsized_array: bool) -> Option<u32> {
        let mut tags =
            Tags { annotation: declaration.annotation.clone(), diagnostics: self.diagnostics };
        tags.read(TagKind::Count, |tag| match is_unsized_array {
            true => self.constants.count(tag),
            false => {
                Err(tag.error("this is not a `binding_array` without a length", "remove the tag"))
            }
        })
    }
}

/// A declaration whose type holds numbers and no struct.
struct Numeric<'a> {
    declaration: &'a Declaration,
    ty: &'a Type,
    spelling: String,
    constants: &'a Constants,
}

impl Numeric<'_> {
    fn scalar(&self) -> tweakgen_schema::Scalar {
        self.ty.scalar().unwrap_or(tweakgen_schema::Scalar::F32)
    }

    /// The error for a tag that needs another type.
    fn misfit(&self, tag: &Tag, needed: &str) -> Box<Diagnostic> {
        let reason =
            format!("it needs {needed}, but `{}` is `{}`", self.declaration.name, self.spelling);
        tag.error(reason, "change the type or remove the tag")
    }
}

/// The tags of one declaration that are still in force.
struct Tags<'a> {
    annotation: Annotation,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Tags<'_> {
    /// Interprets a tag if it is there. If that fails, the tag is reported and dropped.
    fn read<T>(&mut self, kind: TagKind, interpret: impl FnOnce(&Tag) -> Checked<T>) -> Option<T> {
        let position = self.annotation.tags.iter().position(|tag| tag.kind == kind)?;
        interpret(&self.annotation.tags[position])
            .map_err(|error| {
                let tag = self.annotation.tags.remove(position);
                self.diagnostics.extend((!tag.doubtful).then_some(*error));
            })
            .ok()
    }

    /// Reports and drops a tag, if it is there, that cannot stand beside `other`.
    fn forbid_beside(&mut self, kind: TagKind, other: &str) {
        self.read(kind, |tag| -> Checked<()> {
            Err(tag.error(format!("it cannot be combined with {other}"), "remove one of them"))
        });
    }
}
