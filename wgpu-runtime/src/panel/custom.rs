//! The application's own widgets.

use std::fmt;

use egui::{Align, Id, Layout, Rect, Ui};

use tweakgen_core::frontend::{Command, ControlId, EditState};

use super::theme;
use crate::{Value, version};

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

impl CustomWidgets {
    pub fn set(&mut self, path: &str, widget: Draw) {
        self.by_path.retain(|(other, _)| other != path);
        self.by_path.push((path.to_owned(), widget));
    }

    /// Draws a control if it has such a widget, and gives the lines that it took.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        id: Id,
        rect: Rect,
        state: &mut EditState,
        control: ControlId,
    ) -> Option<usize> {
        let named = |path: &str| state.snapshot().find(path).filter(|it| it.id() == control);
        let (shown, draw) =
            self.by_path.iter_mut().find_map(|(path, draw)| Some((named(path)?, draw)))?;
        let old = shown.value()?;
        let builder = version::scope(id.with("custom")).max_rect(rect);
        let mut child = ui.new_child(builder.layout(Layout::top_down(Align::Min)));
        child.spacing_mut().item_spacing = egui::Vec2::splat(theme::GAP);
        child.spacing_mut().interact_size.y = theme::FIELD;
        let mut new = old.clone();
        draw(&mut child, &mut new);
        if !is_same(&old, &new) && !shown.is_read_only() {
            self.is_dragging = ui.input(|input| input.pointer.any_down());
            state.send(Command::Set { values: &[(control, new)], ends_gesture: !self.is_dragging });
        }
        Some((child.min_rect().height() / theme::LINE).ceil().max(1.0) as usize)
    }

    /// Call it after the widgets, since a release may bring a last edit.
    pub fn end_drag(&mut self, ui: &Ui, state: &mut EditState) {
        if self.is_dragging && !ui.input(|input| input.pointer.any_down()) {
            self.is_dragging = false;
            state.send(Command::EndGesture);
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
