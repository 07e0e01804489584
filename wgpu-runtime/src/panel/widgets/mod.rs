//! The widgets. Each takes a control with its numbers and returns an edit; none changes a value.

mod angle;
mod button;
mod cell;
mod color;
mod direction;
mod easing;
mod entry;
mod field;
mod file_drop;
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

pub(super) use cell::{Cell, Edit};
use cell::{column, widget_id};
use egui::Ui;
pub(super) use file_drop::receive_drop;
pub(super) use graph::record_sample;
use tweakgen_schema::{Control, Widget};

use super::parts::interact;
use crate::version;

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
    let builder = version::scope(cell.id.with("scope")).max_rect(cell.lines(lines));
    let id = widget_id(cell.id);
    let edit = draw(&mut ui.new_child(builder), &Cell { id, ..*cell });
    // A widget that is only parts is described by its first.
    let node =
        [id, id.with(0_usize)].into_iter().find(|&id| version::has_accesskit_node(ui.ctx(), id));
    if let Some(node) = node.filter(|_| !cell.control.tooltip.is_empty()) {
        ui.ctx().accesskit_node_builder(node, |node| node.set_description(&*cell.control.tooltip));
    }
    edit
}
