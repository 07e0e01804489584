//! The large editors open from their rows, so that the panel stays short.

use egui::{
    Popup, PopupCloseBehavior, Rect, RectAlign, Response, Sense, Ui, WidgetInfo, pos2, vec2,
};
use tweakgen_core::frontend::Axis;

use super::{
    Cell, Edit,
    field::{Field, Grip},
};
use crate::{
    panel::{
        parts,
        theme::{self, GAP, PADDING, Theme},
    },
    version::Role,
};

pub(super) const WIDTH: f32 = 184.0;

/// The field that opens an editor. The caller paints a small picture of the value on it.
pub(super) fn opener(ui: &Ui, cell: &Cell<'_>, rect: Rect) -> Response {
    let response = super::interact(ui, rect, cell.id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), cell.label));
    let open = Popup::is_id_open(ui.ctx(), Popup::default_response_id(&response));
    ui.ctx().accesskit_node_builder(cell.id, |node| node.set_expanded(open));
    let theme = Theme::of(ui);
    theme.well(ui, &response);
    if open {
        ui.painter().rect_filled(rect, theme::RADIUS, theme.fill);
    }
    theme.focus_ring(ui, &response);
    response
}

/// An opener as wide as the row, with a caption. Gives the room for the picture too.
pub(super) fn captioned(ui: &Ui, cell: &Cell<'_>, caption: &str) -> (Response, Rect) {
    let (theme, response) = (Theme::of(ui), opener(ui, cell, cell.rect));
    ui.ctx().accesskit_node_builder(cell.id, |node| node.set_value(caption));
    let inner = cell.rect.shrink2(vec2(PADDING, 4.0));
    let picture = inner.with_max_x(inner.left() + (inner.width() * 0.2).round());
    let text = inner.with_min_x(picture.right() + PADDING + 2.0);
    let text = text.with_max_x(inner.right() - theme::INDENT);
    theme::text(ui, text, caption, theme::LABEL_FONT, theme.text);
    theme::chevron(ui, pos2(inner.right() - 4.0, inner.center().y), true, theme.faint);
    (response, picture)
}

/// Draws `editor` under the row while it is open. Call it right after `opener`,
/// so that Tab leads into it.
pub(super) fn show(
    ui: &Ui,
    cell: &Cell<'_>,
    opener: &Response,
    editor: impl FnOnce(&mut Ui) -> Option<Edit>,
) -> Option<Edit> {
    let shown = Popup::from_toggle_button_response(opener)
        .sense(parts::POPUP_SENSE)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .anchor(cell.rect)
        .align(RectAlign::BOTTOM_END)
        .align_alternatives(&[RectAlign::TOP_END, RectAlign::BOTTOM_START, RectAlign::TOP_START])
        .gap(GAP)
        .frame(Theme::of(ui).frame().inner_margin(8))
        .show(|ui| {
            ui.spacing_mut().item_spacing = vec2(0.0, 6.0);
            editor(ui)
        })?;
    if shown.response.should_close() && ui.input(|input| input.key_pressed(egui::Key::Escape)) {
        opener.request_focus();
    }
    shown.inner
}

/// Takes the next strip of an editor.
pub(super) fn strip(ui: &mut Ui, height: f32) -> Rect {
    ui.allocate_space(vec2(WIDTH, height)).1
}

/// A line of an editor with a name and a number.
pub(super) fn number(
    ui: &mut Ui,
    cell: &Cell<'_>,
    (name, unit): (&str, &str),
    axis: Axis,
    value: f64,
) -> Option<Edit> {
    let (left, rect) = strip(ui, theme::FIELD).split_left_right_at_fraction(0.5);
    theme::text(ui, left, name, theme::LABEL_FONT, Theme::of(ui).label);
    let part = name.to_lowercase();
    let (id, label) = (cell.id.with(&part), &format!("{} {part}", cell.label));
    Field { id, rect, label, unit, axis, value, grip: Grip::Relative }.show(ui)
}

/// A line of an editor with buttons. Gives the index of the one that was clicked.
pub(super) fn buttons(ui: &mut Ui, cell: &Cell<'_>, names: &[&str]) -> Option<usize> {
    let line = strip(ui, theme::FIELD);
    let mut clicked = None;
    for (index, name) in names.iter().enumerate() {
        let rect = super::column(line, index, names.len());
        let label = format!("{} {}", cell.label, name.to_lowercase());
        if super::button::push(ui, cell.id.with(name), rect, &label, name) {
            clicked = Some(index);
        }
    }
    clicked
}
