//! Hot reload.
//!
//! | Step | Module |
//! |---|---|
//! | Note which shaders a closure compiles, and read them after each save | `building`, `used`, `watcher` |
//! | Judge what changed against what the program was compiled with | `interface`, `version`, `layout` |
//! | Refuse what would meet a pipeline or a group that cannot follow | `refusal`, `registry` |
//! | Move pipelines, groups and buffers on, all or none | `session`, `tracker`, `link` |
//! | Show constants and errors | `constants`, `controls` |

pub(crate) mod building;
mod constants;
mod controls;
mod interface;
mod layout;
mod link;
mod refusal;
pub(crate) mod registry;
mod session;
mod tracker;
mod used;
mod version;
mod watcher;

use std::sync::{
    Mutex, MutexGuard, PoisonError,
    atomic::{AtomicU64, Ordering},
};

pub use constants::Constants;
pub(crate) use interface::restart;
use layout::Layout;
pub(crate) use link::{Link, RemappedBuffer};
pub(crate) use session::Session;
pub(crate) use tracker::Tracker;
pub(crate) use version::{GroupVersion, Version};
pub use watcher::Watcher;

/// A number above all that it gave before.
fn next_revision() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
