//! Digests of values.

use std::hash::{DefaultHasher, Hash, Hasher as _};

/// It is comparable only within one executable.
pub fn digest(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
