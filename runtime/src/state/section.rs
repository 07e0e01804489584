//! A mirror of the values that have one type and one name.

use std::{
    collections::{BTreeSet, HashMap},
    sync::Arc,
};

use tweakgen_schema::{Control, Descriptor, Text, Widget};

use super::raw::Raw;
use crate::{
    fault::Fault,
    texture::Preview,
    tweak::{self, Contents, LiteralWriter, Target},
};

/// A control counts as the application's for this many syncs after it wrote it twice in a row.
const DRIVEN_FOR: u64 = 120;
/// A value that has been away for this many syncs is forgotten. If it returns, it is new.
const FORGOTTEN_AFTER: u64 = 4096;

/// Controls with a copy of their value, which can be edited while the value is away.
#[derive(Debug)]
pub(crate) struct Section {
    type_name: &'static str,
    /// That of the values, as [`Target::revision`] gives it.
    pub revision: u64,
    pub fault: Option<Fault>,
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
    /// Its key among the texts, if it holds text.
    text: Option<u32>,
    /// The arrival of the leader in which the application last changed it.
    written_at: Option<u64>,
    driven_until: u64,
}

#[derive(Clone, Debug, Default)]
struct Instance {
    last_arrival: u64,
    last_frame: u64,
    unsent: BTreeSet<usize>,
    /// The buttons that it has received, each with the frame of that.
    pressed: Vec<(usize, u64)>,
}

impl Section {
    pub(super) fn new(name: &str, target: &dyn Target) -> Self {
        let descriptor = tweak::descriptor_for(target.descriptors(), name);
        let controls = descriptor.expanded();

        let state = |control: &Control| ControlState {
            text: control.widget.holds_text().then_some(control.slot.offset),
            ..Default::default()
        };
        let mut contents = Contents::default();
        target.store(&mut contents);
        Self {
            type_name: target.type_name(),
            is_transient: target.is_transient(),
            revision: target.revision(),
            fault: None,
            retired: HashMap::new(),
            states: controls.iter().map(state).collect(),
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

    pub(super) fn find(&self, path: &str) -> Option<usize> {
        self.by_path.get(path).copied()
    }

    /// A control's numbers, or `None` if it lies past the end of a runtime-sized value.
    pub fn numbers(&self, control: usize) -> Option<Vec<f64>> {
        self.raw(control).map(|raw| raw.numbers(&self.controls[control]))
    }

    /// Empty for a control that holds numbers.
    pub fn text(&self, control: usize) -> &str {
        self.states[control]
            .text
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
        self.read(&self.contents, control)
    }

    pub(super) fn first_raw(&self, control: usize) -> Option<Raw> {
        self.read(&self.first, control)
    }

    pub(super) fn set_first(&mut self, control: usize, raw: &Raw) {
        let mut first = std::mem::take(&mut self.first);
        self.write(&mut first, control, raw);
        self.first = first;
    }

    /// A descriptor gives text no default, so that is the text with which the value first came.
    pub(super) fn default_raw(&self, control: usize) -> Raw {
        let defaults = self.defaults.as_ref().or(self.states[control].text.map(|_| &self.first));
        defaults
            .and_then(|defaults| self.read(defaults, control))
            .unwrap_or_else(|| Raw::default_of(&self.controls[control]))
    }

    /// Changes the mirror. Each instance follows at its next [`exchange`](Self::exchange).
    pub(super) fn set_raw(&mut self, control: usize, raw: &Raw) {
        let mut contents = std::mem::take(&mut self.contents);
        self.write(&mut contents, control, raw);
        self.contents = contents;
        self.states[control].driven_until = 0;
        self.stale.insert(control);
        if self.controls[control].widget != Widget::Button {
            self.touched.insert(control);
        }
        for instance in self.instances.values_mut() {
            instance.unsent.insert(control);
        }
    }

    /// Notes that a value is here, once each time that the application shows it.
    pub(super) fn arrive(&mut self, target: &dyn Target, frame: u64) {
        self.arrivals += 1;
        let leader = self.instances.get(&self.leader);
        let own = self.instances.get(&target.address());
        // The leader has moved if a stranger comes in its place, and gone if another comes twice without it.
        let takes_over = leader.is_none_or(|leader| match own {
            None => leader.last_frame != frame,
            Some(own) => own.last_arrival > leader.last_arrival,
        });
        if own.is_none() {
            let mut new = leader.filter(|_| takes_over).cloned().unwrap_or_default();
            new.unsent.extend(&self.touched);
            self.instances.insert(target.address(), new);
        }
        if takes_over {
            self.leader = target.address();
        }
        self.instances
            .entry(target.address())
            .and_modify(|own| (own.last_arrival, own.last_frame) = (self.arrivals, frame));
        self.leader_arrivals += u64::from(self.leader == target.address());
        if self.arrivals.is_multiple_of(FORGOTTEN_AFTER) {
            self.instances
                .retain(|_, instance| self.arrivals - instance.last_arrival < FORGOTTEN_AFTER);
        }
    }

    pub(super) fn has_unsent(&self, target: &dyn Target) -> bool {
        self.instances.get(&target.address()).is_some_and(|instance| !instance.unsent.is_empty())
    }

    /// Whether a value still waits for an edit, or for the release of a button.
    pub(super) fn is_busy(&self) -> bool {
        self.instances
            .get(&self.leader)
            .is_some_and(|leader| !leader.unsent.is_empty() || !leader.pressed.is_empty())
    }

    /// Takes in what the application wrote, lays the edits over it, and says whether they changed the target.
    pub(super) fn exchange(&mut self, target: &mut dyn Target, frame: u64) -> bool {
        let Some(mut instance) = self.instances.remove(&target.address()) else { return false };
        let mut incoming = std::mem::take(&mut self.incoming);
        target.store(&mut incoming);

        let mut changed = false;
        for (button, _) in instance.pressed.extract_if(.., |(_, pressed_in)| *pressed_in != frame) {
            let released = Raw::default_of(&self.controls[button])
                .with_numbers(&self.controls[button], &[0.0]);
            changed |= self.write(&mut incoming, button, &released);
        }
        for control in std::mem::take(&mut instance.unsent) {
            changed |=
                self.raw(control).is_some_and(|raw| self.write(&mut incoming, control, &raw));
            if self.controls[control].widget == Widget::Button {
                instance.pressed.push((control, frame));
            }
        }
        if changed {
            target.load(&incoming);
        }
        if self.leader == target.address() {
            self.note_writes(&incoming);
            self.preview = target.preview();
            std::mem::swap(&mut self.contents, &mut incoming);
        }
        self.incoming = incoming;
        self.instances.insert(target.address(), instance);
        changed
    }

    /// Finds the controls that the application changed, without a look at each of thousands.
    fn note_writes(&mut self, incoming: &Contents) {
        const BLOCK: usize = 64;
        let blocks =
            self.contents.bytes.chunks(BLOCK).zip(incoming.bytes.chunks(BLOCK)).enumerate();
        let mut suspects = BTreeSet::new();
        for (block, _) in blocks.filter(|(_, (old, new))| old != new) {
            let starting_before = |offset: usize| {
                self.controls.partition_point(|control| (control.slot.offset as usize) < offset)
            };
            suspects.extend(
                starting_before(block * BLOCK).saturating_sub(1)
                    ..starting_before((block + 1) * BLOCK),
            );
        }
        if self.contents.texts != incoming.texts {
            suspects.extend(
                (0..self.controls.len()).filter(|&control| self.states[control].text.is_some()),
            );
        }
        suspects.retain(|&control| self.raw(control) != self.read(incoming, control));
        self.took_in_changes = !suspects.is_empty();
        self.stale.extend(&suspects);
        for control in suspects {
            let state = &mut self.states[control];
            if state.written_at.replace(self.leader_arrivals) == self.leader_arrivals.checked_sub(1)
            {
                state.driven_until = self.leader_arrivals + DRIVEN_FOR;
            }
        }
    }

    fn read(&self, contents: &Contents, control: usize) -> Option<Raw> {
        if let Some(index) = self.states[control].text {
            return contents.texts.get(&index).cloned().map(Raw::Text);
        }
        let slot = self.controls[control].slot;
        let mut bytes = Vec::with_capacity(slot.count() * slot.scalar.size() as usize);
        for start in slot.offsets() {
            bytes.extend(contents.bytes.get(start..start + slot.scalar.size() as usize)?);
        }
        Some(Raw::Bytes(bytes))
    }

    /// Says whether that changed `contents`.
    pub(super) fn write(&self, contents: &mut Contents, control: usize, raw: &Raw) -> bool {
        if self.read(contents, control).is_none_or(|old| old == *raw) {
            return false;
        }
        let slot = self.controls[control].slot;
        match (raw, self.states[control].text) {
            (Raw::Text(text), Some(index)) => {
                contents.texts.entry(index).or_default().clone_from(text)
            }
            (Raw::Bytes(bytes), None) => {
                for (start, number) in slot.offsets().zip(bytes.chunks(slot.scalar.size() as usize))
                {
                    contents.bytes[start..][..number.len()].copy_from_slice(number);
                }
            }
            _ => return false,
        }
        true
    }
}
