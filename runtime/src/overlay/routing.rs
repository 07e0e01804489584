//! Whose a key is: the panel's or the application's.

use egui::Key;
use egui_winit::winit::keyboard::{self, ModifiersState};

use crate::{Panel, panel::Typing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    /// egui must not see it, or Tab would take the focus and every key after it.
    Application,
    /// A release: neither may be left with a key that never came up.
    Both,
    Panel,
    Hide,
    Search,
    Paste,
}

/// What of the panel is in use.
#[derive(Clone, Copy, Default)]
pub(super) struct Attention {
    pub has_focus: bool,
    pub typing: Typing,
    pub is_hovered: bool,
    pub has_popup: bool,
}

/// For a key that goes down.
pub(super) fn route(
    key: &keyboard::Key,
    modifiers: ModifiersState,
    attention: Attention,
    panel: &Panel,
) -> Route {
    let key = match key {
        keyboard::Key::Character(text) => Key::from_name(text),
        keyboard::Key::Named(name) => Key::from_name(&format!("{name:?}")),
        _ => None,
    };
    let command =
        if cfg!(target_os = "macos") { modifiers.super_key() } else { modifiers.control_key() };
    match key {
        Some(key) if !command && panel.is_hide_key(key, attention.typing) => Route::Hide,
        _ if !panel.is_visible() => Route::Application,
        Some(Key::F) if command => Route::Search,
        Some(Key::V | Key::Insert) if attention.has_focus && (command || modifiers.shift_key()) => {
            Route::Paste
        }
        _ if attention.has_focus => Route::Panel,
        Some(Key::Z | Key::Y) if command && panel.has_history() => Route::Panel,
        Some(Key::Tab) if attention.is_hovered || attention.has_popup => Route::Panel,
        Some(Key::Escape) if attention.has_popup => Route::Panel,
        Some(key) if !command && panel.has_shortcut(key) => Route::Panel,
        _ => Route::Application,
    }
}

#[cfg(test)]
mod tests {
    use keyboard::NamedKey;

    use super::*;

    #[test]
    fn the_application_keeps_the_keys_that_the_panel_does_not_use() {
        let mut panel = Panel::new();
        let keys =
            [NamedKey::Tab.into(), keyboard::Key::Character("w".into()), NamedKey::F1.into()];
        let routes = |panel: &Panel, attention| {
            keys.each_ref().map(|key| route(key, ModifiersState::empty(), attention, panel))
        };
        let (idle, theirs) = (Attention::default(), Route::Application);
        panel.set_visible(true);
        assert_eq!(routes(&panel, idle), [theirs, theirs, Route::Hide]);
        assert_eq!(
            routes(&panel, Attention { is_hovered: true, ..idle }),
            [Route::Panel, theirs, Route::Hide]
        );
        assert_eq!(
            routes(&panel, Attention { has_focus: true, ..idle }),
            [Route::Panel, Route::Panel, Route::Hide]
        );
        panel.toggle_by_key();
        assert_eq!(routes(&panel, idle), [theirs, theirs, Route::Hide]);
        panel.set_visible(false);
        assert_eq!(routes(&panel, idle), [theirs; 3]);
    }
}
