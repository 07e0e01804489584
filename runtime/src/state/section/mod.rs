//! A mirror of the values that have one type and one name.

mod contents;
mod exchange;

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use tweakgen_schema::{Control, Descriptor, Text, Widget};

use self::{
    contents::{read, text_key, write},
    exchange::Instance,
};
use super::raw::Raw;
use crate::{
    fault::ShaderError,
    texture::Preview,
    tweak::{self, Contents, LiteralWriter, Target},
};

/// Controls with a copy of their value, which can be edited while the value is away.
#[derive(Debug)]
pub(crate) struct Section {
    type_name: &'static str,
    /// That of the values, as [`Target::revision`] gives it.
    pub revision: u64,
    pub fault: Option<ShaderError>,
    /// The tuned values of controls that a reload took away, in case they return.
    pub(super) retired: HashMap<Text, (Control, Raw)>,
    pub(super) is_transient: bool,
    descriptor: Descriptor,
    controls: Vec<Control>,
    pub(super) states: Vec<ControlState>,
    by_path: HashMap<Text, usize>,
    contents: Contents,
    /// The value as it first came, which is where the next run starts too.
    first: Contents,
    /// Those of a struct of the user's, which has a `Default` that no descriptor knows.
    defaults: Option<Contents>,
    /// Where a value is stored for comparison, kept for its allocation.
    incoming: Contents,
    pub(super) literal_writer: Option<LiteralWriter>,
    /// The leader's picture, if it is a texture.
    pub preview: Option<Arc<Preview>>,
    /// By their addresses.
    instances: HashMap<usize, Instance>,
    /// The instance whose own changes the mirror follows.
    leader: usize,
    /// The controls that were ever set here, which a new instance has yet to receive.
    touched: BTreeSet<usize>,
    /// The controls for which [`Self::is_changed`] may have a new answer.
    stale: BTreeSet<usize>,
    /// Arrivals of any instance, and of the leader.
    arrivals: u64,
    leader_arrivals: u64,
    took_in_changes: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct ControlState {
    /// What a person made of it. Only this is saved.
    pub tuned: Option<Raw>,
    pub computed: bool,
    pub hidden: bool,
    /// The arrival of the leader in which the application last changed it.
    written_at: Option<u64>,
    driven_until: u64,
}

impl Section {
    pub(super) fn new(name: &str, target: &dyn Target) -> Self {
        let descriptor = tweak::descriptor_for(target.descriptors(), name);
        let controls = descriptor.expanded();
        let mut contents = Contents::default();
        target.store(&mut contents);
        Self {
            type_name: target.type_name(),
            is_transient: target.is_transient(),
            revision: target.revision(),
            fault: None,
            retired: HashMap::new(),
            states: vec![ControlState::default(); controls.len()],
            by_path: controls
                .iter()
                .enumerate()
                .map(|(index, control)| (control.path.clone(), index))
                .collect(),
            descriptor,
            controls,
            first: contents.clone(),
            defaults: target.defaults(),
            contents,
            incoming: Contents::default(),
            literal_writer: target.literal_writer(),
            preview: target.preview(),
            instances: HashMap::new(),
            leader: target.address(),
            touched: BTreeSet::new(),
            stale: BTreeSet::new(),
            arrivals: 0,
            leader_arrivals: 0,
            took_in_changes: false,
        }
    }

    pub(super) fn is_for(&self, name: &str, target: &dyn Target) -> bool {
        self.descriptor.name == name && self.type_name == target.type_name()
    }

    pub fn descriptor(&self) -> &Descriptor {
        &self.descriptor
    }

    pub fn controls(&self) -> &[Control] {
        &self.controls
    }

    pub(super) fn file_stem(&self) -> &str {
        let file = self.descriptor.file.rsplit('/').next().unwrap_or_default();
        file.rsplit_once('.').map_or(file, |(stem, _)| stem)
    }

    /// A path with its file, as in `fog::params.gain`.
    pub(super) fn qualify(&self, path: &str) -> String {
        format!("{}::{path}", self.file_stem())
    }

    pub(super) fn find(&self, path: &str) -> Option<usize> {
        self.by_path.get(path).copied()
    }

    /// A control's path, and then its former ones but for those that another control has taken.
    pub(super) fn paths_of(&self, control: usize) -> impl Iterator<Item = &Text> {
        let Control { path, former_paths, .. } = &self.controls[control];
        [path].into_iter().chain(former_paths.iter().filter(|path| self.find(path).is_none()))
    }

    /// A control's numbers, or `None` if it lies past the end of a runtime-sized value.
    pub fn numbers(&self, control: usize) -> Option<Vec<f64>> {
        self.raw(control).map(|raw| raw.numbers(&self.controls[control]))
    }

    /// Empty for a control that holds numbers.
    pub fn text(&self, control: usize) -> &str {
        text_key(&self.controls[control])
            .and_then(|index| self.contents.texts.get(&index))
            .map_or("", String::as_str)
    }

    /// Whether a closure computes it or it only shows a value.
    pub fn is_read_only(&self, control: usize) -> bool {
        self.states[control].computed
            || matches!(self.controls[control].widget, Widget::Meter | Widget::Graph)
    }

    pub fn is_computed(&self, control: usize) -> bool {
        self.states[control].computed
    }

    pub(super) fn mark_computed(&mut self, control: usize) {
        if !std::mem::replace(&mut self.states[control].computed, true) {
            self.stale.insert(control);
        }
    }

    /// The controls for which [`Self::is_changed`] may have a new answer since the last call.
    pub fn take_stale(&mut self) -> BTreeSet<usize> {
        // What the application drives becomes a setting again by time alone.
        let is_driven = |&control: &usize| self.states[control].driven_until > self.leader_arrivals;
        let driven = self.stale.iter().copied().filter(is_driven).collect();
        std::mem::replace(&mut self.stale, driven)
    }

    /// Whether a condition hides it.
    pub fn is_hidden(&self, control: usize) -> bool {
        self.states[control].hidden
    }

    /// Whether it is a setting that differs from its default.
    pub fn is_changed(&self, control: usize) -> bool {
        self.is_setting(control)
            && self.raw(control).is_some_and(|raw| raw != self.default_raw(control))
    }

    /// Whether it holds what a person chose, rather than a pulse, a reading or the application's value.
    pub(super) fn is_setting(&self, control: usize) -> bool {
        self.is_settable(control) && self.states[control].driven_until <= self.leader_arrivals
    }

    pub(super) fn is_settable(&self, control: usize) -> bool {
        !self.is_transient
            && !self.is_read_only(control)
            && self.controls[control].widget != Widget::Button
    }

    /// Whether the last arrival changed what a control shows.
    pub fn took_in_changes(&self) -> bool {
        self.took_in_changes
    }

    pub(super) fn raw(&self, control: usize) -> Option<Raw> {
        read(&self.contents, &self.controls[control])
    }

    /// `None` also for a control that is read-only.
    pub(super) fn editable_raw(&self, control: usize) -> Option<Raw> {
        self.raw(control).filter(|_| !self.is_read_only(control))
    }

    pub(super) fn first_raw(&self, control: usize) -> Option<Raw> {
        read(&self.first, &self.controls[control])
    }

    pub(super) fn set_first(&mut self, control: usize, raw: &Raw) {
        write(&mut self.first, &self.controls[control], raw);
    }

    /// A descriptor gives text no default, so that is the text with which the value first came.
    pub(super) fn default_raw(&self, control: usize) -> Raw {
        let defaults =
            self.defaults.as_ref().or(text_key(&self.controls[control]).map(|_| &self.first));
        defaults
            .and_then(|defaults| read(defaults, &self.controls[control]))
            .unwrap_or_else(|| Raw::default_of(&self.controls[control]))
    }

    /// Changes the mirror. Each instance follows at its next [`exchange`](Self::exchange).
    pub(super) fn set_raw(&mut self, control: usize, raw: &Raw) {
        write(&mut self.contents, &self.controls[control], raw);
        self.states[control].driven_until = 0;
        self.stale.insert(control);
        if self.controls[control].widget != Widget::Button {
            self.touched.insert(control);
        }
        for instance in self.instances.values_mut() {
            instance.unsent.insert(control);
        }
    }

    /// Says whether that changed `contents`.
    pub(super) fn write(&self, contents: &mut Contents, control: usize, raw: &Raw) -> bool {
        write(contents, &self.controls[control], raw)
    }
}
