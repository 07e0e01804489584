//! `Panel`: how it is shown, and what an application chooses of it.

use tweakgen_core::Editor;
#[cfg(feature = "panel")]
use tweakgen_core::frontend::Command;

use super::{Corner, HideKey, Theme, settings::Settings};
#[cfg(feature = "panel")]
use super::{
    Typing, keys,
    view::{Pass, View},
};
use crate::{Tweak, Value};

/// Controls for the values that you show it, drawn with egui. Keep one from frame to frame.
///
/// It starts visible in a build with debug assertions and hidden in others. `TWEAKGEN=1` or
/// `TWEAKGEN=0` in the environment says otherwise, as `?tweakgen` or `?tweakgen=0` in the address of
/// a page does, and so does [`set_visible`](Self::set_visible).
/// Without the `panel` feature it has the same methods and draws nothing.
///
/// An application with no egui of its own uses an [`Overlay`](crate::Overlay).
#[derive(Debug)]
pub struct Panel {
    settings: Settings,
    pub(super) editor: Editor,
    #[cfg(feature = "panel")]
    view: View,
}

impl Default for Panel {
    fn default() -> Self {
        Self::new()
    }
}

impl Panel {
    /// Creates a panel with the title "Parameters".
    pub fn new() -> Self {
        Self {
            settings: Settings::new(),
            editor: Editor::new(),
            #[cfg(feature = "panel")]
            view: View::new(),
        }
    }

    /// Sets the title of the floating window.
    pub fn set_title(&mut self, title: impl Into<String>) {
        self.settings.title = title.into();
    }

    /// Whether the panel draws. Without the `panel` feature it never does.
    pub fn is_visible(&self) -> bool {
        self.settings.is_visible()
    }

    /// Shows or hides the panel, whatever the build and the environment say.
    ///
    /// Only a change overrules the hide key, so this may be called in every frame.
    pub fn set_visible(&mut self, visible: bool) {
        self.settings.hidden_by_key &= self.settings.visible == visible;
        self.settings.visible = visible;
    }

    /// Sets the theme, until a person chooses another in the menu. The application's egui keeps its own.
    pub fn set_theme(&mut self, theme: Theme) {
        self.settings.look.theme = theme;
    }

    /// Sets the colour of sliders and marks, in sRGB, until a person chooses another in the menu.
    pub fn set_accent(&mut self, rgb: [u8; 3]) {
        self.settings.look.accent = Some(rgb);
    }

    /// Sets where the floating window lies until a person moves it.
    pub fn set_corner(&mut self, corner: Corner) {
        self.settings.look.corner = corner;
    }

    /// Sets the key that hides the panel and shows it again, which is F1 at first. It never shows a
    /// panel that the build, the environment or [`set_visible`](Self::set_visible) has hidden.
    pub fn set_hide_key(&mut self, key: Option<HideKey>) {
        self.settings.hide_key = key;
    }
}

#[cfg(feature = "panel")]
impl Panel {
    /// Shows `params` in a floating window, and says whether the panel changed them.
    ///
    /// All calls in one frame share the window, and so do the values of a tuple:
    /// `panel.show(ctx, &mut (&mut fog, &mut sky))`.
    pub fn show(&mut self, ctx: &egui::Context, params: &mut impl Tweak) -> bool {
        self.pass().floating(ctx, params)
    }

    /// Shows `params` across the width of `ui`, and says whether the panel changed them.
    ///
    /// It does not scroll: put a long list in an [`egui::ScrollArea`].
    pub fn ui(&mut self, ui: &mut egui::Ui, params: &mut impl Tweak) -> bool {
        self.pass().inline(ui, params)
    }

    /// Draws the control at a path with a widget of your own, beside its label. What the closure
    /// writes to the value is an edit like any other, and a drag is one undo step.
    pub fn set_widget(
        &mut self,
        path: &str,
        widget: impl FnMut(&mut egui::Ui, &mut Value) + Send + Sync + 'static,
    ) {
        self.view.custom.set(path, Box::new(widget));
    }

    fn pass(&mut self) -> Pass<'_> {
        Pass { view: &mut self.view, editor: &mut self.editor, settings: &mut self.settings }
    }
}

/// What an overlay needs in order to share the input with the application.
#[cfg(feature = "panel")]
impl Panel {
    /// Shows an error of the panel's surroundings.
    pub(crate) fn report(&mut self, error: crate::Error) {
        self.editor.state_mut().send(Command::Report(error));
    }

    /// Prepares the panel for another egui context.
    #[doc(hidden)]
    pub fn leave_context(&mut self) {
        self.view.forget_pass();
    }

    /// What is text for the widget that has the focus.
    pub(crate) fn typing(&self, ctx: &egui::Context) -> Typing {
        self.view.keys.typing(ctx)
    }

    pub(crate) fn is_hide_key(&self, key: egui::Key, typing: Typing) -> bool {
        keys::is_hide_key(&self.settings, key, typing)
    }

    /// Whether the panel is visible, or only hidden by its key.
    #[cfg(feature = "winit")]
    pub(crate) fn is_enabled(&self) -> bool {
        self.settings.visible
    }

    pub(crate) fn toggle_by_key(&mut self) {
        self.settings.hidden_by_key ^= true;
    }

    /// Whether a control has this `@key`.
    pub(crate) fn has_shortcut(&self, key: egui::Key) -> bool {
        self.view.keys.shortcuts.iter().any(|(own, _)| *own == key)
    }

    /// Whether the wheel and drags belong to a shortcut.
    pub(crate) fn holds_shortcut(&self) -> bool {
        self.view.keys.is_held()
    }

    /// Whether undo or redo would do something.
    pub(crate) fn has_history(&self) -> bool {
        let snapshot = self.editor.state().snapshot();
        snapshot.can_undo() || snapshot.can_redo()
    }

    pub(crate) fn focus_search(&mut self) {
        self.view.toolbar.wants_focus = true;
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

    /// Does nothing, since the `panel` feature is off. The closure must name the type of its `Ui`.
    pub fn set_widget<Ui>(
        &mut self,
        _path: &str,
        _widget: impl FnMut(&mut Ui, &mut Value) + Send + Sync + 'static,
    ) {
    }
}
