//! What a language's scanner knows and naga does not keep: comments, and the places of members.

use std::{borrow::Cow, collections::HashMap, sync::Arc};

use tweakgen_schema::Scalar;

use crate::{
    SourceFile, Span,
    annotation::{Annotation, Tag, TagKind},
    model::{DefaultPlace, Item},
};

/// A declaration as it is written.
#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    /// The source's own spelling, whatever a linker has made of it.
    pub name: String,
    /// The place of the name.
    pub site: Span,
    pub annotation: Annotation,
    /// The expression in a member's `@align`.
    pub align: Option<String>,
    /// Where the language's own syntax gives its default.
    pub initializer: Option<DefaultPlace>,
    /// For a member of an array's structs, whose initialiser differs between the elements: its
    /// numbers in each element in turn.
    pub element_defaults: Vec<f64>,
    /// The members that naga sees, in naga's order. A vertex entry point has its arguments here.
    pub members: Vec<Declaration>,
}

impl Declaration {
    /// For something that a linker made up.
    pub fn bare(name: &str, site: Span) -> Self {
        Self {
            name: name.to_owned(),
            site,
            annotation: Annotation::default(),
            align: None,
            initializer: None,
            element_defaults: Vec::new(),
            members: Vec::new(),
        }
    }

    /// The declaration of the member that naga has at `index` under `name`.
    pub fn member(&self, index: usize, name: Option<&str>) -> Cow<'_, Self> {
        let made_up = || Cow::Owned(Self::bare(name.unwrap_or_default(), self.site.clone()));
        self.members.get(index).map_or_else(made_up, Cow::Borrowed)
    }

    pub fn item(&self) -> Item {
        Item {
            name: self.name.clone(),
            doc: self.annotation.doc.clone(),
            site: self.site.clone(),
            tags: self.annotation.digest(),
        }
    }
}

/// The top-level declarations of one shader, imports included.
#[derive(Default)]
pub(crate) struct Outline {
    /// In source order.
    declarations: Vec<Declaration>,
    /// Positions in `declarations`, by the name that naga sees.
    positions: HashMap<String, usize>,
    /// The tags that concern a whole file.
    pub file_tags: Vec<Tag>,
}

impl Outline {
    pub fn insert(&mut self, linked_name: String, declaration: Declaration) {
        self.positions.insert(linked_name, self.declarations.len());
        self.declarations.push(declaration);
    }

    pub fn get(&self, linked_name: &str) -> Option<&Declaration> {
        self.position(linked_name).map(|position| &self.declarations[position])
    }

    pub fn declarations_mut(&mut self) -> &mut [Declaration] {
        &mut self.declarations
    }

    pub fn position(&self, linked_name: &str) -> Option<usize> {
        self.positions.get(linked_name).copied()
    }

    pub fn file_has(&self, file: &Arc<SourceFile>, kind: TagKind) -> bool {
        self.file_tags.iter().any(|tag| tag.kind == kind && Arc::ptr_eq(&tag.site.file, file))
    }
}

/// A macro that stands for one number and has tags.
pub(crate) struct TaggedDefine {
    pub declaration: Declaration,
    pub scalar: Scalar,
    /// As the source has it.
    pub number: f64,
}
