//! The live panel.

#[cfg(feature = "panel")]
mod chrome;
mod clock;
#[cfg(feature = "panel")]
mod custom;
#[cfg(feature = "panel")]
mod file_picker;
#[cfg(feature = "panel")]
mod headings;
#[cfg(feature = "panel")]
mod keys;
#[cfg(feature = "panel")]
mod layout;
#[cfg(feature = "panel")]
mod outline;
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

use std::ffi::OsStr;

pub use self::settings::{Corner, HideKey, Theme};
#[cfg(feature = "panel")]
pub(crate) use self::typing::Typing;
use crate::{Tweak, state::Editor};

/// Controls for the values that you show it, drawn with egui. Keep one from frame to frame.
///
/// It starts visible in a build with debug assertions and hidden in others. `TWEAKGEN=1` or
/// `TWEAKGEN=0` in the environment says otherwise, and so does [`set_visible`](Self::set_visible).
/// Without the `panel` feature it has the same methods and draws nothing.
///
/// An application with no egui of its own uses an [`Overlay`](crate::Overlay).
#[derive(Debug)]
pub struct Panel {
    title: String,
    /// What the build, the environment and the application say.
    visible: bool,
    hidden_by_key: bool,
    settings: settings::Settings,
    editor: Editor,
    clock: clock::Clock,
    #[cfg(feature = "panel")]
    view: view::View,
}

impl Default for Panel {
    fn default() -> Self {
        Self::new()
    }
}

impl Panel {
    /// Creates a panel with the title "Parameters".
    pub fn new() -> Self {
        let variable = std::env::var_os("TWEAKGEN");
        Self {
            title: "Parameters".to_owned(),
            visible: starts_visible(variable.as_deref(), cfg!(debug_assertions)),
            hidden_by_key: false,
            settings: settings::Settings::default(),
            editor: Editor::default(),
            clock: clock::Clock::default(),
            #[cfg(feature = "panel")]
            view: view::View::new(),
        }
    }

    /// Sets the title of the floating window.
    pub fn set_title(&mut self, title: impl Into<String>) {
        self.title = title.into();
    }

    /// Whether the panel draws. Without the `panel` feature it never does.
    pub fn is_visible(&self) -> bool {
        cfg!(feature = "panel") && self.visible && !self.hidden_by_key
    }

    /// Shows or hides the panel, whatever the build and the environment say.
    ///
    /// Only a change overrules the hide key, so this may be called in every frame.
    pub fn set_visible(&mut self, visible: bool) {
        self.hidden_by_key &= self.visible == visible;
        self.visible = visible;
    }
}

#[cfg(feature = "panel")]
impl Panel {
    /// Shows `params` in a floating window, and says whether the panel changed them.
    ///
    /// All calls in one frame share the window, and so do the values of a tuple:
    /// `panel.show(ctx, &mut (&mut fog, &mut sky))`.
    pub fn show(&mut self, ctx: &egui::Context, params: &mut impl Tweak) -> bool {
        self.floating(ctx, params)
    }

    /// Shows `params` across the width of `ui`, and says whether the panel changed them.
    ///
    /// It does not scroll: put a long list in an [`egui::ScrollArea`].
    pub fn ui(&mut self, ui: &mut egui::Ui, params: &mut impl Tweak) -> bool {
        self.inline(ui, params)
    }

    /// Shows a fault of its surroundings.
    pub(crate) fn report(&mut self, message: &str) {
        self.editor.report(message);
    }

    /// Prepares the panel for another egui context.
    pub(crate) fn leave_context(&mut self) {
        self.view.forget_pass();
    }
}

#[cfg(not(feature = "panel"))]
impl Panel {
    /// Only [syncs](Self::sync), since the `panel` feature is off.
    pub fn show<Context>(&mut self, _ctx: &Context, params: &mut impl Tweak) -> bool {
        self.sync(params)
    }

    /// Only [syncs](Self::sync), since the `panel` feature is off.
    pub fn ui<Ui>(&mut self, _ui: &mut Ui, params: &mut impl Tweak) -> bool {
        self.sync(params)
    }
}

fn starts_visible(variable: Option<&OsStr>, debug: bool) -> bool {
    match variable.and_then(OsStr::to_str) {
        Some("1") => true,
        Some("0") => false,
        _ => debug,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_overrules_the_build() {
        for debug in [false, true] {
            let visible = [None, Some(""), Some("1"), Some("0")]
                .map(|variable| starts_visible(variable.map(OsStr::new), debug));
            assert_eq!(visible, [debug, debug, true, false]);
        }
    }
}
