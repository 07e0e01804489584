//! What the tweakgen crates share: what a control is and where its value lives, and how a file is
//! named, decoded and replaced.
//!
//! Text and lists are [`Cow`]s, so one type serves as a constant in generated code and as data
//! read from a shader at run time.
//!
//! This crate is an inner part of tweakgen and changes without notice. Applications depend on
//! `tweakgen` and `tweakgen-build`.

pub mod color;
mod control;
mod descriptor;
pub mod enable;
pub mod encoding;
pub mod file;
mod formula;
mod interface;
pub mod path;
mod range;
mod slot;
mod widget;

use std::borrow::Cow;

pub use control::{Choice, Control, INDEX_MARK, Repeat};
pub use descriptor::{Auto, AutoField, Descriptor};
pub use formula::{Formula, Operation, Step};
pub use interface::{Field, InterfaceItem, InterfaceKind, ShaderInterface, UniformLayout};
pub use range::Range;
pub use slot::{Scalar, Slot};
pub use widget::Widget;

/// A string that is either a constant or owned.
pub type Text = Cow<'static, str>;

/// A list that is either a constant or owned.
pub type List<T> = Cow<'static, [T]>;

/// Assigns in a `const fn`, where the old value may not be dropped. The old value is a borrow.
const fn assign<T>(place: &mut T, value: T) {
    std::mem::forget(std::mem::replace(place, value));
}
