//! One control with its value.

use tweakgen_schema::{Control, Widget};

use super::{Source, source::Animated};
use crate::{
    Value,
    control::Raw,
    target::{Contents, EditPolicy},
};

/// The position of a section, which never changes.
pub type SectionId = usize;

/// Names a control until its section's controls change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ControlId {
    /// The control's section.
    pub section: SectionId,
    /// The control's position in its section.
    pub index: usize,
    pub(crate) revision: u64,
}

/// A control with its value. Only its section changes it.
#[derive(Debug)]
pub struct ControlState {
    pub(super) id: ControlId,
    pub(super) declaration: Control,
    /// `None` past the end of a runtime-sized value.
    pub(super) value: Option<Raw>,
    pub(super) source: Source,
    /// What a reset returns to.
    pub(super) default: Raw,
    /// The value as it first came, which is where the next run starts too.
    pub(super) first: Option<Raw>,
    /// What a person made of the control. The application may have written over it since.
    pub(super) tuned: Option<Raw>,
    pub(super) animated: Animated,
    pub(super) is_hidden: bool,
    is_transient: bool,
    /// The section's count of changes at this control's latest change.
    pub(super) changed_at: u64,
}

impl ControlState {
    pub(super) fn new(
        id: ControlId,
        declaration: Control,
        contents: &Contents,
        defaults: Option<&Contents>,
        edits: EditPolicy,
    ) -> Self {
        let value = Raw::read(&declaration, contents);
        // A descriptor gives text no default, so that is the text with which the value first came.
        let defaults = defaults.or(declaration.widget.holds_text().then_some(contents));
        let default = defaults.and_then(|defaults| Raw::read(&declaration, defaults));
        let default = default.unwrap_or_else(|| Raw::default_of(&declaration));
        Self {
            id,
            declaration,
            source: if value.as_ref() == Some(&default) {
                Source::Default
            } else {
                Source::Application
            },
            first: value.clone(),
            value,
            default,
            tuned: None,
            animated: Animated::default(),
            is_hidden: false,
            is_transient: edits == EditPolicy::Transient,
            changed_at: 0,
        }
    }

    /// Takes from the control before a reload what the new declaration cannot know. Gives the new
    /// default if the value was left at the old default, and so has to follow.
    pub(super) fn inherit_default(&mut self, old: &Self) -> Option<Raw> {
        let convert = |raw: &Raw| raw.converted(&old.declaration, &self.declaration);
        // The text that the value has now may be a person's, so it is no default.
        if let Some(text @ Raw::Text(_)) = convert(&old.default) {
            self.default = text;
        }
        let first = old.first.as_ref().filter(|first| **first != old.default).and_then(convert);
        self.first = Some(first.unwrap_or_else(|| self.default.clone()));
        let follows = old.is_setting() && !old.is_changed() && old.default != self.default;
        follows.then(|| self.default.clone())
    }

    /// What commands call the control.
    pub fn id(&self) -> ControlId {
        self.id
    }

    /// Its path, label, widget and tags.
    pub fn declaration(&self) -> &Control {
        &self.declaration
    }

    /// `None` past the end of a runtime-sized value.
    pub fn value(&self) -> Option<Value> {
        Some(self.raw()?.value(&self.declaration))
    }

    /// The value as numbers, of which a control of text has none.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        Some(self.raw()?.numbers(&self.declaration))
    }

    /// Empty for a control that holds numbers.
    pub fn text(&self) -> &str {
        match &self.value {
            Some(Raw::Text(text)) => text,
            _ => "",
        }
    }

    /// Who gave the control its value.
    pub fn source(&self) -> Source {
        self.source
    }

    /// Whether a person cannot set the control.
    pub fn is_read_only(&self) -> bool {
        !Source::Person.may_replace(self.source)
            || matches!(self.declaration.widget, Widget::Meter | Widget::Graph)
    }

    /// Whether a condition hides the control.
    pub fn is_hidden(&self) -> bool {
        self.is_hidden
    }

    /// Whether the control is a setting that differs from its default.
    pub fn is_changed(&self) -> bool {
        self.is_setting() && self.raw().is_some_and(|raw| *raw != self.default)
    }

    /// Whether history, presets and saved state may hold a value for the control.
    pub(crate) fn is_storable(&self) -> bool {
        !self.is_transient && !self.is_read_only() && self.declaration.widget != Widget::Button
    }

    /// Whether the present value is a choice, and not a step of the application's animation.
    pub(crate) fn is_setting(&self) -> bool {
        self.is_storable() && !self.animated.is_on()
    }

    pub(crate) fn raw(&self) -> Option<&Raw> {
        self.value.as_ref()
    }

    pub(crate) fn default(&self) -> &Raw {
        &self.default
    }

    pub(crate) fn first(&self) -> Option<&Raw> {
        self.first.as_ref()
    }

    pub(crate) fn tuned(&self) -> Option<&Raw> {
        self.tuned.as_ref()
    }
}
