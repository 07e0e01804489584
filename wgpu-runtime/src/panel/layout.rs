//! What a person has made of the panel itself. It is stored, so its keys are fixed.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize, de::DeserializeOwned};

use super::settings::{Corner, Theme};

/// What is `None` or absent is as the application has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Layout {
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub place: Option<Place>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub width: Option<f32>,
    /// The most that the rows take before they scroll.
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub height: Option<f32>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub collapsed: Option<bool>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub theme: Option<Theme>,
    #[serde(deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub accent: Option<Accent>,
    /// By `section` or `section/Folder/Inner`.
    #[serde(deserialize_with = "or_default", skip_serializing_if = "BTreeMap::is_empty")]
    pub open: BTreeMap<String, bool>,
}

/// How far the window lies inside a corner, which it follows when the screen changes size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Place {
    pub corner: Corner,
    pub inset: [f32; 2],
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Accent {
    /// The application's, or else the theme's.
    #[default]
    Default,
    Teal,
    Green,
    Amber,
    Rose,
    Violet,
}

impl Layout {
    /// Takes from `stored` what has not been chosen in this run.
    pub fn fill_from(&mut self, mut stored: Self) {
        stored.open.append(&mut self.open);
        *self = Self {
            place: self.place.or(stored.place),
            width: self.width.or(stored.width),
            height: self.height.or(stored.height),
            collapsed: self.collapsed.or(stored.collapsed),
            theme: self.theme.or(stored.theme),
            accent: self.accent.or(stored.accent),
            open: stored.open,
        };
    }
}

/// An entry that makes no sense here costs only itself.
fn or_default<'de, D: Deserializer<'de>, T: DeserializeOwned + Default>(
    from: D,
) -> Result<T, D::Error> {
    Ok(serde_json::from_value(serde_json::Value::deserialize(from)?).unwrap_or_default())
}
