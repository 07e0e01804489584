//! The live panel: a front end of the core's edit state, drawn with egui.

mod api;
#[cfg(feature = "panel")]
mod chrome;
#[cfg(feature = "panel")]
mod custom;
#[cfg(feature = "panel")]
mod file_picker;
#[cfg(feature = "panel")]
mod headings;
#[cfg(feature = "panel")]
mod icons;
#[cfg(feature = "panel")]
mod keys;
#[cfg(feature = "panel")]
mod layout;
#[cfg(feature = "panel")]
mod outline;
#[cfg(feature = "panel")]
mod parts;
#[cfg(feature = "panel")]
mod rows;
mod settings;
#[cfg(feature = "panel")]
mod theme;
#[cfg(feature = "panel")]
mod typing;
mod values;
#[cfg(feature = "panel")]
mod view;
#[cfg(feature = "panel")]
mod widgets;
#[cfg(feature = "panel")]
mod window;

#[cfg(feature = "panel")]
pub(crate) use self::typing::Typing;
pub use self::{
    api::Panel,
    settings::{Corner, HideKey, Theme},
};
