//! An array of colours as evenly spaced stops.

use egui::{Color32, Rect, ScrollArea, Sense, StrokeKind, Ui, WidgetInfo, lerp, vec2};
use tweakgen_core::frontend::{fresh_rng, random_numbers};

use super::{
    Cell, Edit, color,
    picker::{self, Shade},
    popup, surface,
};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

const SWATCHES_PER_LINE: usize = 8;

/// The stop that the editor's picker changes.
#[derive(Clone, Copy)]
struct Chosen(usize);

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let opener = popup::opener(ui, cell, cell.rect);
    let stops: Vec<_> = cell.numbers.chunks(cell.control.slot.rows as usize).collect();
    if stops.iter().any(|stop| stop.get(3).is_some_and(|&alpha| alpha < 1.0)) {
        theme::checkers(ui, cell.rect);
    }
    let last = stops.len() - 1;
    surface::blend(ui, cell.rect, [96, 1], |x, _| {
        // The numbers are blended, as a shader's `mix` would.
        let along = f64::from(x) * last as f64;
        let (from, to) = (stops[along as usize], stops[(along as usize + 1).min(last)]);
        let mixed = from.iter().zip(to).map(|(&from, &to)| lerp(from..=to, along.fract()));
        paint_of(cell, &mixed.collect::<Vec<_>>())
    });
    let theme = Theme::of(ui);
    ui.painter().rect_stroke(cell.rect, theme::RADIUS, (1.0, theme.rule), StrokeKind::Inside);
    theme.focus_ring(ui, &opener);

    if let Some(pointer) = opener.interact_pointer_pos().filter(|_| opener.clicked()) {
        let nearest = ((pointer.x - cell.rect.left()) / cell.rect.width() * last as f32).round();
        ui.data_mut(|data| data.insert_temp(cell.id, Chosen(nearest as usize)));
    }
    popup::show(ui, cell, &opener, |ui| editor(ui, cell, &stops))
}

fn paint_of(cell: &Cell<'_>, stop: &[f64]) -> Color32 {
    let alpha = stop.get(3).filter(|&&alpha| alpha < 1.0).map_or(1.0, |alpha| alpha.max(0.0));
    Shade::of(cell.control, stop).color().gamma_multiply(alpha as f32)
}

fn editor(ui: &mut Ui, cell: &Cell<'_>, stops: &[&[f64]]) -> Option<Edit> {
    let chosen = ui.data(|data| data.get_temp(cell.id)).map_or(0, |Chosen(stop)| stop);
    let chosen = chosen.min(stops.len() - 1);
    let columns = stops.len().min(SWATCHES_PER_LINE);
    ScrollArea::vertical().max_height(3.5 * theme::LINE).show(ui, |ui| {
        for (line, colors) in stops.chunks(columns).enumerate() {
            let strip = popup::strip(ui, theme::FIELD);
            for (column, stop) in colors.iter().enumerate() {
                let (index, rect) =
                    (line * columns + column, super::column(strip, column, columns));
                if swatch(ui, cell, rect, index, paint_of(cell, stop), index == chosen) {
                    ui.data_mut(|data| data.insert_temp(cell.id, Chosen(index)));
                    ui.ctx().request_repaint();
                }
            }
        }
    });

    let label = &format!("{} {chosen}", cell.label);
    let stop = Cell { id: cell.id.with(("color", chosen)), label, numbers: stops[chosen], ..*cell };
    let shade = Shade::recall(ui, &stop);
    let picked = picker::show(ui, &stop, shade);
    let code = popup::strip(ui, theme::FIELD);
    let edit = color::hex_field(ui, &stop, code, shade).or(picked);
    match popup::buttons(ui, cell, &["Generate", "Reverse"]) {
        Some(0) => random_numbers(cell.control, cell.numbers, &mut fresh_rng()).map(Edit::done),
        Some(_) => Some(Edit::done(stops.iter().rev().copied().flatten().copied().collect())),
        None => edit.map(|edit| edit.within(cell.numbers, chosen * stops[chosen].len())),
    }
}

/// Draws one stop, and says whether it was clicked.
fn swatch(
    ui: &Ui,
    cell: &Cell<'_>,
    rect: Rect,
    index: usize,
    color: Color32,
    chosen: bool,
) -> bool {
    let theme = Theme::of(ui);
    let response = super::interact(ui, rect, cell.id.with(index), Sense::click());
    response.widget_info(|| {
        WidgetInfo::selected(Role::RadioButton, true, chosen, format!("{} {index}", cell.label))
    });
    let inner = rect.shrink2(if chosen { vec2(3.0, 3.0) } else { vec2(0.0, 0.0) });
    ui.painter().rect_filled(inner, if chosen { 2.0 } else { theme::RADIUS }, color);
    let edge = if chosen { (1.5, theme.text) } else { (1.0, theme.rule) };
    ui.painter().rect_stroke(rect, theme::RADIUS, edge, StrokeKind::Inside);
    theme.focus_ring(ui, &response);
    response.clicked()
}
