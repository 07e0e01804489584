//! What a dialect says in its own words, put into ours.

use std::collections::{HashMap, HashSet};

use tweakgen_schema::Scalar;

use super::input::{Input, Look, list};
use crate::{
    Span,
    annotation::{Tag, TagKind, TagValue},
    glsl::{
        builtins::PRELUDE,
        syntax::{Token, lex_supplied},
    },
    model::{DefaultPlace, Host, HostValue, Stage, Syntax, Type},
    outline::Declaration,
    usual_auto,
};

/// A declaration that the host would add.
pub(crate) struct Supply {
    pub name: String,
    pub declaration: String,
    /// The only stage that may have the declaration.
    pub stage: Option<Stage>,
    /// Whether the fragment stage gets it even if it does not name it.
    pub is_always: bool,
}

/// How a uniform of the host's gets its value.
pub(super) enum Filling {
    /// As `@auto` with this source.
    Auto(&'static str),
    Host(HostValue),
}

#[derive(Default)]
pub(crate) struct Hints {
    /// Each may name those before it.
    pub supplies: Vec<Supply>,
    /// What `preview` and `render` cannot do for this shader.
    pub notes: Vec<String>,
    pub host: Host,
    /// The block that the host fills, with the place that says so.
    pub host_block: Option<(String, Span)>,
    /// The names in `host` that are the host's only if the shader gives them no tag.
    usual: HashSet<String>,
    tags: HashMap<String, Vec<Tag>>,
    docs: HashMap<String, String>,
    default_places: HashMap<String, DefaultPlace>,
}

impl Hints {
    pub(super) fn with_prelude() -> Self {
        let mut hints = Self::default();
        for (name, declaration) in PRELUDE {
            hints.supply(name, *declaration);
        }
        hints
    }

    /// The declarations that a stage needs, which has the `declared` names and these tokens.
    pub fn supplies_for<'a>(
        &'a self,
        stage: Stage,
        declared: &HashSet<&str>,
        tokens: impl Iterator<Item = &'a Token<'a>>,
    ) -> String {
        // Most words are shorter than any supply, and are not worth a lookup.
        let shortest = self.supplies.iter().map(|it| it.name.len()).min().unwrap_or(0);
        let mut used: HashSet<_> =
            tokens.map(|it| it.text).filter(|it| it.len() >= shortest).collect();
        let mut needed = Vec::new();
        for supply in self.supplies.iter().rev() {
            let is_wanted =
                used.contains(&*supply.name) || (supply.is_always && stage == Stage::Fragment);
            if is_wanted
                && supply.stage.is_none_or(|only| only == stage)
                && !declared.contains(&*supply.name)
            {
                used.extend(lex_supplied(&supply.declaration).iter().map(|it| it.text));
                needed.push(supply.declaration.as_str());
            }
        }
        needed.into_iter().rev().collect()
    }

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

    /// Declares the uniforms that the host fills, for the stages that name them.
    pub(super) fn host_uniforms(&mut self, uniforms: &[(&str, Filling)], site: &Span) {
        for (declarator, filling) in uniforms {
            let name = declarator.split([' ', '[']).nth(1).unwrap_or_default();
            self.supply(name, format!("uniform {declarator};"));
            match filling {
                Filling::Auto(source) => self.auto(name, source, site),
                Filling::Host(value) => self.fill(name, value.clone(), site),
            }
        }
    }

    /// Leaves a member to the application, or to `preview`.
    pub(super) fn fill(&mut self, name: &str, value: HostValue, site: &Span) {
        if self.host.values.insert(name.to_owned(), value).is_none() {
            self.hide(name, site);
        }
    }

    /// The same for a name that hosts fill by custom, and that a shader may still make a control.
    pub(super) fn usually_fill(&mut self, name: &str, value: HostValue) {
        self.host.values.entry(name.to_owned()).or_insert(value);
        self.usual.insert(name.split('[').next().unwrap_or(name).to_owned());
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
        // Any tag keeps an input called `mouse` or `time` from being filled by the host.
        if input.label.is_none() && input.default.is_empty() && is_usually_filled(name) {
            tag(TagKind::Gui, None);
        }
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

    /// Marks a member that the host fills, unless it has tags.
    pub fn fit(&self, member: &mut Declaration, block: &str) {
        if member.annotation.tags.is_empty() && self.usual.contains(&member.name) {
            member.annotation.tags.push(host_tag(None, &member.site));
        }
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

fn is_usually_filled(name: &str) -> bool {
    let types = [Type::Scalar(Scalar::F32), Type::Vector(Scalar::F32, 2)];
    types.iter().any(|ty| usual_auto(name, ty).is_some())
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
