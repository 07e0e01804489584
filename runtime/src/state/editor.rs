//! The state of one panel, and its course through a frame.

use std::collections::{BTreeSet, VecDeque};

use tweakgen_schema::Control;

use super::{Library, Section, blend::Morph, history::History, rules::Rules, saved::Saved};
use crate::{Error, Event, Preset, Tweak, Value};

/// More events than this, never taken, push the oldest out.
const MOST_EVENTS: usize = 16_384;
const MOST_MESSAGES: usize = 20;

/// A control of a section. It is valid until the section is rebuilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ControlId {
    pub section: usize,
    pub control: usize,
}

/// The section of a value that has been taken in.
pub(crate) type Handle = usize;

#[derive(Debug, Default)]
pub(crate) struct Editor {
    /// One for each type and name that the application has shown.
    pub sections: Vec<Section>,
    /// Faults to show, until they are dismissed.
    pub messages: Vec<Error>,
    pub library: Library,
    /// How often saved state has been loaded, and with it a layout.
    pub loads: u64,
    pub events: VecDeque<Event>,
    /// Where defaults may be written.
    #[cfg(feature = "hot-reload")]
    pub sources: Option<super::Sources>,
    pub(super) history: History,
    pub(super) morph: Option<Morph>,
    pub(super) rules: Rules,
    pub(super) saved: Option<Saved>,
    /// The values of presets whose controls have not been shown yet.
    pub(super) pending: Preset,
    /// The keys among those that no message has named yet.
    pub(super) unreported: BTreeSet<String>,
    /// While stored entries may still find their controls: the sections seen since they were read.
    pub(super) seen_since_loading: Option<Vec<Handle>>,
    frame: u64,
}

impl Editor {
    /// Starts a frame, `elapsed` seconds after the last. While a pointer or a key `is_held`, a
    /// gesture stays open however long it rests.
    pub fn tick(&mut self, elapsed: f64, is_held: bool) {
        self.frame += 1;
        self.advance_morph(elapsed);
        if self.history.gesture_has_gone_idle(elapsed, is_held) {
            self.finish_gesture();
        }
        self.save_if_due(elapsed);
    }

    /// Brings values and their sections in step. Gives the sections, and whether a value changed.
    pub fn take_in(&mut self, params: &mut dyn Tweak) -> (Vec<Handle>, bool) {
        let (mut handles, mut changed) = (Vec::new(), false);
        params.visit(&mut |name, target| {
            let name = name.unwrap_or(&target.descriptors()[0].name);
            let section = self.section_for(name, target);
            self.sections[section].arrive(target, self.frame);
            changed |= !self.holds_back(section, target)
                && self.sections[section].exchange(target, self.frame);
            if self.sections[section].fault.as_ref() != target.fault() {
                self.sections[section].fault = target.fault().cloned();
            }
            #[cfg(feature = "hot-reload")]
            target.sources().into_iter().for_each(|sources| self.add_sources(sources));
            target.take_message().into_iter().for_each(|message| self.report(message));
            handles.push(section);
        });
        self.report_once_all_have_come(&handles);
        self.run_rules();
        (handles, changed)
    }

    /// Hands the edits since [`Self::take_in`] to the same values, and says whether one changed.
    pub fn send_out(&mut self, handles: &[Handle], params: &mut dyn Tweak) -> bool {
        if handles.iter().any(|&section| self.sections[section].is_busy()) {
            self.run_rules();
        }
        let (mut handles, mut changed) = (handles.iter(), false);
        params.visit(&mut |_, target| {
            if let Some(&section) = handles.next().filter(|&&it| !self.holds_back(it, target)) {
                let section = &mut self.sections[section];
                changed |= section.has_unsent(target) && section.exchange(target, self.frame);
            }
        });
        self.save_if_due(0.0);
        changed
    }

    /// Both halves at once, where nothing is drawn between them.
    pub fn sync(&mut self, params: &mut dyn Tweak) -> bool {
        let (handles, changed) = self.take_in(params);
        changed | self.send_out(&handles, params)
    }

    /// Whether the next frame will change one of the `shown` values.
    pub fn is_moving(&self, shown: &[Handle]) -> bool {
        self.morph.is_some() || shown.iter().any(|&section| self.sections[section].is_busy())
    }

    /// Whether a later frame has a gesture to end, a file to write or a message to give.
    pub fn is_waiting(&self) -> bool {
        self.history.has_open_gesture()
            || self.saved.as_ref().is_some_and(Saved::is_waiting)
            || self.seen_since_loading.is_some()
    }

    pub(super) fn is_first_frame(&self) -> bool {
        self.frame <= 1
    }

    pub fn report(&mut self, message: impl ToString) {
        let message = message.to_string();
        if self.messages.iter().all(|known| known.text() != message) {
            self.messages.drain(..self.messages.len().saturating_sub(MOST_MESSAGES - 1));
            self.messages.push(Error::new(message));
        }
    }

    pub(super) fn emit(&mut self, event: Event) {
        if self.events.len() == MOST_EVENTS {
            self.events.pop_front();
        }
        self.events.push_back(event);
    }

    pub fn control(&self, id: ControlId) -> &Control {
        &self.sections[id.section].controls()[id.control]
    }

    pub fn value(&self, id: ControlId) -> Option<Value> {
        self.sections[id.section].raw(id.control).map(|raw| raw.value(self.control(id)))
    }

    pub fn controls_of(&self, section: usize) -> impl Iterator<Item = ControlId> + use<> {
        (0..self.sections[section].controls().len())
            .map(move |control| ControlId { section, control })
    }

    pub fn all_controls(&self) -> Vec<ControlId> {
        (0..self.sections.len()).flat_map(|section| self.controls_of(section)).collect()
    }

    /// The control at a path, which may start with its file, as in `fog::params.gain`.
    pub fn find(&self, path: &str) -> Option<ControlId> {
        let (file, path) =
            path.split_once("::").map_or((None, path), |(file, path)| (Some(file), path));
        let mut sections = self
            .sections
            .iter()
            .enumerate()
            .filter(|(_, section)| file.is_none_or(|file| file == section.file_stem()));
        sections.find_map(|(index, section)| {
            Some(ControlId { section: index, control: section.find(path)? })
        })
    }

    /// The controls at a path and inside it, or in a folder and inside that.
    pub fn find_all(&self, name: &str) -> Vec<ControlId> {
        let is_inside = |whole: &str, separators: &[char]| {
            whole
                .strip_prefix(name)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(separators))
        };
        let mut found = self.all_controls();
        found.retain(|&id| {
            let control = self.control(id);
            is_inside(&control.path, &['.', '['])
                || is_inside(&control.folder, &['/'])
                || (name.contains("::") && is_inside(&self.qualified_path(id), &['.', '[']))
        });
        found
    }

    /// What a control is stored under: its path, with its file where another has the same path.
    pub fn key(&self, id: ControlId) -> String {
        let path = &self.control(id).path;
        match self.sections.iter().filter(|section| section.find(path).is_some()).count() {
            1 => path.to_string(),
            _ => self.qualified_path(id),
        }
    }

    pub(super) fn qualified_path(&self, id: ControlId) -> String {
        self.sections[id.section].qualify(&self.control(id).path)
    }
}

/// A last save, for the edits of the last moments.
impl Drop for Editor {
    fn drop(&mut self) {
        self.finish_gesture();
        self.save_if_due(f64::INFINITY);
    }
}
