//! One row of a panel.

use std::{
    borrow::Cow,
    hash::{Hash, Hasher},
};

use crate::{List, Range, Slot, Text, Widget, color::ColorSpace, range::hash_floats};

/// Stands for an array index in the path, label and folder of a control with [`Repeat`]s.
pub const INDEX_MARK: &str = "[#]";

/// One entry of `@options`.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// What the panel shows.
    pub label: Text,
    /// What the shader receives.
    pub value: f64,
}

impl Hash for Choice {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.label, self.value.to_bits()).hash(state);
    }
}

impl Choice {
    /// A constant choice.
    pub const fn new(label: &'static str, value: f64) -> Self {
        Self { label: Cow::Borrowed(label), value }
    }
}

/// An array that a control stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Repeat {
    /// The number of elements.
    pub count: u32,
    /// Bytes from one element to the next.
    pub stride: u32,
}

/// A value that a person can edit. Text that is empty is absent.
#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    /// The name in JSON and presets, such as `scene.lights[1].color`.
    pub path: Text,
    /// The name in the panel.
    pub label: Text,
    /// How it is edited.
    pub widget: Widget,
    /// Where its numbers lie.
    pub slot: Slot,
    /// What the shader receives at first: the slot's numbers, for every repeat alike or for each
    /// repeat in turn. Empty where all are zero.
    pub default: List<f64>,
    /// Its bounds and step.
    pub range: Range,
    /// The prose of its doc comment.
    pub tooltip: Text,
    /// The folders around it, outermost first, with `/` between them.
    pub folder: Text,
    /// Shown after its value.
    pub unit: Text,
    /// The entries of a select or a radio grid.
    pub choices: List<Choice>,
    /// The encoding of a colour or a gradient.
    pub color_space: ColorSpace,
    /// Whether a colour may go above 1.
    pub hdr: bool,
    /// Its shortcut: a lower-case letter or a digit.
    pub key: Option<char>,
    /// Whether Randomise changes it.
    pub random: bool,
    /// The whole paths under which it may have been saved before.
    pub former_paths: List<Text>,
    /// The arrays around it, outermost first. One control with repeats stands for many, which
    /// keeps generated code small; see [`Self::instances`].
    pub repeats: List<Repeat>,
    /// The file that declares it, where that is not the descriptor's.
    pub file: Text,
    /// The line that declares it, from 1; 0 where that is not known.
    pub line: u32,
}

impl Hash for Control {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // With every field named, a new one cannot be forgotten.
        let Self {
            path,
            label,
            widget,
            slot,
            default,
            range,
            tooltip,
            folder,
            unit,
            choices,
            color_space,
            hdr,
            key,
            random,
            former_paths,
            repeats,
            file,
            line,
        } = self;
        (path, label, widget, slot, range, tooltip, folder, unit, choices).hash(state);
        (color_space, hdr, key, random, former_paths, repeats, file, line).hash(state);
        hash_floats(default, state);
    }
}

macro_rules! borrowing_setters {
    ($($setter:ident($($field:ident).+: $ty:ty);)*) => {$(
        #[doc = concat!("Sets `", stringify!($($field).+), "` to a constant.")]
        pub const fn $setter(mut self, value: &'static $ty) -> Self {
            $crate::assign(&mut self.$($field).+, std::borrow::Cow::Borrowed(value));
            self
        }
    )*};
}
pub(crate) use borrowing_setters;

impl Control {
    /// A constant control with no tags.
    pub const fn new(
        path: &'static str,
        label: &'static str,
        widget: Widget,
        slot: Slot,
        line: u32,
    ) -> Self {
        Self {
            path: Cow::Borrowed(path),
            label: Cow::Borrowed(label),
            widget,
            slot,
            default: Cow::Borrowed(&[]),
            range: Range::OPEN,
            tooltip: Cow::Borrowed(""),
            folder: Cow::Borrowed(""),
            unit: Cow::Borrowed(""),
            choices: Cow::Borrowed(&[]),
            color_space: ColorSpace::Linear,
            hdr: false,
            key: None,
            random: true,
            former_paths: Cow::Borrowed(&[]),
            repeats: Cow::Borrowed(&[]),
            file: Cow::Borrowed(""),
            line,
        }
    }

    /// A constant control with no label, no numbers and no line.
    pub const fn with_widget(path: &'static str, widget: Widget) -> Self {
        Self::new(path, "", widget, Slot::EMPTY, 0)
    }

    borrowing_setters! {
        label(label: str);
        default(default: [f64]);
        min(range.min: [f64]);
        max(range.max: [f64]);
        tooltip(tooltip: str);
        folder(folder: str);
        unit(unit: str);
        choices(choices: [Choice]);
        former_paths(former_paths: [Text]);
        repeats(repeats: [Repeat]);
        file(file: str);
    }

    /// Sets where the numbers lie.
    pub const fn slot(mut self, slot: Slot) -> Self {
        self.slot = slot;
        self
    }

    /// Sets the line that declares the control.
    pub const fn line(mut self, line: u32) -> Self {
        self.line = line;
        self
    }

    /// Sets the step.
    pub const fn step(mut self, step: f64) -> Self {
        self.range.step = Some(step);
        self
    }

    /// Makes the range logarithmic.
    pub const fn log(mut self) -> Self {
        self.range.log = true;
        self
    }

    /// Says that the shader receives the colour as sRGB.
    pub const fn srgb(mut self) -> Self {
        self.color_space = ColorSpace::Srgb;
        self
    }

    /// Lets the colour go above 1.
    pub const fn hdr(mut self) -> Self {
        self.hdr = true;
        self
    }

    /// Sets the shortcut.
    pub const fn key(mut self, key: char) -> Self {
        self.key = Some(key);
        self
    }

    /// Keeps Randomise away.
    pub const fn no_random(mut self) -> Self {
        self.random = false;
        self
    }

    /// How many controls this one stands for.
    pub fn instance_count(&self) -> usize {
        self.repeats.iter().fold(1, |all, repeat| all.saturating_mul(repeat.count as usize))
    }

    /// The controls that this one stands for. Each has its indices filled in, no repeats, and a
    /// default with all of its slot's numbers.
    pub fn instances(&self) -> impl Iterator<Item = Self> {
        (0..self.instance_count()).map(|number| self.instance(number))
    }

    fn instance(&self, number: usize) -> Self {
        let mut slot = self.slot;
        let mut indices = vec![0; self.repeats.len()];
        let mut rest = number as u32;
        for (index, repeat) in indices.iter_mut().zip(self.repeats.iter()).rev() {
            *index = rest % repeat.count;
            rest /= repeat.count;
            slot.offset += *index * repeat.stride;
        }
        let count = slot.count();
        let default = match self.default.len() {
            0 => vec![0.0; count],
            all => self.default[number * count % all..][..count].to_vec(),
        };
        let outer_arrays = indices.len().saturating_sub(self.label.matches(INDEX_MARK).count());
        Self {
            path: fill(&self.path, &indices),
            label: fill(&self.label, &indices[outer_arrays..]),
            folder: fill(&self.folder, &indices),
            former_paths: self.former_paths.iter().map(|path| fill(path, &indices)).collect(),
            slot,
            default: default.into(),
            repeats: Cow::Borrowed(&[]),
            ..self.clone()
        }
    }
}

fn fill(text: &Text, indices: &[u32]) -> Text {
    indices.iter().fold(text.clone(), |text, index| {
        text.replacen(INDEX_MARK, &format!("[{index}]"), 1).into()
    })
}
