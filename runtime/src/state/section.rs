//! A mirror of one value's bytes.

use std::{borrow::Cow, ops::Range};

use tweakgen_schema::{Control, Descriptor, Slot};

use super::Edit;
use crate::tweak::Target;

/// The controls of one value, with a copy of its bytes that can be edited while the value is away.
#[derive(Debug)]
pub(crate) struct Section {
    descriptor: Cow<'static, Descriptor>,
    controls: Vec<Control>,
    bytes: Vec<u8>,
    /// The bytes before the last sync. Their allocation serves the next.
    previous: Vec<u8>,
    /// The edited bytes that the value has yet to receive.
    unsent: Vec<Range<usize>>,
}

impl Section {
    pub fn new(descriptor: Cow<'static, Descriptor>) -> Self {
        let controls = descriptor.expanded();
        Self { descriptor, controls, bytes: Vec::new(), previous: Vec::new(), unsent: Vec::new() }
    }

    pub fn descriptor(&self) -> &Descriptor {
        &self.descriptor
    }

    pub fn controls(&self) -> &[Control] {
        &self.controls
    }

    pub fn is_for(&self, descriptor: &Descriptor) -> bool {
        // A constant may have several addresses, so the address is only a short cut.
        std::ptr::eq(self.descriptor(), descriptor) || self.descriptor() == descriptor
    }

    /// A control's numbers, or `None` if it lies past the end of a runtime-sized value.
    pub fn numbers(&self, control: usize) -> Option<Vec<f64>> {
        let slot = self.controls[control].slot;
        spans(slot).all(|span| span.end <= self.bytes.len()).then(|| slot.read(&self.bytes))
    }

    /// Changes the mirror. The value follows at the next [`sync`](Self::sync).
    pub fn apply(&mut self, control: usize, edit: &Edit) {
        let slot = self.controls[control].slot;
        for (span, &number) in spans(slot).zip(&edit.numbers) {
            // An `f64` holds neither every `u64` nor a NaN's payload: leave alone what is unchanged.
            if let Some(bytes) = self.bytes.get_mut(span.clone())
                && slot.scalar.read(bytes).to_bits() != number.to_bits()
            {
                slot.scalar.write(number, bytes);
                self.unsent.push(span);
            }
        }
    }

    pub fn has_unsent(&self) -> bool {
        !self.unsent.is_empty()
    }

    /// Takes in what the application wrote, lays the edits over it, and says whether they changed
    /// the target.
    pub fn sync(&mut self, target: &mut dyn Target) -> bool {
        std::mem::swap(&mut self.bytes, &mut self.previous);
        target.store(&mut self.bytes);
        let mut changed = false;
        for span in self.unsent.drain(..) {
            let edited = &self.previous[span.clone()];
            if let Some(bytes) = self.bytes.get_mut(span).filter(|bytes| *bytes != edited) {
                bytes.copy_from_slice(edited);
                changed = true;
            }
        }
        if changed {
            target.load(&self.bytes);
        }
        changed
    }

    /// Whether the last sync changed what a control shows.
    pub fn took_in_changes(&self) -> bool {
        let differs = |span: Range<usize>| self.bytes.get(span.clone()) != self.previous.get(span);
        self.bytes != self.previous
            && self.controls.iter().any(|control| spans(control.slot).any(differs))
    }
}

/// The bytes of each number.
fn spans(slot: Slot) -> impl Iterator<Item = Range<usize>> {
    slot.offsets().map(move |start| start..start + slot.scalar.size() as usize)
}

#[cfg(test)]
mod tests {
    use tweakgen_schema::{Scalar, Widget};

    use super::*;

    static PAIR: Descriptor = Descriptor::new(
        "u",
        "u.wgsl",
        const { &[Control::new("u.pair", "Pair", Widget::Vector, Slot::new(0, Scalar::U64, 2), 1)] },
    );

    struct Words {
        words: Vec<u64>,
        loads: usize,
    }

    impl Target for Words {
        fn descriptor(&self) -> &'static Descriptor {
            &PAIR
        }

        fn store(&self, bytes: &mut Vec<u8>) {
            *bytes = self.words.iter().flat_map(|word| word.to_le_bytes()).collect();
        }

        fn load(&mut self, bytes: &[u8]) {
            self.words = bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect();
            self.loads += 1;
        }
    }

    fn synced(words: &[u64]) -> (Section, Words) {
        let mut target = Words { words: words.to_vec(), loads: 0 };
        let mut section = Section::new(Cow::Borrowed(&PAIR));
        assert!(!section.sync(&mut target));
        (section, target)
    }

    #[test]
    fn an_edit_keeps_other_components_and_later_writes() {
        let beyond_f64 = (1 << 60) + 1;
        let (mut section, mut target) = synced(&[beyond_f64, 2, 3]);
        section.apply(0, &Edit::done(vec![7.0]).within(&section.numbers(0).unwrap(), 1));
        target.words[2] = 4;
        assert!(section.sync(&mut target));
        assert_eq!(target.words, [beyond_f64, 7, 4]);
    }

    #[test]
    fn nothing_is_loaded_without_a_change() {
        let (mut section, mut target) = synced(&[1, 2]);
        section.apply(0, &Edit::done(vec![1.0, 2.0]));
        target.words[0] = 5;
        assert!(!section.sync(&mut target));
        assert_eq!((section.numbers(0), target.loads), (Some(vec![5.0, 2.0]), 0));
    }

    #[test]
    fn a_value_may_shrink_under_an_edit() {
        let (mut section, mut target) = synced(&[1, 2]);
        section.apply(0, &Edit::done(vec![1.0, 9.0]));
        target.words.pop();
        assert!(!section.sync(&mut target));
        assert_eq!(section.numbers(0), None);
    }
}
