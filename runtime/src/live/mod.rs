//! Hot reload: `watcher` reads, `version` judges, and `session` moves pipelines and groups on.

pub(crate) mod building;
mod constants;
mod layout;
mod link;
mod session;
mod version;
mod watcher;

use std::sync::{
    Mutex, MutexGuard, PoisonError,
    atomic::{AtomicU64, Ordering},
};

pub use constants::Constants;
use layout::Layout;
pub(crate) use link::{Link, Relaid};
pub(crate) use session::Session;
pub(crate) use version::{Version, restart};
pub use watcher::Watcher;

/// A number above all that it gave before.
fn next_revision() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
