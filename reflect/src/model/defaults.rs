//! Where defaults are written.

use tweakgen_schema::{Control, Text};

use super::Type;
use crate::Span;

/// A control, with the declaration behind it. Several may share one, as two variables of a struct do.
#[derive(Clone, Debug)]
pub struct ControlSource {
    /// With its repeats.
    pub control: Control,
    /// The file of its descriptor, whose name qualifies its path.
    pub file: Text,
    /// The place of the declaration's name.
    pub site: Span,
    /// The declaration's type, with its own arrays.
    pub ty: Type,
    /// Where its default is written.
    pub place: DefaultPlace,
    /// False where only rustc can compute the default.
    pub is_known: bool,
    /// The string that a `@default` gives.
    pub text: Option<String>,
}

/// Where the default of a declaration is written.
#[derive(Clone, Debug)]
pub enum DefaultPlace {
    /// The value alone, with nothing around it.
    Written(Span, Syntax),
    /// Nowhere, and a dialect's host declares the value, so that there is no place for a tag.
    Hosted,
    /// Nowhere yet. A `@default` would be added.
    Missing {
        /// The tag that it would follow, with its value.
        last_tag: Option<Span>,
    },
}

/// The notation of a default.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// The value of a `@default`.
    Tag,
    /// The initialiser of a `const` or an `override`.
    Wgsl,
    /// A GLSL initialiser, which may stand in a comment.
    Glsl,
    /// A number or a list in an ISF header or in a `#pragma`.
    Header,
    /// The body of a `#define`.
    Macro,
    /// The initialiser of a Rust constant.
    Rust {
        /// Its type as it is written.
        ty: String,
    },
}
