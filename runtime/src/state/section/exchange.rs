//! The traffic between a section and the values that it mirrors.

use std::collections::BTreeSet;

use tweakgen_schema::Widget;

use super::{
    Section,
    contents::{read, text_key},
};
use crate::{
    state::raw::Raw,
    tweak::{Contents, Target},
};

/// A control counts as the application's for this many syncs after it wrote it twice in a row.
const DRIVEN_FOR: u64 = 120;
/// A value that has been away for this many syncs is forgotten. If it returns, it is new.
const FORGOTTEN_AFTER: u64 = 4096;

/// One of the values.
#[derive(Clone, Debug, Default)]
pub(super) struct Instance {
    last_arrival: u64,
    last_frame: u64,
    /// The edits that it has yet to receive.
    pub unsent: BTreeSet<usize>,
    /// The buttons that it has received, each with the frame of that.
    pressed: Vec<(usize, u64)>,
}

impl Section {
    /// Notes that a value is here, once each time that the application shows it.
    pub(in crate::state) fn arrive(&mut self, target: &dyn Target, frame: u64) {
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

    pub(in crate::state) fn has_unsent(&self, target: &dyn Target) -> bool {
        self.instances.get(&target.address()).is_some_and(|instance| !instance.unsent.is_empty())
    }

    /// Whether a value still waits for an edit, or for the release of a button.
    pub(in crate::state) fn is_busy(&self) -> bool {
        self.instances
            .get(&self.leader)
            .is_some_and(|leader| !leader.unsent.is_empty() || !leader.pressed.is_empty())
    }

    /// Takes in what the application wrote, lays the edits over it, and says whether they changed the target.
    pub(in crate::state) fn exchange(&mut self, target: &mut dyn Target, frame: u64) -> bool {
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
                (0..self.controls.len())
                    .filter(|&control| text_key(&self.controls[control]).is_some()),
            );
        }
        suspects.retain(|&control| self.raw(control) != read(incoming, &self.controls[control]));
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
}
