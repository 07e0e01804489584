//! Lets a person choose a file. `disk.rs` and `browser.rs` have the same items.

#[cfg(browser)]
mod browser;
#[cfg(not(browser))]
mod dialog;
#[cfg(not(browser))]
mod disk;
#[cfg(not(browser))]
mod picker;
mod request;

#[cfg(browser)]
pub(super) use browser::{read_preset, show, write_preset};
#[cfg(not(browser))]
pub(super) use disk::{read_preset, show, write_preset};
pub(super) use request::{Mode, Request};
