//! Random numbers that a seed brings back.

/// A generator for an `@widget: seed`.
///
/// A seed gives the same sequence on every platform and in every version, so a saved seed keeps
/// its picture. The algorithm is SplitMix64, which is not fit for secrets.
///
/// ```
/// let mut rng = tweakgen_core::SeededRng::new(7);
/// let star = [rng.next_f32(), rng.next_f32()];
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SeededRng {
    state: u64,
}

impl SeededRng {
    /// Starts the sequence of `seed`.
    pub const fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// The next number, with all 64 bits random.
    pub const fn next_u64(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// The next number, from 0 up to but not including 1.
    pub const fn next_f32(&mut self) -> f32 {
        (self.next_u64() >> 40) as f32 / (1 << 24) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequence_never_changes() {
        let mut rng = SeededRng::new(0);
        let first = [(); 3].map(|()| rng.next_u64());
        assert_eq!(first, [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4, 0x06c4_5d18_8009_454f]);
        assert_eq!(SeededRng::new(0).next_f32(), 0xe2_20a8 as f32 / 16_777_216.0);
    }
}
