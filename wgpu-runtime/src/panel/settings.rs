//! What an application chooses of a panel's look and keys. All of it builds without the `panel` feature.

use serde::{Deserialize, Serialize};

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

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Look {
    pub theme: Theme,
    pub accent: Option<[u8; 3]>,
    pub corner: Corner,
}

#[derive(Debug)]
pub(super) struct Settings {
    pub title: String,
    pub look: Look,
    pub hide_key: Option<HideKey>,
    /// What the build, the environment and the application say.
    pub visible: bool,
    pub hidden_by_key: bool,
}

impl Settings {
    pub fn new() -> Self {
        #[cfg(browser)]
        let variable = crate::browser::page::switch();
        #[cfg(not(browser))]
        let variable = std::env::var("TWEAKGEN").ok();
        Self {
            title: "Parameters".to_owned(),
            look: Look::default(),
            hide_key: Some(HideKey::F(1)),
            visible: starts_visible(variable.as_deref(), cfg!(debug_assertions)),
            hidden_by_key: false,
        }
    }

    pub fn is_visible(&self) -> bool {
        cfg!(feature = "panel") && self.visible && !self.hidden_by_key
    }
}

fn starts_visible(variable: Option<&str>, debug: bool) -> bool {
    match variable {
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
                .map(|variable| starts_visible(variable, debug));
            assert_eq!(visible, [debug, debug, true, false]);
        }
    }
}
