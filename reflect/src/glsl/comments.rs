//! Gives a stage's declarations their comments.

use std::{collections::HashMap, ops::Range};

use super::{
    typed::Module,
    types::{Struct, Variable},
};
use crate::{
    Diagnostic,
    annotation::{self, Anchor, Annotation, Tag},
    source::MappedText,
};

/// The annotations of a stage, by the start of each declaration's name.
#[derive(Default)]
pub(crate) struct Comments {
    pub annotations: HashMap<usize, Annotation>,
    pub file_tags: Vec<Tag>,
}

impl Comments {
    pub fn read(
        source: &MappedText,
        ranges: &[Range<usize>],
        module: &Module,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        // Each with the names that it stands for.
        let mut anchors: Vec<(Anchor, Vec<usize>)> = Vec::new();
        let add_variable = |anchors: &mut Vec<(Anchor, Vec<usize>)>, variable: &Variable| {
            let is_one_line = source
                .text
                .get(variable.statement.range())
                .is_some_and(|text| !text.contains('\n'));
            match anchors
                .last_mut()
                .filter(|(anchor, _)| is_one_line && anchor.head == variable.statement.range())
            {
                Some((_, names)) => names.push(variable.name.range.start),
                None => {
                    let head = if is_one_line {
                        variable.statement.range()
                    } else {
                        variable.extent.range()
                    };
                    anchors.push((
                        Anchor { head, body_end: None, takes_tags: true },
                        vec![variable.name.range.start],
                    ));
                }
            }
        };
        let add_body = |anchors: &mut Vec<(Anchor, Vec<usize>)>, body: &Struct, end: usize| {
            anchors.push((
                Anchor { head: body.head.range(), body_end: Some(end), takes_tags: true },
                vec![body.name.range.start],
            ));
            for member in &body.members {
                add_variable(anchors, member);
            }
        };
        for body in &module.structs {
            add_body(&mut anchors, body, past_semicolon(&source.text, body.end));
        }
        for global in &module.globals {
            match global.block() {
                Some(body) => add_body(&mut anchors, body, global.variable.extent.end),
                None => add_variable(&mut anchors, &global.variable),
            }
        }
        anchors.retain(|(anchor, _)| !anchor.head.is_empty());
        anchors.sort_by_key(|(anchor, _)| anchor.head.start);
        let (anchors, names): (Vec<_>, Vec<_>) = anchors.into_iter().unzip();
        let attached = annotation::attach(source, ranges, &anchors, diagnostics);
        let annotations =
            names.into_iter().zip(attached.annotations).flat_map(|(names, annotation)| {
                names.into_iter().map(move |name| (name, annotation.clone()))
            });
        Self { annotations: annotations.collect(), file_tags: attached.file_tags }
    }
}

/// The end of the `;` that follows `offset` on its line, or else `offset`.
fn past_semicolon(text: &str, offset: usize) -> usize {
    let rest = &text[offset..];
    rest.find([';', '\n', '/'])
        .filter(|&at| rest[at..].starts_with(';'))
        .map_or(offset, |at| offset + at + 1)
}
