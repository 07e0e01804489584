//! The table of tags.

use super::TagValue;
use crate::{Diagnostic, Span, diagnostic::Fallible};

/// What follows a tag's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Takes {
    Nothing,
    /// A value or nothing.
    Optional,
    Value,
    /// A value, which may be one bare word even at the end of a sentence.
    Word,
    /// A word that may have `-` or `::` in it.
    Path,
    /// A value; with no quotes, the rest of the line.
    Text,
    /// A value whose numbers keep their spelling, since `1` and `1.0` differ in a shader.
    Defines,
}

macro_rules! tags {
    ($($kind:ident $name:literal $takes:ident $example:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum TagKind { $($kind),* }

        impl TagKind {
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            pub const fn name(self) -> &'static str {
                match self { $(Self::$kind => $name),* }
            }

            pub(super) const fn takes(self) -> Takes {
                match self { $(Self::$kind => Takes::$takes),* }
            }

            /// The accepted forms, for the help of an error.
            pub const fn example(self) -> &'static str {
                match self { $(Self::$kind => $example),* }
            }
        }
    };
}

tags! {
    Gui "gui" Nothing "`@gui`",
    NoGui "no-gui" Nothing "`@no-gui`",
    NoGuiFile "no-gui-file" Nothing "`@no-gui-file`",
    IncludeOnly "uniforms-include-only" Nothing "`@uniforms-include-only`",
    Range "range" Value "`@range(0, 2)`, `@range 0..2` or `@range: { min: 0, max: 2, step: 0.1 }`",
    Default "default" Word "`@default: 0.4`, `true`, `[1, 0]`, `\"#8fb4d9\"` or the name of an option",
    Label "label" Text "`@label: \"Fog depth\"`",
    Unit "unit" Text "`@unit: \"m\"`",
    Folder "folder" Text "`@folder: \"Light/Sun\"` or `@folder: { name: \"Light\", collapsed: true }`",
    Color "color" Optional "`@color`, `@color: srgb`, `@color: linear` or `@color: { hdr: true }`",
    Toggle "toggle" Nothing "`@toggle`",
    Options "options" Value "`@options: [Soft, Hard]` or `@options: { Soft: 0, Hard: 4 }`",
    Widget "widget" Word "`@widget: knob`",
    Auto "auto" Word "`@auto: time`, `delta`, `frame`, `resolution` or `mouse`",
    Key "key" Value "`@key: \"b\"`, with one letter or digit",
    NoRandom "no-random" Nothing "`@no-random`",
    Was "was" Value "`@was: old_name`, `@was: [older, old]` or `@was: \"whole.old.path\"`",
    Dynamic "dynamic" Nothing "`@dynamic`",
    Unfilterable "unfilterable" Nothing "`@unfilterable`",
    Count "count" Word "`@count: 16`",
    Mirrors "mirrors" Text "`@mirrors: fog::Params`",
    Instance "instance" Nothing "`@instance`",
    Format "format" Path "`@format: unorm8x4`, with a vertex format of WebGPU",
    Buffer "buffer" Word "`@buffer: 1`",
    Layout "layout" Path "`@layout: mesh::Vertex`, with a struct of a shader or of Rust",
    Variants "variants" Defines "`@variants: { SHADOW: [false, true], TAPS: [4, 16] }`",
    Material "material" Defines "`@material: 3d`, `2d`, `ui`, `extension`, `none` or `{ kind: 3d, alpha: blend, vertex: \"shaders/wave.wgsl\" }`",
}

impl TagKind {
    pub const fn concerns_the_file(self) -> bool {
        matches!(self, Self::NoGuiFile | Self::IncludeOnly | Self::Variants)
    }

    /// Whether it is prose unless a reader asks for it. Only Bevy's shaders have materials.
    pub const fn is_on_request(self) -> bool {
        matches!(self, Self::Material)
    }

    pub const fn concerns_vertices(self) -> bool {
        matches!(self, Self::Instance | Self::Format | Self::Buffer | Self::Layout)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tag {
    pub kind: TagKind,
    pub value: Option<TagValue>,
    /// The place of `@name`.
    pub site: Span,
    /// The place of its value, or an empty one after its name. `None` if the tag is implied.
    pub value_site: Option<Span>,
    /// Whether it may as well be the end of a sentence, as in "uses the @default value". If its
    /// value then makes no sense, it was one.
    pub doubtful: bool,
}

impl Tag {
    /// A tag that is not written, but implied by a type or a dialect.
    #[cfg(any(feature = "glsl", feature = "rust"))]
    pub fn implied(kind: TagKind, value: Option<TagValue>, site: &Span) -> Self {
        Self { kind, value, site: site.clone(), value_site: None, doubtful: false }
    }

    /// An error at this tag, whose help shows the accepted forms.
    pub fn bad_value(&self, reason: impl std::fmt::Display) -> Box<Diagnostic> {
        self.error(reason, format!("write {}", self.kind.example()))
    }

    pub fn error(
        &self,
        reason: impl std::fmt::Display,
        help: impl Into<String>,
    ) -> Box<Diagnostic> {
        Diagnostic::error(&self.site, format!("`@{}`: {reason}", self.kind.name()))
            .help(help)
            .into()
    }

    pub fn unattached(&self) -> Diagnostic {
        Diagnostic::warning(&self.site, format!("`@{}` is attached to nothing", self.kind.name()))
            .help("put it directly before a member, a variable or a constant, or at the end of its line")
    }

    /// The error for a vertex tag on something that is no vertex input, or the wrong part of an input.
    pub fn outside_vertex_input(&self) -> Box<Diagnostic> {
        let places = match self.kind {
            TagKind::Instance | TagKind::Layout => "a vertex input struct",
            TagKind::Format => "a `@location` member of a vertex input struct",
            _ => "a vertex input struct or one of its `@location` members",
        };
        let help = format!(
            "put it on {places}, on a `@location` argument of a vertex entry point, or on a GLSL attribute"
        );
        self.error("it cannot stand here", help)
    }

    /// The tag's value. The scanner has refused a tag that lacks a required value.
    pub fn required(&self) -> Fallible<&TagValue> {
        self.value.as_ref().ok_or_else(|| self.bad_value("the value is missing"))
    }
}
