//! A control's label, with its tooltip, its key and the mark of a change.

use egui::{Align2, FocusDirection, FontId, Id, Rect, RichText, Sense, StrokeKind, Ui, Vec2};
use tweakgen_schema::{Control, Widget};

use crate::{
    panel::{
        icons::Icon,
        parts,
        theme::{self, Theme},
    },
    version::Role,
};

const MARK_WIDTH: f32 = 16.0;

/// Fills the label column of a row, and says whether the mark was clicked.
pub fn label(
    ui: &Ui,
    id: Id,
    column: Rect,
    control: &Control,
    key: Option<char>,
    is_changed: bool,
) -> bool {
    let theme = Theme::of(ui);
    let mut text = column;
    let mark = parts::take_right(&mut text, MARK_WIDTH);
    if let Some(key) = key {
        let badge =
            Rect::from_center_size(parts::take_right(&mut text, 16.0).center(), Vec2::splat(15.0));
        ui.painter().rect_stroke(badge, 3.0, (1.0, theme.dim()), StrokeKind::Inside);
        let (letter, font) = (key.to_ascii_uppercase(), FontId::monospace(10.0));
        ui.painter().text(badge.center(), Align2::CENTER_CENTER, letter, font, theme.label);
    } else {
        // The dot is narrower than the button around it.
        text.max.x += 4.0;
    }
    let color = if is_changed { theme.text } else { theme.label };
    theme::text(ui, text, &control.label, theme::LABEL_FONT, color);

    let response = ui.interact(column.with_max_x(mark.left()), id.with("label"), Sense::hover());
    parts::tooltip(ui, &response, |ui| {
        let prose = if control.tooltip.is_empty() { &control.label } else { &control.tooltip };
        ui.label(&**prose);
        ui.label(RichText::new(&*control.path).font(FontId::monospace(11.0)).color(theme.faint));
        if let Some(key) = key {
            ui.colored_label(theme.label, key_help(control, key));
        }
    });
    if let Some(key) = key {
        response
            .widget_info(|| egui::WidgetInfo::labeled(Role::Label, true, key_help(control, key)));
    }
    let is_lit = ui.rect_contains_pointer(column) && ui.ctx().dragged_id().is_none();
    is_changed && reset(ui, id.with("reset"), mark, &control.label, is_lit, true)
}

fn key_help(control: &Control, key: char) -> String {
    let key = key.to_ascii_uppercase();
    match control.widget {
        Widget::Button => format!("{key} presses it"),
        Widget::Toggle => format!("{key} flips it"),
        _ if !control.choices.is_empty() => format!("{key} chooses the next"),
        _ => format!("Hold {key} and scroll or drag"),
    }
}

/// A dot that turns into a reset button as the pointer or the focus comes. Says whether it was clicked.
pub fn reset(ui: &Ui, id: Id, rect: Rect, name: &str, is_lit: bool, has_dot: bool) -> bool {
    let theme = Theme::of(ui);
    let response = parts::button(ui, id, rect, &format!("Reset {name}"));
    if is_lit || response.has_focus() {
        Icon::Reset.paint(
            ui,
            rect.center(),
            if response.hovered() { theme.text } else { theme.accent },
        );
        theme.focus_ring(ui, &response);
    } else if has_dot {
        ui.painter().circle_filled(rect.center(), 2.5, theme.accent);
    }
    if response.clicked() && response.has_focus() {
        // The button is about to go.
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::Next));
        ui.memory_mut(|memory| memory.interested_in_focus(id, ui.layer_id()));
    }
    response.clicked()
}
