//! What an application chooses of a panel's look and keys. All of it builds without the `panel` feature.

use serde::{Deserialize, Serialize};

use super::Panel;

/// Whether a panel is light or dark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Theme {
    /// As egui is, which follows the system unless the application says otherwise.
    #[default]
    System,
    /// Dark on light.
    Light,
    /// Light on dark.
    Dark,
}

/// A corner of the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it")]
pub enum Corner {
    TopLeft,
    #[default]
    TopRight,
    BottomLeft,
    BottomRight,
}

/// A key that hides and shows a panel. One that no keyboard has, such as `F(0)`, never does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HideKey {
    /// An ASCII letter, digit or punctuation mark.
    Char(char),
    /// A function key: `F(1)` is F1.
    F(u8),
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(not(feature = "panel"), allow(dead_code, reason = "nothing is drawn"))]
pub(super) struct Settings {
    pub theme: Theme,
    pub accent: Option<[u8; 3]>,
    pub corner: Corner,
    pub hide_key: Option<HideKey>,
}

impl Default for Settings {
    fn default() -> Self {
        let (theme, corner) = Default::default();
        Self { theme, accent: None, corner, hide_key: Some(HideKey::F(1)) }
    }
}

impl Panel {
    /// Sets the theme, until a person chooses another in the menu. The application's egui keeps its own.
    pub fn set_theme(&mut self, theme: Theme) {
        self.settings.theme = theme;
    }

    /// Sets the colour of sliders and marks, in sRGB, until a person chooses another in the menu.
    pub fn set_accent(&mut self, rgb: [u8; 3]) {
        self.settings.accent = Some(rgb);
    }

    /// Sets where the floating window lies until a person moves it.
    pub fn set_corner(&mut self, corner: Corner) {
        self.settings.corner = corner;
    }

    /// Sets the key that hides the panel and shows it again, which is F1 at first. It never shows a
    /// panel that the build, the environment or [`set_visible`](Self::set_visible) has hidden.
    pub fn set_hide_key(&mut self, key: Option<HideKey>) {
        self.settings.hide_key = key;
    }
}

#[cfg(not(feature = "panel"))]
impl Panel {
    /// Does nothing, since the `panel` feature is off. The closure must name the type of its `Ui`.
    pub fn set_widget<Ui>(
        &mut self,
        _path: &str,
        _widget: impl FnMut(&mut Ui, &mut crate::Value) + Send + Sync + 'static,
    ) {
    }
}
