//! What a dialect says in its own words, put into ours.

use std::collections::HashMap;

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
    /// The one stage that may have it.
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

/// A control as dialects describe one. What is empty is not given.
#[derive(Default)]
pub(super) struct Input {
    pub label: Option<String>,
    pub default: Vec<f64>,
    /// Where the default is written.
    pub default_site: Option<Span>,
    pub min: Vec<f64>,
    pub max: Vec<f64>,
    pub step: Option<f64>,
    /// Labels and values.
    pub options: Vec<(String, f64)>,
    pub is_color: bool,
    pub is_toggle: bool,
    pub is_button: bool,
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
        // The user may declare it with a type that does not fit.
        let tag = Tag {
            kind: TagKind::Auto,
            value: Some(TagValue::Name(source.to_owned())),
            site: site.clone(),
            value_site: None,
            doubtful: true,
        };
        self.tags.entry(name.to_owned()).or_default().push(tag);
    }

    pub(super) fn hide(&mut self, name: &str, site: &Span) {
        self.tag(name, TagKind::NoGui, None, site);
    }

    pub(super) fn doc(&mut self, name: &str, doc: &str) {
        self.docs.insert(name.to_owned(), doc.to_owned());
    }

    fn tag(&mut self, name: &str, kind: TagKind, value: Option<TagValue>, site: &Span) {
        self.tags.entry(name.to_owned()).or_default().push(Tag {
            kind,
            value,
            site: site.clone(),
            value_site: None,
            doubtful: false,
        });
    }

    /// Hosts accept a default outside the range or the options, so those are widened to hold it.
    pub(super) fn input(&mut self, name: &str, mut input: Input, site: &Span) {
        let place =
            input.default_site.take().map(|site| DefaultPlace::Written(site, Syntax::Header));
        self.default_places.extend(place.map(|place| (name.to_owned(), place)));
        let list = |numbers: &[f64]| match numbers {
            [one] => TagValue::Number(*one),
            _ => TagValue::List(numbers.iter().copied().map(TagValue::Number).collect()),
        };
        let mut tag = |kind, value| self.tag(name, kind, value, site);
        input
            .label
            .take()
            .filter(|label| !label.trim().is_empty())
            .into_iter()
            .for_each(|label| tag(TagKind::Label, Some(TagValue::Text(label))));
        if input.is_toggle || input.is_button {
            tag(TagKind::Toggle, None);
            input
                .is_button
                .then(|| tag(TagKind::Widget, Some(TagValue::Name("button".to_owned()))));
            input.default.iter_mut().for_each(|on| *on = f64::from(*on != 0.0));
        } else if input.is_color {
            tag(TagKind::Color, None);
        } else if !input.options.is_empty() {
            let mut options: Vec<(String, TagValue)> = Vec::new();
            for (label, value) in input
                .options
                .into_iter()
                .chain(input.default.iter().map(|value| (value.to_string(), *value)))
            {
                let label = if options.iter().any(|(known, _)| *known == label) {
                    format!("{label} ({value})")
                } else {
                    label
                };
                options.extend(
                    options
                        .iter()
                        .all(|(_, known)| *known != TagValue::Number(value))
                        .then_some((label, TagValue::Number(value))),
                );
            }
            tag(TagKind::Options, Some(TagValue::Map(options)));
        } else {
            let axes = input.min.len().max(input.max.len()).max(input.default.len());
            let widened = |bound: &[f64], pick: fn(f64, f64) -> f64| {
                let all = [&input.min, &input.max, &input.default];
                let of_axis = |axis: usize| {
                    all.iter()
                        .filter_map(|numbers| numbers.get(axis).or(numbers.first()).copied())
                        .reduce(pick)
                };
                (!bound.is_empty())
                    .then(|| list(&(0..axes).filter_map(of_axis).collect::<Vec<_>>()))
            };
            let step = input.step.filter(|&step| step > 0.0).map(TagValue::Number);
            let parts = [
                ("min", widened(&input.min, f64::min)),
                ("max", widened(&input.max, f64::max)),
                ("step", step),
            ];
            let parts: Vec<_> = parts
                .into_iter()
                .filter_map(|(key, value)| Some((key.to_owned(), value?)))
                .collect();
            (!parts.is_empty()).then(|| tag(TagKind::Range, Some(TagValue::Map(parts))));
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
        let kind = if source.is_some() { TagKind::Auto } else { TagKind::NoGui };
        member.annotation.tags.push(Tag {
            kind,
            value: source.map(|source| TagValue::Name(source.to_owned())),
            site: site.clone(),
            value_site: None,
            doubtful: true,
        });
    }
}

/// A number, a `true` or `false`, a number in quotes, or a list of them.
pub(super) fn numbers(value: Option<&TagValue>) -> Vec<f64> {
    let number = |value: &TagValue| match value {
        TagValue::Number(number) => Some(*number),
        TagValue::Bool(on) => Some(f64::from(*on)),
        other => other.as_text()?.trim().parse().ok().filter(|number: &f64| number.is_finite()),
    };
    value.and_then(|value| value.elements().iter().map(number).collect()).unwrap_or_default()
}

/// Values with their labels; one without a label is its own.
pub(super) fn options(values: Option<&TagValue>, labels: Option<&TagValue>) -> Vec<(String, f64)> {
    let label = |index: usize| labels?.elements().get(index)?.as_text().map(str::to_owned);
    numbers(values)
        .into_iter()
        .enumerate()
        .map(|(index, value)| (label(index).unwrap_or_else(|| value.to_string()), value))
        .collect()
}

/// The place of the value that follows `key` and a `:` or `=` inside `within`.
pub(super) fn value_site(within: &Span, key: &str) -> Option<Span> {
    let text = within.text();
    let value = text
        .match_indices(key)
        .find_map(|(at, _)| text[at + key.len()..].trim_start().strip_prefix([':', '=']))?
        .trim_start();
    let (_, rest) = crate::annotation::parse_value(value).ok()?;
    Some(within.file.span(within.range.end - value.len()..within.range.end - rest.len()))
}
