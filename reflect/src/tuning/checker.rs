//! Checks a declaration's tags against its type.

use tweakgen_schema::{Range, Widget, color::ColorSpace};

use super::{
    Constants, Subject, Tuning, default, host,
    placement::{self, Placement},
    range, subject,
    tags::{Numeric, Tags},
    widget,
};
use crate::{
    Diagnostic,
    annotation::{Annotation, TagKind},
    model::{DefaultPlace, Meaning, Struct},
    outline::Declaration,
};

/// Checks the declarations of one shader.
pub(crate) struct Checker<'a> {
    pub constants: &'a Constants,
    /// The space of a colour whose tag names none.
    pub color_space: ColorSpace,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    /// An invalid tag is reported and then left out, so that one run finds all errors.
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
                Some(_) if tag.doubtful => {}
                Some(error) => tags.diagnostics.push(*error),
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
        tags.read(TagKind::Count, |tag| {
            if is_unsized_array {
                self.constants.count(tag)
            } else {
                Err(tag.error("this is not a `binding_array` without a length", "remove the tag"))
            }
        })
    }
}
