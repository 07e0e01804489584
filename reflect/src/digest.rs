//! Digests that are the same in every executable and on every target.

use std::hash::{Hash, Hasher};

/// FNV-1a of what `value` hashes. A build script and the program that it builds get the same digest.
///
/// The standard library hashes a slice or an array of integers as its bytes in memory, which depend
/// on the target. Give such integers, other than bytes, one at a time.
pub fn digest(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = Fnv(0xcbf2_9ce4_8422_2325);
    value.hash(&mut hasher);
    hasher.finish()
}

/// Takes integers as little-endian, and `usize` and `isize` as 64 bits.
struct Fnv(u64);

// The other signed integers go through their unsigned methods.
impl Hasher for Fnv {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, mut bytes: &[u8]) {
        // A build script is not optimised, and an iterator would cost it a call for each byte.
        while let [byte, rest @ ..] = bytes {
            (self.0, bytes) = ((self.0 ^ *byte as u64).wrapping_mul(0x100_0000_01b3), rest);
        }
    }

    fn write_u16(&mut self, number: u16) {
        self.write(&number.to_le_bytes());
    }

    fn write_u32(&mut self, number: u32) {
        self.write(&number.to_le_bytes());
    }

    fn write_u64(&mut self, number: u64) {
        self.write(&number.to_le_bytes());
    }

    fn write_u128(&mut self, number: u128) {
        self.write(&number.to_le_bytes());
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write_isize(&mut self, number: isize) {
        self.write_i64(number as i64);
    }
}

#[cfg(test)]
mod tests {
    use tweakgen_schema::{Operation, Scalar, Step};

    use super::digest;

    #[test]
    fn it_is_fnv_1a() {
        assert_eq!(digest(&b'a'), 0xaf63_dc4c_8601_ec8c);
    }

    #[test]
    fn integers_have_one_width_and_one_order() {
        assert_eq!(digest(&0x0102_0304_u32), digest(&(4_u8, 3_u8, 2_u8, 1_u8)));
        assert_eq!(digest(&-2_i16), digest(&(0xfe_u8, 0xff_u8)));
        assert_eq!(digest(&(7_usize, -7_isize)), digest(&(7_u64, -7_i64)));
    }

    #[test]
    fn a_formula_hashes_its_positions_as_64_bits_and_its_floats_by_bits() {
        let apply = Step::Apply(Operation::Convert, Scalar::F16, [1, 2, 3]);
        assert_eq!(digest(&apply), digest(&(2_u64, 0_u64, 0_u64, 1_u64, 2_u64, 3_u64)));
        assert_eq!(digest(&Step::Number(0.5)), digest(&(0_u64, 0.5_f64.to_bits())));
    }
}
