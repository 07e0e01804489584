//! Gives a stage's declarations their comments.

use std::{collections::HashMap, ops::Range};

use super::{
    declarations::GlslItem,
    types::{Struct, Variable},
};
use crate::{
    Diagnostic,
    annotation::{self, Anchor, Annotation, Tag},
    source::MappedText,
};

/// The annotations of a stage, by the start of each declaration's name.
#[derive(Default)]
pub(super) struct Comments {
    pub annotations: HashMap<usize, Annotation>,
    pub ranges: Vec<Range<usize>>,
    pub file_tags: Vec<Tag>,
}

impl Comments {
    pub fn read(
        source: &MappedText,
        ranges: Vec<Range<usize>>,
        items: &[GlslItem],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        // Each with the names that it stands for.
        let mut anchors: Vec<(Anchor, Vec<usize>)> = Vec::new();
        let add_variable = |anchors: &mut Vec<(Anchor, Vec<usize>)>, variable: &Variable| {
            let is_one_line = source
                .text
                .get(variable.statement.clone())
                .is_some_and(|text| !text.contains('\n'));
            match anchors
                .last_mut()
                .filter(|(anchor, _)| is_one_line && anchor.head == variable.statement)
            {
                Some((_, names)) => names.push(variable.name.origin.start),
                None => {
                    let head = if is_one_line {
                        variable.statement.clone()
                    } else {
                        variable.extent.clone()
                    };
                    anchors.push((
                        Anchor { head, body_end: None, takes_tags: true },
                        vec![variable.name.origin.start],
                    ));
                }
            }
        };
        let add_body = |anchors: &mut Vec<(Anchor, Vec<usize>)>, body: &Struct, end: usize| {
            anchors.push((
                Anchor { head: body.head.clone(), body_end: Some(end), takes_tags: true },
                vec![body.name.origin.start],
            ));
            for member in &body.members {
                add_variable(anchors, member);
            }
        };
        for item in items {
            match item {
                GlslItem::Variable(variable) => add_variable(&mut anchors, variable),
                GlslItem::Struct(body, tokens) => {
                    add_body(&mut anchors, body, tokens[tokens.len() - 1].origin.end.max(body.end))
                }
                GlslItem::Block(block) => add_body(
                    &mut anchors,
                    &block.body,
                    block.instance.as_ref().map_or(block.body.end, |it| it.extent.end),
                ),
                GlslItem::Function(_) | GlslItem::Qualifiers(..) => {}
            }
        }
        anchors.retain(|(anchor, _)| !anchor.head.is_empty());
        anchors.sort_by_key(|(anchor, _)| anchor.head.start);
        let (anchors, names): (Vec<_>, Vec<_>) = anchors.into_iter().unzip();
        let attached = annotation::attach(source, &ranges, &anchors, diagnostics);
        let annotations =
            names.into_iter().zip(attached.annotations).flat_map(|(names, annotation)| {
                names.into_iter().map(move |name| (name, annotation.clone()))
            });
        Self { annotations: annotations.collect(), ranges, file_tags: attached.file_tags }
    }
}
