//! A swatch that opens a picker, beside the colour's hex code.

use egui::{Rect, Sense, StrokeKind, Ui, WidgetInfo};

use super::{
    Cell, Edit,
    entry::{self, Entry},
    picker::{self, Shade},
    popup,
};
use crate::{
    panel::theme::{self, Theme},
    version::Role,
};

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let theme = Theme::of(ui);
    let shade = Shade::recall(ui, cell);
    let (swatch, code) =
        cell.rect.split_left_right_at_x(cell.rect.left() + (cell.rect.width() * 0.25).round());
    let code = code.with_min_x(code.left() + theme::GAP);

    let response = super::interact(ui, swatch, cell.id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::ColorWell, ui.is_enabled(), cell.label));
    ui.painter().rect_filled(swatch, theme::RADIUS, shade.color());
    if let Some(&alpha) = cell.numbers.get(3).filter(|&&alpha| alpha < 1.0) {
        let half = swatch.shrink(3.0).with_min_x(swatch.center().x);
        theme::checkers(ui, half);
        ui.painter().rect_filled(half, 0.0, shade.color().gamma_multiply(alpha.max(0.0) as f32));
    }
    ui.painter().rect_stroke(swatch, theme::RADIUS, (1.0, theme.rule), StrokeKind::Inside);
    theme.focus_ring(ui, &response);

    let picked = popup::show(ui, cell, &response, |ui| picker::show(ui, cell, shade));
    hex_field(ui, cell, code, shade).or(picked)
}

/// Draws the code of the colour in `color` at `rect`.
pub(super) fn hex_field(ui: &mut Ui, color: &Cell<'_>, rect: Rect, shade: Shade) -> Option<Edit> {
    let cell = &Cell { id: color.id.with("hex"), rect, ..*color };
    let label = format!("{} hex", cell.label);
    let space = cell.control.color_space;
    let parse =
        |text: &str| space.parse(text).or_else(|| space.parse(&format!("#{}", text.trim())));
    match entry::show(ui, cell.id, cell.rect, &label, parse) {
        Entry::Closed => {}
        Entry::Open => return None,
        Entry::Entered(mut channels) => {
            // A code says nothing of intensity, nor of alpha unless it has one.
            channels.truncate(cell.numbers.len());
            for (index, channel) in channels.iter_mut().enumerate() {
                let scale = if index < 3 { shade.intensity } else { 1.0 };
                *channel = cell.control.range.clamp(index, *channel * scale);
            }
            shade.with_channels(cell.control, &channels).remember(ui, color, &channels);
            return Some(Edit::done(channels).within(cell.numbers, 0));
        }
    }

    let theme = Theme::of(ui);
    let [red, green, blue, _] = shade.color().to_array();
    let mut code = format!("#{red:02x}{green:02x}{blue:02x}");
    if let Some(alpha) = cell.numbers.get(3).filter(|&&alpha| alpha < 1.0) {
        code += &format!("{:02x}", (alpha * 255.0).round() as u8);
    }
    entry::closed(ui, &Cell { label: &label, ..*cell }, &code, |room| {
        if shade.intensity <= 1.0 {
            return room;
        }
        // In a narrow panel the code matters more.
        let intensity = format!("×{:.1}", shade.intensity);
        let both = format!("{code} {intensity}");
        let both = ui.painter().layout_no_wrap(both, theme::VALUE_FONT, theme.text);
        if both.size().x <= room.width() { theme::unit(ui, room, &intensity) } else { room }
    });
    None
}
