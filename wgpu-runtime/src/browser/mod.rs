//! What a page has in place of an environment, files and dialogs.

#[cfg(feature = "panel")]
pub(crate) mod dialogs;
#[cfg(feature = "panel")]
pub(crate) mod drops;
pub(crate) mod images;
#[cfg(feature = "panel")]
pub(crate) mod listener;
pub(crate) mod page;
