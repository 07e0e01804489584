//! What a widget is given, and what it returns.

use egui::{Id, Rect, vec2};
use tweakgen_core::{
    __v1::ImagePreview,
    frontend::{Command, ControlId, EditState},
};
use tweakgen_schema::{Control, Widget};

use crate::{Value, panel::theme};

/// What a widget is given.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub id: Id,
    pub rect: Rect,
    /// The name for AccessKit.
    pub label: &'a str,
    pub control: &'a Control,
    pub numbers: &'a [f64],
    /// For a control that holds text.
    pub text: &'a str,
    /// For a texture.
    pub image: Option<&'a ImagePreview>,
}

impl Cell<'_> {
    /// One line of a tall widget, counted from 0.
    pub(super) fn line(&self, index: usize) -> Rect {
        self.rect.translate(vec2(0.0, index as f32 * theme::LINE))
    }

    /// The first `count` lines as one.
    pub(super) fn lines(&self, count: usize) -> Rect {
        self.rect.union(self.line(count - 1))
    }

    /// A square for a dial or a small button, and the rest of the line.
    pub(super) fn split_square(&self) -> (Rect, Rect) {
        let edge = self.rect.left() + self.rect.height();
        (self.rect.with_max_x(edge), self.rect.with_min_x(edge + theme::GAP))
    }
}

pub(super) fn widget_id(row: Id) -> Id {
    row.with("widget")
}

/// One of `count` equal parts of a line.
pub(super) fn column(line: Rect, index: usize, count: usize) -> Rect {
    let pitch = (line.width() + theme::GAP) / count as f32;
    let edge = |index: usize| line.left() + (index as f32 * pitch).round();
    line.with_min_x(edge(index)).with_max_x(edge(index + 1) - theme::GAP)
}

/// A new value for one control.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    /// All of the control's numbers. The numbers that are as they were read keep their bytes.
    pub numbers: Vec<f64>,
    /// Whether the gesture is over: false during a drag, true on its release or for a click.
    pub ended: bool,
    /// In place of numbers, for a control that holds text.
    pub text: Option<String>,
}

impl Edit {
    /// An edit within a gesture, or the edit that ends the gesture.
    pub fn new(numbers: Vec<f64>, ended: bool) -> Self {
        Self { numbers, ended, text: None }
    }

    /// An edit that is a whole gesture.
    pub fn done(numbers: Vec<f64>) -> Self {
        Self::new(numbers, true)
    }

    /// New text, as a whole gesture.
    pub fn text(text: String) -> Self {
        Self { text: Some(text), ..Self::done(Vec::new()) }
    }

    /// This edit of the numbers from `start` on, as an edit of `all` numbers.
    pub fn within(self, all: &[f64], start: usize) -> Self {
        let mut numbers = all.to_vec();
        numbers[start..][..self.numbers.len()].copy_from_slice(&self.numbers);
        Self { numbers, ..self }
    }

    pub fn send(self, state: &mut EditState, id: ControlId) {
        // To choose the same image again changes no value, but its file may have changed.
        let is_same_image = state.snapshot().control(id).is_some_and(|control| {
            control.declaration().widget == Widget::Texture
                && self.text.as_deref() == Some(control.text())
        });
        if is_same_image {
            return state.send(Command::ReloadFile(id));
        }
        let value = self.text.map_or(Value::Numbers(self.numbers), Value::Text);
        state.send(Command::Set { values: &[(id, value)], ends_gesture: self.ended });
    }
}
