//! What a declaration's tags come to.

use tweakgen_schema::{Auto, Range, Widget, color::ColorSpace};

use super::placement::Placement;
use crate::model::{DefaultPlace, Meaning, TaggedType, Type};

/// A declaration's tags, checked, with all that they leave out filled in.
#[derive(Clone, Debug)]
pub(crate) struct Tuning {
    pub placement: Placement,
    /// `None` where there is nothing to edit directly, as in a struct.
    pub widget: Option<Widget>,
    pub meaning: Meaning,
    pub default: Vec<f64>,
    pub has_default_tag: bool,
    pub default_place: DefaultPlace,
    /// The string that a `@default` gives.
    pub default_text: Option<String>,
    pub range: Range,
    pub color_space: ColorSpace,
    pub hdr: bool,
    pub unit: String,
    pub key: Option<char>,
    /// From `@auto`.
    pub auto: Option<Auto>,
    /// From the name alone, which counts only in a uniform.
    pub usual_auto: Option<Auto>,
    pub dynamic: bool,
    pub unfilterable: bool,
}

impl Tuning {
    pub fn value(&self, ty: Type) -> TaggedType {
        TaggedType {
            ty,
            meaning: self.meaning.clone(),
            default: self.default.clone(),
            is_tagged: self.has_default_tag,
            color: matches!(self.widget, Some(Widget::Color | Widget::Gradient))
                .then_some(self.color_space),
        }
    }
}
