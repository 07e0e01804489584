//! Which entries of a record have to be read again.

use std::collections::{HashMap, HashSet};

use tweakgen_reflect::FileDependency;

use super::record::{PlanWarning, Record};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Unread,
    /// The entry is unchanged, but affects what an edited entry shares.
    Context,
    /// The entry's module is generated again.
    Edited,
}

pub(super) struct Selection {
    /// A role for each entry.
    pub roles: Vec<Role>,
}

impl Selection {
    /// `None` if most of the inputs would be read. Such an attempt gains little, and may be in vain.
    pub fn new(record: &Record) -> Option<Self> {
        let mut selection = Self { roles: edited(record) };
        selection.add_importers(record);
        selection.add_pipelines(record);
        let requoted = record.plan_warnings.iter().filter(|warning| selection.touches(warning));
        let quoted: Vec<_> = requoted.flat_map(|warning| &warning.readers).collect();
        for &position in record.mirrored.iter().chain(quoted) {
            selection.roles[position] = selection.roles[position].max(Role::Context);
        }
        selection.add_companions(record);
        let read = selection.roles[..record.inputs].iter().filter(|role| **role != Role::Unread);
        (2 * read.count() <= record.inputs).then_some(selection)
    }

    /// Whether an edit may have changed a file that the warning quotes.
    pub fn touches(&self, warning: &PlanWarning) -> bool {
        warning.readers.iter().any(|&position| self.roles[position] == Role::Edited)
    }

    /// The positions of the entries that are read, in order.
    pub fn read_entries(&self) -> Vec<usize> {
        (0..self.roles.len()).filter(|&position| self.roles[position] != Role::Unread).collect()
    }

    /// A module that exports a type lists every importer's variables, and importers use its names.
    fn add_importers(&mut self, record: &Record) {
        let mut entries = record.entries.iter().zip(&self.roles);
        if entries.any(|(entry, role)| *role == Role::Edited && entry.is_exporter) {
            let entries = record.entries.iter().zip(&mut self.roles);
            for (_, role) in entries.filter(|(entry, _)| entry.footprint.shares()) {
                *role = Role::Edited;
            }
        }
    }

    fn add_pipelines(&mut self, record: &Record) {
        for position in record.first_pipeline()..record.entries.len() {
            let stages = &record.entries[position].companions;
            if stages.iter().any(|&stage| self.roles[stage] == Role::Edited) {
                self.roles[position] = Role::Edited;
            }
        }
    }

    fn add_companions(&mut self, record: &Record) {
        let mut pending = self.read_entries();
        let mut representatives = Some(representatives(record));
        while let Some(position) = pending.pop() {
            let entry = &record.entries[position];
            let meets_others = entry.footprint.shares() || entry.is_exporter;
            let deciders = representatives.take_if(|_| meets_others).unwrap_or_default();
            for &other in entry.companions.iter().chain(&deciders) {
                if self.roles[other] == Role::Unread {
                    self.roles[other] = Role::Context;
                    pending.push(other);
                }
            }
        }
    }
}

/// Of shaders that share alike, the first has all the effect on the plan and stands for the rest.
fn representatives(record: &Record) -> Vec<usize> {
    let mut seen = HashSet::new();
    let is_first = |position: &usize| {
        let footprint = record.entries[*position].footprint;
        footprint.shares() && seen.insert(footprint.sharing)
    };
    (0..record.first_pipeline()).filter(is_first).collect()
}

/// The Rust is read in every run, so the shaders inside it always count as edited.
fn edited(record: &Record) -> Vec<Role> {
    let mut answers = HashMap::new();
    let mut has_changed = |dependencies| {
        <[FileDependency]>::iter(dependencies).any(|FileDependency { query, path, answer }| {
            *answer != *answers.entry((*query, path.as_os_str())).or_insert_with(|| query.ask(path))
        })
    };
    let role = |position: usize| {
        let is_edited = (record.inputs..record.first_pipeline()).contains(&position)
            || has_changed(&record.entries[position].dependencies);
        if is_edited { Role::Edited } else { Role::Unread }
    };
    (0..record.entries.len()).map(role).collect()
}
