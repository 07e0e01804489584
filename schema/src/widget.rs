//! The kinds of control.

/// How a control is shown and edited.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Widget {
    /// A field for one number.
    Number,
    /// One number between two bounds.
    Slider,
    /// A field for each component.
    Vector,
    /// Zero or one.
    Toggle,
    /// A dropdown of the control's choices.
    Select,
    /// Three or four floats; the fourth is alpha.
    Color,
    /// A grid of fields.
    Matrix,
    /// An image; it has no numbers.
    Texture,
    /// A line of text; it has no numbers.
    Text,
    /// One number on a dial.
    Knob,
    /// Two components as a point on a square.
    Pad,
    /// One float on a full circle.
    Angle,
    /// Three floats of unit length.
    Direction,
    /// Two components: a low and a high end.
    Interval,
    /// The control's choices side by side.
    Radio,
    /// A number that starts a random sequence.
    Seed,
    /// The four floats of a cubic Bézier timing curve.
    Easing,
    /// Stiffness, damping and optionally mass.
    Spring,
    /// An array of colours.
    Gradient,
    /// One for a frame after a click, otherwise zero.
    Button,
    /// A read-only level.
    Meter,
    /// A read-only history.
    Graph,
}

impl Widget {
    /// The name in `@widget` and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Number => "number",
            Self::Slider => "slider",
            Self::Vector => "vector",
            Self::Toggle => "toggle",
            Self::Select => "select",
            Self::Color => "color",
            Self::Matrix => "matrix",
            Self::Texture => "texture",
            Self::Text => "text",
            Self::Knob => "knob",
            Self::Pad => "pad",
            Self::Angle => "angle",
            Self::Direction => "direction",
            Self::Interval => "interval",
            Self::Radio => "radio",
            Self::Seed => "seed",
            Self::Easing => "easing",
            Self::Spring => "spring",
            Self::Gradient => "gradient",
            Self::Button => "button",
            Self::Meter => "meter",
            Self::Graph => "graph",
        }
    }

    /// Whether its value is text, as the path of an image is.
    pub const fn holds_text(self) -> bool {
        matches!(self, Self::Text | Self::Texture)
    }

    /// Whether its value is `true` or `false` outside the shader.
    pub const fn is_boolean(self) -> bool {
        matches!(self, Self::Toggle | Self::Button)
    }
}
