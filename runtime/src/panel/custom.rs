//! The application's own widgets.

use std::fmt;

use egui::{Align, Id, Layout, Rect, Ui, UiBuilder};

use super::{Panel, theme};
use crate::{
    Value,
    state::{ControlId, Editor},
};

type Draw = Box<dyn FnMut(&mut Ui, &mut Value) + Send + Sync>;

#[derive(Default)]
pub(super) struct CustomWidgets {
    by_path: Vec<(String, Draw)>,
    /// Whether one of them has made an edit since the pointer went down.
    is_dragging: bool,
}

impl fmt::Debug for CustomWidgets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.by_path.iter().map(|(path, _)| path)).finish()
    }
}

impl Panel {
    /// Draws the control at a path with a widget of your own, beside its label. What the closure
    /// writes to the value is an edit like any other, and a drag is one undo step.
    pub fn set_widget(
        &mut self,
        path: &str,
        widget: impl FnMut(&mut Ui, &mut Value) + Send + Sync + 'static,
    ) {
        let widgets = &mut self.view.custom.by_path;
        widgets.retain(|(other, _)| other != path);
        widgets.push((path.to_owned(), Box::new(widget)));
    }
}

impl CustomWidgets {
    /// Draws a control if it has such a widget, and gives the lines that it took.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: Id,
        rect: Rect,
        editor: &mut Editor,
        control: ControlId,
    ) -> Option<usize> {
        let (_, draw) =
            self.by_path.iter_mut().find(|(path, _)| editor.find(path) == Some(control))?;
        let old = editor.value(control)?;
        let builder = UiBuilder::new().scope_id(id.with("custom")).max_rect(rect);
        let mut child = ui.new_child(builder.layout(Layout::top_down(Align::Min)));
        child.spacing_mut().item_spacing = egui::Vec2::splat(theme::GAP);
        child.spacing_mut().interact_size.y = theme::FIELD;
        let mut new = old.clone();
        draw(&mut child, &mut new);
        if !is_same(&old, &new) && !editor.sections[control.section].is_read_only(control.control) {
            self.is_dragging = ui.input(|input| input.pointer.any_down());
            if let Err(error) = editor.set(control, &new, !self.is_dragging) {
                editor.report(error);
            }
        }
        Some((child.min_rect().height() / theme::LINE).ceil().max(1.0) as usize)
    }

    /// Call it after the widgets, since a release may bring a last edit.
    pub fn end_drag(&mut self, ui: &Ui, editor: &mut Editor) {
        if self.is_dragging && !ui.input(|input| input.pointer.any_down()) {
            self.is_dragging = false;
            editor.finish_gesture();
        }
    }
}

/// NaN is itself here, and so is an `f32` that the closure took out and put back.
fn is_same(old: &Value, new: &Value) -> bool {
    let Some((old, new)) = old.as_slice().zip(new.as_slice()) else { return old == new };
    let same = |(&old, &new): (&f64, &f64)| {
        old == new || f64::from(old as f32) == new || (old.is_nan() && new.is_nan())
    };
    old.len() == new.len() && old.iter().zip(new).all(same)
}
