//! All sections, and the names of their controls.

use std::{collections::BTreeMap, ops::Index, path::Path};

use tweakgen_schema::{Widget, path::canonical};

use super::{ControlId, ControlState, Section, SectionId, Source};
use crate::{
    control::Raw,
    preset::{Entry, Identity},
    target::{Description, Target},
};

/// One section for each type and name that the application has shown.
#[derive(Debug, Default)]
pub(crate) struct Sections(Vec<Section>);

impl Index<ControlId> for Sections {
    type Output = ControlState;

    fn index(&self, id: ControlId) -> &ControlState {
        &self.0[id.section].controls()[id.index]
    }
}

impl Sections {
    pub fn all(&self) -> &[Section] {
        &self.0
    }

    pub fn section_mut(&mut self, id: SectionId) -> &mut Section {
        &mut self.0[id]
    }

    pub fn controls(&self) -> impl Iterator<Item = &ControlState> {
        self.0.iter().flat_map(Section::controls)
    }

    /// `None` if a reload has changed the controls since `id` was given out.
    pub fn get(&self, id: ControlId) -> Option<&ControlState> {
        self.0.get(id.section)?.controls().get(id.index).filter(|control| control.id() == id)
    }

    /// The section of a value under `name`, or else one that it had before a reload.
    pub fn position(&self, name: &str, value: &Description<'_>) -> Option<SectionId> {
        let kin = || self.0.iter().enumerate().filter(|(_, it)| it.is_for(name, value.type_key));
        let current = kin().find(|(_, it)| it.revision() == value.revision);
        current.or_else(|| kin().find(|(_, it)| it.revision() < value.revision)).map(|(id, _)| id)
    }

    pub fn add(&mut self, name: &str, target: &dyn Target) -> SectionId {
        self.0.push(Section::new(self.0.len(), name, target));
        self.0.len() - 1
    }

    /// Gives the old section, and for each of its controls that lives on the successor's position.
    pub fn rebuild(
        &mut self,
        id: SectionId,
        name: &str,
        target: &dyn Target,
    ) -> (Section, BTreeMap<usize, usize>) {
        let mut old = std::mem::replace(&mut self.0[id], Section::new(id, name, target));
        let successors = self.0[id].inherit(&mut old);
        (old, successors)
    }

    pub fn set(&mut self, id: ControlId, value: &Raw, source: Source) {
        self.0[id.section].set(id.index, value, source);
    }

    /// Sets what is saved for a control.
    pub fn set_tuned(&mut self, id: ControlId, tuned: Option<Raw>) {
        self.0[id.section].set_tuned(id.index, tuned);
    }

    /// Gives a control its saved value.
    pub fn restore(&mut self, id: ControlId, tuned: Raw) {
        self.0[id.section].restore(id.index, tuned);
    }

    pub fn set_hidden(&mut self, id: ControlId, is_hidden: bool) {
        self.0[id.section].set_hidden(id.index, is_hidden);
    }

    pub fn mark_unsaved(&mut self, id: ControlId) {
        self.0[id.section].mark_unsaved(id.index);
    }

    /// The controls whose tuned values have changed since the last call.
    pub fn take_unsaved(&mut self) -> Vec<ControlId> {
        self.0.iter_mut().flat_map(Section::take_unsaved).collect()
    }

    /// The control at a path, which may start with its file: `fog::params.gain`, or
    /// `shaders/fog.wgsl::params.gain`.
    pub fn find(&self, key: &str) -> Option<&ControlState> {
        let Some((file, path)) = key.rsplit_once("::") else {
            return self.0.iter().find_map(|section| section.find(key));
        };
        let mut sections = self.0.iter().filter(|it| it.has_qualifier(file));
        sections.find_map(|section| section.find(path))
    }

    /// The control at a path in each section that has the path.
    pub fn with_path<'a>(&'a self, path: &'a str) -> impl Iterator<Item = &'a ControlState> {
        self.0.iter().filter_map(move |section| section.find(path))
    }

    /// The controls at a path and inside it, or in a folder and inside that.
    pub fn find_all(&self, name: &str) -> Vec<ControlId> {
        let is_inside = |whole: &str, part: &str, separators: &[char]| {
            whole
                .strip_prefix(part)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(separators))
        };
        let (file, path) =
            name.rsplit_once("::").map_or((None, name), |(file, path)| (Some(file), path));
        let mut found = Vec::new();
        for section in &self.0 {
            let is_meant = file.is_none_or(|file| section.has_qualifier(file));
            for control in section.controls() {
                let declaration = control.declaration();
                if is_inside(&declaration.folder, name, &['/'])
                    || (is_meant && is_inside(&declaration.path, path, &['.', '[']))
                {
                    found.push(control.id());
                }
            }
        }
        found
    }

    /// The shortest key that [`Self::find`] takes to this control and to no other shader's.
    pub fn key(&self, id: ControlId) -> String {
        let path = &self[id].declaration().path;
        if self.with_path(path).count() == 1 { path.to_string() } else { self.qualified_key(id) }
    }

    /// The path after the stem of its file, or after the whole file where two files have one stem.
    pub fn qualified_key(&self, id: ControlId) -> String {
        let (own, path) = (&self.0[id.section], &self[id].declaration().path);
        let is_rival = |other: &Section| {
            other.file_stem() == own.file_stem()
                && other.owner() != own.owner()
                && other.find(path).is_some()
        };
        format!(
            "{}::{path}",
            if self.0.iter().any(is_rival) { own.owner() } else { own.file_stem() }
        )
    }

    pub fn identity(&self, id: ControlId) -> Identity {
        self.0[id.section].identity(id.index)
    }

    /// A value of a control as it is stored. `None` if a number is not finite.
    pub fn entry(&self, id: ControlId, value: &Raw) -> Option<Entry> {
        let control = self[id].declaration();
        let is_relative_file = control.widget == Widget::Texture
            && matches!(value, Raw::Text(file) if !file.is_empty() && Path::new(file).is_relative());
        Some(Entry {
            json: value.json(control)?,
            owners: self.identity(id).owners,
            folder: if is_relative_file { canonical(".").ok() } else { None },
            time: None,
        })
    }
}
