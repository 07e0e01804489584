//! What surrounds the controls: the toolbar, its menus, messages and marks.

mod crossfade;
pub(super) mod marks;
mod menu;
pub(super) mod messages;
mod presets;
mod slider;
mod toolbar;
mod write_back;

pub(super) use toolbar::Toolbar;
