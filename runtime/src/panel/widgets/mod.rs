//! The widgets. Each takes a control with its numbers and returns an edit; none changes a value.

mod angle;
mod button;
mod color;
mod direction;
mod easing;
mod entry;
mod field;
mod gradient;
mod graph;
pub(super) mod input;
mod interval;
mod knob;
mod matrix;
mod meter;
mod number;
mod pad;
mod picker;
mod popup;
mod radio;
mod seed;
mod select;
mod slider;
mod spring;
mod surface;
mod text;
mod texture;
mod toggle;
mod vector;

use std::sync::Arc;

use egui::{Id, Rect, Response, Sense, Ui, UiBuilder, vec2};
pub(super) use graph::record_sample;
pub(super) use texture::receive_drop;
use tweakgen_schema::{Control, Widget};

use super::theme;
use crate::{state::Edit, texture::Preview};

/// What a widget is given.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub id: Id,
    pub rect: Rect,
    /// The name for AccessKit.
    pub label: &'a str,
    pub control: &'a Control,
    pub numbers: &'a [f64],
    /// For a control that holds text.
    pub text: &'a str,
    /// For a texture.
    pub preview: Option<&'a Arc<Preview>>,
}

impl Cell<'_> {
    /// One line of a tall widget, counted from 0.
    fn line(&self, index: usize) -> Rect {
        self.rect.translate(vec2(0.0, index as f32 * theme::LINE))
    }

    /// The first `count` lines as one.
    fn lines(&self, count: usize) -> Rect {
        self.rect.union(self.line(count - 1))
    }

    /// A square for a dial or a small button, and the rest of the line.
    fn split_square(&self) -> (Rect, Rect) {
        let edge = self.rect.left() + self.rect.height();
        (self.rect.with_max_x(edge), self.rect.with_min_x(edge + theme::GAP))
    }
}

type Draw = fn(&mut Ui, &Cell<'_>) -> Option<Edit>;

/// A control's widget and its height in lines.
fn widget_for(control: &Control) -> (Draw, usize) {
    match control.widget {
        Widget::Angle => (angle::show, 1),
        Widget::Button => (button::show, 1),
        Widget::Color => (color::show, 1),
        Widget::Direction => (direction::show, 1),
        Widget::Easing => (easing::show, 1),
        Widget::Gradient => (gradient::show, 1),
        Widget::Graph => (graph::show, graph::LINES),
        Widget::Interval => (interval::show, interval::lines(control)),
        Widget::Knob => (knob::show, 1),
        Widget::Matrix => (matrix::show, control.slot.rows as usize),
        Widget::Meter => (meter::show, 1),
        Widget::Number => (number::show, 1),
        Widget::Pad => (pad::show, 1),
        Widget::Radio if radio::lines(control) <= radio::MOST_LINES => {
            (radio::show, radio::lines(control))
        }
        Widget::Radio | Widget::Select => (select::show, 1),
        Widget::Seed => (seed::show, 1),
        Widget::Slider => (slider::show, 1),
        Widget::Spring => (spring::show, 1),
        Widget::Text => (text::show, 1),
        Widget::Texture => (texture::show, texture::LINES),
        Widget::Toggle => (toggle::show, 1),
        Widget::Vector => (vector::show, 1),
    }
}

/// The height of a control's row.
pub(super) fn lines(control: &Control) -> usize {
    widget_for(control).1
}

/// Draws a control. `cell.rect` is its first line.
pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (draw, lines) = widget_for(cell.control);
    let builder = UiBuilder::new().scope_id(cell.id.with("scope")).max_rect(cell.lines(lines));
    let id = widget_id(cell.id);
    let edit = draw(&mut ui.new_child(builder), &Cell { id, ..*cell });
    // A widget that is only parts is described by its first.
    let node = [id, id.with(0_usize)].into_iter().find(|&id| ui.ctx().has_accesskit_node(id));
    if let Some(node) = node.filter(|_| !cell.control.tooltip.is_empty()) {
        ui.ctx().accesskit_node_builder(node, |node| node.set_description(&*cell.control.tooltip));
    }
    edit
}

fn widget_id(row: Id) -> Id {
    row.with("widget")
}

/// One of `count` equal parts of a line.
fn column(line: Rect, index: usize, count: usize) -> Rect {
    let pitch = (line.width() + theme::GAP) / count as f32;
    let edge = |index: usize| line.left() + (index as f32 * pitch).round();
    line.with_min_x(edge(index)).with_max_x(edge(index + 1) - theme::GAP)
}

/// Senses a part of the panel, and scrolls to it when the keyboard arrives there.
pub(super) fn interact(ui: &Ui, rect: Rect, id: Id, sense: Sense) -> Response {
    let response = ui.interact(rect, id, sense);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}
