//! An image: its thumbnail and name, which open the file chooser and take a dropped file.

use std::{
    path::Path,
    sync::{Arc, Weak},
};

use egui::{
    Color32, ColorImage, FontId, Id, Rect, Sense, StrokeKind, TextureHandle, TextureOptions, Ui,
    Vec2, WidgetInfo, epaint::RectShape, pos2, vec2,
};
use tweakgen_core::{__v1::ImagePreview, frontend::portable_path};

use super::{
    Cell, Edit,
    file_drop::{self, EXTENSIONS},
};
use crate::{
    panel::{
        file_picker::{self, Mode, Request},
        theme::{self, GAP, PADDING, Theme},
    },
    version::Role,
};

pub(super) const LINES: usize = 2;

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>) -> Option<Edit> {
    let (theme, rect, preview) = (Theme::of(ui), cell.lines(LINES), cell.image?);
    let has_file = !cell.text.is_empty();
    let (name, detail, detail_color) = caption(ui, cell.text, preview);
    let response = super::interact(ui, rect, cell.id, Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(format!("{name}, {detail}")),
        ..WidgetInfo::labeled(Role::Button, ui.is_enabled(), cell.label)
    });
    theme.well(ui, &response);

    let inner = rect.shrink(GAP);
    let side = inner.height().min((inner.width() * 0.3).round());
    let square = Rect::from_center_size(inner.left_center(), Vec2::splat(side));
    let square = square.translate(vec2(side / 2.0, 0.0));
    thumbnail(ui, cell.id.with("thumbnail"), square, preview);
    let corner = Rect::from_min_size(inner.right_top() - vec2(18.0, -3.0), Vec2::splat(18.0));
    let words = inner.with_min_x(square.right() + PADDING + 1.0).shrink2(vec2(0.0, 3.0));
    let (upper, lower) = words.split_top_bottom_at_fraction(0.5);
    let upper = if has_file { upper.with_max_x(corner.left()) } else { upper };
    theme::text(ui, upper, &name, theme::LABEL_FONT, theme.text);
    theme::text(ui, lower, &detail, FontId::proportional(11.5), detail_color);
    theme.focus_ring(ui, &response);
    if file_drop::is_hovering(ui.ctx()) {
        ui.painter().rect_stroke(rect, theme::RADIUS, (1.5, theme.accent), StrokeKind::Inside);
    }
    if has_file && clear_button(ui, cell, corner) {
        return Some(Edit::text(String::new()));
    }

    let picker = cell.id.with("picker");
    if response.clicked() {
        response.request_focus();
        let (title, start) = (&format!("{}: choose an image", cell.label), cell.text.as_ref());
        Request { mode: Mode::OpenImage, title, extensions: EXTENSIONS, start }
            .launch(ui.ctx(), picker);
    }
    if has_file {
        response.on_hover_text(cell.text);
    }
    let path = file_picker::show(ui.ctx(), picker).or_else(|| file_drop::on_row(ui, rect))?;
    Some(Edit::text(portable_path(&path)))
}

/// The two lines of text, and the colour of the second.
fn caption(ui: &Ui, file: &str, preview: &ImagePreview) -> (String, String, Color32) {
    let (theme, [width, height]) = (Theme::of(ui), preview.size);
    let name = match Path::new(file).file_name() {
        Some(name) => name.display().to_string(),
        None if !file.is_empty() => file.to_owned(),
        None if preview.is_placeholder => "No image".to_owned(),
        None => "Built in".to_owned(),
    };
    if preview.is_stale {
        (name, "Not loaded".into(), theme.error)
    } else if preview.is_placeholder {
        (name, "Choose or drop one".into(), theme.faint)
    } else {
        (name, format!("{width} × {height}"), theme.faint)
    }
}

/// Paints the middle of the picture. It is an egui texture, since the renderer may not be ours.
fn thumbnail(ui: &Ui, id: Id, rect: Rect, preview: &ImagePreview) {
    let known = ui.data(|data| data.get_temp::<(Weak<[[u8; 4]]>, TextureHandle)>(id));
    let known =
        known.filter(|(of, _)| std::ptr::addr_eq(of.as_ptr(), Arc::as_ptr(&preview.thumbnail)));
    let texture = known.map(|(_, texture)| texture).unwrap_or_else(|| {
        let image = ColorImage::from_rgba_unmultiplied(
            preview.thumbnail_size,
            preview.thumbnail.as_flattened(),
        );
        let texture = ui.ctx().load_texture("tweakgen thumbnail", image, TextureOptions::LINEAR);
        ui.data_mut(|data| {
            data.insert_temp(id, (Arc::downgrade(&preview.thumbnail), texture.clone()))
        });
        texture
    });
    let size = Vec2::from(preview.thumbnail_size.map(|side| side as f32));
    let part = Rect::from_center_size(pos2(0.5, 0.5), Vec2::splat(size.min_elem()) / size);
    let tint = Color32::WHITE.gamma_multiply(if preview.is_placeholder { 0.45 } else { 1.0 });
    if !preview.is_placeholder {
        theme::checkers(ui, rect.shrink(1.0));
    }
    ui.painter().add(RectShape::filled(rect, 3, tint).with_texture(texture.id(), part));
}

fn clear_button(ui: &Ui, cell: &Cell<'_>, rect: Rect) -> bool {
    let theme = Theme::of(ui);
    let response = super::interact(ui, rect, cell.id.with("clear"), Sense::click());
    let label = || format!("Clear {}", cell.label);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), label()));
    let color = if response.hovered() { theme.text } else { theme.faint };
    for arm in [vec2(3.0, 3.0), vec2(3.0, -3.0)] {
        ui.painter().line_segment([rect.center() - arm, rect.center() + arm], (1.3, color));
    }
    theme.focus_ring(ui, &response);
    response.clicked()
}
