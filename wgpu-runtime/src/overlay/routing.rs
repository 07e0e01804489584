//! Whose an event is: the panel's or the application's.

use egui::{Context, Event, Key, Modifiers, Order, Popup};

use crate::{Panel, panel::Typing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    /// egui must not see it, or Tab would take the focus and every key after it.
    Application,
    /// Such as the release of a key: neither side may be left with a key that never came up.
    Both,
    Panel,
    Hide,
    Search,
}

/// What of the panel is in use.
#[derive(Clone, Copy, Default)]
pub(super) struct Attention {
    pub has_focus: bool,
    typing: Typing,
    is_hovered: bool,
    has_popup: bool,
    wants_pointer: bool,
    is_dragging: bool,
}

impl Attention {
    pub fn of(ctx: &Context, panel: &Panel) -> Self {
        Self {
            has_focus: ctx.egui_wants_keyboard_input(),
            typing: panel.typing(ctx),
            is_hovered: ctx
                .pointer_hover_pos()
                .and_then(|at| ctx.layer_id_at(at))
                .is_some_and(|layer| layer.order != Order::Background),
            has_popup: Popup::is_any_open(ctx)
                || ctx.memory(|memory| memory.top_modal_layer().is_some()),
            wants_pointer: ctx.egui_wants_pointer_input(),
            is_dragging: ctx.egui_is_using_pointer(),
        }
    }
}

impl Panel {
    /// Whether an event that egui gets in any case is to be kept from the application.
    #[doc(hidden)]
    pub fn takes_event(&mut self, ctx: &Context, event: &Event) -> bool {
        let route = route(event, Attention::of(ctx, self), self);
        if route == Route::Search {
            self.focus_search();
        }
        !matches!(route, Route::Application | Route::Both)
    }
}

pub(super) fn route(event: &Event, attention: Attention, panel: &Panel) -> Route {
    let is_taken = match *event {
        Event::Key { key, pressed: true, modifiers, .. } => {
            return route_press(key, modifiers, attention, panel);
        }
        _ if !panel.is_visible() => return Route::Application,
        Event::Text(_) | Event::Copy | Event::Cut | Event::Paste(_) if !attention.has_focus => {
            return Route::Application;
        }
        Event::Text(_) | Event::Copy | Event::Cut | Event::Paste(_) | Event::Ime(_) => {
            attention.has_focus
        }
        Event::PointerButton { pressed: true, .. } | Event::MouseWheel { .. } => {
            attention.wants_pointer || panel.holds_shortcut()
        }
        Event::PointerButton { .. } | Event::Zoom(_) | Event::Rotate(_) => attention.wants_pointer,
        Event::PointerMoved(_) => attention.is_dragging,
        _ => false,
    };
    if is_taken { Route::Panel } else { Route::Both }
}

fn route_press(key: Key, modifiers: Modifiers, attention: Attention, panel: &Panel) -> Route {
    let command = modifiers.command;
    match key {
        _ if !command && panel.is_hide_key(key, attention.typing) => Route::Hide,
        _ if !panel.is_visible() => Route::Application,
        Key::F if command => Route::Search,
        _ if attention.has_focus => Route::Panel,
        Key::Z | Key::Y if command && panel.has_history() => Route::Panel,
        Key::Tab if attention.is_hovered || attention.has_popup => Route::Panel,
        Key::Escape if attention.has_popup => Route::Panel,
        _ if !command && panel.has_shortcut(key) => Route::Panel,
        _ => Route::Application,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_application_keeps_the_keys_that_the_panel_does_not_use() {
        let mut panel = Panel::new();
        let routes = |panel: &Panel, attention| {
            [Key::Tab, Key::W, Key::F1]
                .map(|key| route_press(key, Modifiers::NONE, attention, panel))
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
