//! Brings a record up to date after a run that read only some of its entries.

use super::{
    record::{Entry, PlanWarning, Record},
    selection::{Role, Selection},
};

impl Record {
    /// Takes in the record of a run that read only `selection`, and returns whether the other
    /// entries are still valid.
    pub fn update(&mut self, fresh: Self, selection: &Selection) -> bool {
        let relies_on_rust = self.entries.iter().any(|entry| entry.relies_on_rust);
        if (fresh.root_needs, &fresh.mirrored) != (self.root_needs, &self.mirrored)
            || (relies_on_rust && fresh.rust_offers != self.rust_offers)
        {
            return false;
        }
        self.rust_offers = fresh.rust_offers;
        let plan_warnings_stand = self.requote(fresh.plan_warnings, selection);
        let all_stand =
            selection.read_entries().into_iter().zip(fresh.entries).all(|(position, fresh)| {
                let entry = &mut self.entries[position];
                if fresh.footprint != entry.footprint || fresh.file != entry.file {
                    return false;
                }
                if selection.roles[position] != Role::Edited {
                    return fresh.warnings == entry.warnings;
                }
                let stands = fresh.root_needs == entry.root_needs
                    && fresh.companions.iter().all(|&other| selection.roles[other] != Role::Unread);
                *entry = Entry { is_exporter: entry.is_exporter, ..fresh };
                stands
            });
        plan_warnings_stand && all_stand && !self.has_alias()
    }

    /// Takes the new text of the warnings that quote an edited file, if they are the same warnings.
    /// The other `fresh` warnings may be wrong, since their run has left shaders out.
    fn requote(&mut self, mut fresh: Vec<PlanWarning>, selection: &Selection) -> bool {
        fresh.retain(|warning| selection.touches(warning));
        let mut stale = self.plan_warnings.iter_mut().filter(|warning| selection.touches(warning));
        let all_are_known = fresh.into_iter().all(|PlanWarning { message, .. }| {
            let is_same = |old: &&mut PlanWarning| {
                (&old.message.file, old.message.subject) == (&message.file, message.subject)
            };
            stale.next().filter(is_same).map(|old| old.message = message).is_some()
        });
        all_are_known && stale.next().is_none()
    }
}
