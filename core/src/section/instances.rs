//! Several values of one type and one name. An edit reaches them all, even a value that is shown
//! only later. Nothing but its address tells such a value from the others, so this is the one
//! place that goes by addresses. An address that changes costs a repeated edit, never a value.

use std::collections::{BTreeSet, HashMap};

use crate::target::Target;

/// A value that has been away for this many arrivals is forgotten. If it returns, it is new.
const FORGOTTEN_AFTER: u64 = 4096;

#[derive(Debug, Default)]
pub(super) struct Instances {
    by_address: HashMap<usize, Instance>,
    /// The address of the value that the controls show.
    shown: usize,
    /// The controls that were ever set, which a new value has yet to receive.
    edited: BTreeSet<usize>,
    arrivals: u64,
}

#[derive(Clone, Debug, Default)]
struct Instance {
    last_arrival: u64,
    last_frame: u64,
    unsent: Delivery,
    /// The buttons that the value has received, each with the frame of the press.
    held: Vec<(usize, u64)>,
}

/// What a value has yet to receive. Controls go by their positions.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Delivery {
    pub edited: BTreeSet<usize>,
    pub pressed: BTreeSet<usize>,
    pub released: Vec<usize>,
    pub reloads_file: bool,
}

impl Instances {
    /// Notes that a value is here, once each time that the application shows it.
    pub fn arrive(&mut self, target: &dyn Target, frame: u64) {
        self.arrivals += 1;
        let (shown, own) =
            (self.by_address.get(&self.shown), self.by_address.get(&target.address()));
        // The shown value has moved if a new address comes in its place, and has gone if another
        // value comes twice without it.
        let takes_over = shown.is_none_or(|shown| match own {
            None => shown.last_frame != frame,
            Some(own) => own.last_arrival > shown.last_arrival,
        });
        if own.is_none() {
            let mut new = shown.filter(|_| takes_over).cloned().unwrap_or_default();
            new.unsent.edited.extend(&self.edited);
            self.by_address.insert(target.address(), new);
        }
        if takes_over {
            self.shown = target.address();
        }
        let own = self.by_address.entry(target.address()).or_default();
        (own.last_arrival, own.last_frame) = (self.arrivals, frame);
        if self.arrivals.is_multiple_of(FORGOTTEN_AFTER) {
            self.by_address.retain(|_, it| self.arrivals - it.last_arrival < FORGOTTEN_AFTER);
        }
    }

    /// Whether the controls show this value, and so what the application writes to it.
    pub fn is_shown(&self, target: &dyn Target) -> bool {
        self.shown == target.address()
    }

    pub fn send_edit(&mut self, control: usize) {
        self.edited.insert(control);
        self.send(|unsent| _ = unsent.edited.insert(control));
    }

    /// Only the values that are known now receive this.
    pub fn send(&mut self, add: impl Fn(&mut Delivery)) {
        for instance in self.by_address.values_mut() {
            add(&mut instance.unsent);
        }
    }

    pub fn has_unsent(&self, target: &dyn Target) -> bool {
        self.by_address.get(&target.address()).is_some_and(|it| it.unsent != Delivery::default())
    }

    /// Whether the shown value still waits for an edit, or for the release of a button.
    pub fn is_busy(&self) -> bool {
        let shown = self.by_address.get(&self.shown);
        shown.is_some_and(|it| it.unsent != Delivery::default() || !it.held.is_empty())
    }

    /// A button is released in the first frame after its press.
    pub fn take_delivery(&mut self, target: &dyn Target, frame: u64) -> Delivery {
        let Some(instance) = self.by_address.get_mut(&target.address()) else {
            return Delivery::default();
        };
        let mut delivery = std::mem::take(&mut instance.unsent);
        let released = instance.held.extract_if(.., |(_, pressed_in)| *pressed_in != frame);
        delivery.released.extend(released.map(|(button, _)| button));
        instance.held.extend(delivery.pressed.iter().map(|&button| (button, frame)));
        delivery
    }
}
