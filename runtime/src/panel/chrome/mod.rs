//! What surrounds the controls: the toolbar, its menus, messages and marks.

mod crossfade;
pub(super) mod icons;
pub(super) mod marks;
mod menu;
pub(super) mod messages;
pub(super) mod parts;
mod presets;
mod toolbar;

pub(super) use toolbar::Toolbar;
