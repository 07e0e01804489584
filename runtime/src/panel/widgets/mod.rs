//! The widgets. Each takes a control with its numbers and returns an edit; none changes a value.

mod color;
mod entry;
mod field;
mod number;
mod picker;
mod select;
mod slider;
mod toggle;
mod vector;

use egui::{Id, Rect, Response, Sense, Ui, UiBuilder, vec2};
use tweakgen_schema::{Control, Widget};

use super::theme;
use crate::state::Edit;

/// What a widget is given.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub id: Id,
    pub rect: Rect,
    /// The name for AccessKit.
    pub label: &'a str,
    pub control: &'a Control,
    pub numbers: &'a [f64],
}

type Draw = fn(&mut Ui, &Cell<'_>) -> Option<Edit>;

/// The widget for one column of a control, or `None` for a control with no row.
fn widget_for(control: &Control) -> Option<Draw> {
    let components = control.slot.rows;
    Some(match control.widget {
        Widget::Texture => return None,
        Widget::Color | Widget::Gradient if components >= 3 => color::show,
        _ if components > 1 => vector::show,
        Widget::Toggle | Widget::Button => toggle::show,
        Widget::Select | Widget::Radio => select::show,
        Widget::Number => number::show,
        _ if control.range.is_closed() => slider::show,
        _ => number::show,
    })
}

/// The height of a control's row: a line for each column of a matrix or stop of a gradient.
pub(super) fn lines(control: &Control) -> usize {
    let drawn = widget_for(control).is_some() && control.slot.count() > 0;
    if drawn { control.slot.columns as usize } else { 0 }
}

/// Draws a control. `cell.rect` is its first line.
pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let draw = widget_for(cell.control)?;
    let mut builder = UiBuilder::new().scope_id(cell.id.with("scope")).max_rect(cell.rect);
    if matches!(cell.control.widget, Widget::Meter | Widget::Graph) {
        builder = builder.disabled();
    }
    let ui = &mut ui.new_child(builder);
    let components = cell.control.slot.rows as usize;
    let mut edit = None;
    for (line, numbers) in cell.numbers.chunks(components).enumerate() {
        let numbered = (lines(cell.control) > 1).then(|| format!("{} {line}", cell.label));
        let part = Cell {
            id: cell.id.with(line),
            rect: cell.rect.translate(vec2(0.0, line as f32 * theme::LINE)),
            label: numbered.as_deref().unwrap_or(cell.label),
            numbers,
            ..*cell
        };
        edit = draw(ui, &part).map(|edit| edit.within(cell.numbers, line * components)).or(edit);
        if !cell.control.tooltip.is_empty() && ui.ctx().has_accesskit_node(part.id) {
            let describe =
                |node: &mut egui::accesskit::Node| node.set_description(&*cell.control.tooltip);
            ui.ctx().accesskit_node_builder(part.id, describe);
        }
    }
    edit
}

/// Senses a part of the panel, and scrolls to it when the keyboard arrives there.
pub(super) fn interact(ui: &Ui, rect: Rect, id: Id, sense: Sense) -> Response {
    let response = ui.interact(rect, id, sense);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}
