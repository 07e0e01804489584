//! What a dialect says in its own words, put into ours.

use std::collections::HashMap;

use super::input::{Input, Look, list};
use crate::{
    Span,
    annotation::{Tag, TagKind, TagValue},
    model::{DefaultPlace, Stage, Syntax},
    outline::Declaration,
};

/// A declaration that the host would add.
pub(in super::super) struct Supply {
    pub name: String,
    pub declaration: String,
    /// The only stage that may have the declaration.
    pub stage: Option<Stage>,
    /// Whether the fragment stage gets it even if it does not name it.
    pub is_always: bool,
}

#[derive(Default)]
pub(in super::super) struct Hints {
    /// Each may name those before it.
    pub supplies: Vec<Supply>,
    /// What `preview` and `render` cannot do for this shader.
    pub notes: Vec<String>,
    /// The block that the host fills, with the place that says so.
    pub host_block: Option<(String, Span)>,
    tags: HashMap<String, Vec<Tag>>,
    docs: HashMap<String, String>,
    default_places: HashMap<String, DefaultPlace>,
}

impl Hints {
    pub fn tags_of(&self, name: &str) -> &[Tag] {
        self.tags.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn default_place(&self, name: &str) -> Option<DefaultPlace> {
        self.default_places.get(name).cloned()
    }

    pub fn doc_of(&self, name: &str) -> String {
        self.docs.get(name).cloned().unwrap_or_default()
    }

    pub(super) fn supply(&mut self, name: &str, declaration: impl Into<String>) -> &mut Supply {
        self.supplies.push_mut(Supply {
            name: name.to_owned(),
            declaration: declaration.into(),
            stage: None,
            is_always: false,
        })
    }

    /// A uniform that the host fills: from `source` if there is one, and otherwise the application does.
    pub(super) fn host_uniform(&mut self, declarator: &str, source: Option<&str>, site: &Span) {
        let name = declarator.split([' ', '[']).nth(1).unwrap_or_default();
        self.supply(name, format!("uniform {declarator};"));
        match source {
            Some(source) => self.auto(name, source, site),
            None => self.hide(name, site),
        }
    }

    pub fn auto(&mut self, name: &str, source: &str, site: &Span) {
        self.tags.entry(name.to_owned()).or_default().push(host_tag(Some(source), site));
    }

    pub(super) fn hide(&mut self, name: &str, site: &Span) {
        self.tag(name, TagKind::NoGui, None, site);
    }

    pub(super) fn doc(&mut self, name: &str, doc: &str) {
        self.docs.insert(name.to_owned(), doc.to_owned());
    }

    fn tag(&mut self, name: &str, kind: TagKind, value: Option<TagValue>, site: &Span) {
        self.tags.entry(name.to_owned()).or_default().push(Tag::implied(kind, value, site));
    }

    pub(super) fn input(&mut self, name: &str, mut input: Input, site: &Span) {
        if let Some(site) = input.default_site.take() {
            self.default_places
                .insert(name.to_owned(), DefaultPlace::Written(site, Syntax::Header));
        }
        let mut tag = |kind, value| self.tag(name, kind, value, site);
        if let Some(label) = input.label.take().filter(|label| !label.trim().is_empty()) {
            tag(TagKind::Label, Some(TagValue::Text(label)));
        }
        match input.look {
            Look::Toggle | Look::Button => {
                tag(TagKind::Toggle, None);
                if input.look == Look::Button {
                    tag(TagKind::Widget, Some(TagValue::Name("button".to_owned())));
                }
                for on in &mut input.default {
                    *on = f64::from(*on != 0.0);
                }
            }
            Look::Color => tag(TagKind::Color, None),
            Look::Plain if !input.options.is_empty() => {
                tag(TagKind::Options, Some(input.options_tag()))
            }
            Look::Plain => {
                if let Some(range) = input.range_tag() {
                    tag(TagKind::Range, Some(range));
                }
            }
        }
        if !input.default.is_empty() {
            tag(TagKind::Default, Some(list(&input.default)));
        }
    }

    /// Marks a member of the block that the host fills.
    pub fn fit(&self, member: &mut Declaration, block: &str) {
        let Some((_, site)) = self
            .host_block
            .as_ref()
            .filter(|(name, _)| name == block && member.annotation.tags.is_empty())
        else {
            return;
        };
        let source = match member.name.as_str() {
            "time_delta" => Some("delta"),
            "frame_index" => Some("frame"),
            name @ ("time" | "mouse" | "resolution") => Some(name),
            _ => None,
        };
        member.annotation.tags.push(host_tag(source, site));
    }
}

/// For what the host fills: from `source`, or else by the application. It is doubtful, since the
/// user may declare it with a type that does not fit.
fn host_tag(source: Option<&str>, site: &Span) -> Tag {
    let kind = if source.is_some() { TagKind::Auto } else { TagKind::NoGui };
    let value = source.map(|source| TagValue::Name(source.to_owned()));
    Tag { doubtful: true, ..Tag::implied(kind, value, site) }
}

/// Sets `gl_Position` and declares `tg_uv`, for three vertices with no buffer.
pub(in super::super) const FULL_SCREEN: &str = "vec2 tg_uv = vec2((gl_VertexIndex << 1) & 2, gl_VertexIndex & 2); gl_Position = vec4(tg_uv * 2.0 - 1.0, 0.0, 1.0);";
