//! The panel's colours, measures and small painted parts.

use std::sync::Arc;

use egui::{
    Align2, Color32, Context, FontId, Frame, Galley, Pos2, Rect, Response, Shadow, Stroke,
    StrokeKind, Style, Ui, Visuals, pos2,
    text::{LayoutJob, TextWrapping},
    vec2,
};

use super::layout::Accent;
use crate::version;

const CURRENT: &str = "tweakgen theme";

// Measures are in points.
/// From one row to the next.
pub const LINE: f32 = 28.0;
/// The height of a widget within its line.
pub const FIELD: f32 = 22.0;
/// Between the fields of one line.
pub const GAP: f32 = 4.0;
/// Between a field's edge and its text.
pub const PADDING: f32 = 7.0;
pub const INDENT: f32 = 14.0;
pub const RADIUS: f32 = 4.0;
pub const MIN_WIDTH: f32 = 180.0;
pub const MAX_WIDTH: f32 = 640.0;
pub const WINDOW_WIDTH: f32 = 312.0;
/// Around the window, and between its edge and its rows.
pub const MARGIN: f32 = 12.0;
pub const TITLE_HEIGHT: f32 = 36.0;

pub const TITLE_FONT: FontId = FontId::proportional(14.0);
pub const LABEL_FONT: FontId = FontId::proportional(13.0);
pub const SMALL_FONT: FontId = FontId::proportional(12.0);
/// Digits of one width keep a value still while it changes.
pub const VALUE_FONT: FontId = FontId::monospace(12.0);

/// The width of the label column in rows of this width.
pub fn label_width(width: f32) -> f32 {
    (width * 0.39).min(180.0).round()
}

/// How far a row inside `depth` folders stands in. Deep rows must leave room for their labels.
pub fn indent(depth: usize, width: f32) -> f32 {
    let full = if depth == 0 { 0.0 } else { INDENT + (depth - 1) as f32 * 8.0 };
    full.min(width / 7.0).round()
}

/// Opaque colours, which come out the same on sRGB and other targets.
#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub is_dark: bool,
    pub window: Color32,
    pub rule: Color32,
    pub field: Color32,
    pub field_hovered: Color32,
    /// The part of a slider below its value.
    pub fill: Color32,
    pub accent: Color32,
    pub knob: Color32,
    pub text: Color32,
    pub label: Color32,
    pub faint: Color32,
    pub error: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

const DARK: Theme = Theme {
    is_dark: true,
    window: rgb(0x17181d),
    rule: rgb(0x2a2c35),
    field: rgb(0x25272f),
    field_hovered: rgb(0x2e313b),
    fill: rgb(0x35405e),
    accent: rgb(0x7c9cf5),
    knob: rgb(0xf4f5f8),
    text: rgb(0xeceef3),
    label: rgb(0xb0b4c0),
    faint: rgb(0x858a99),
    error: rgb(0xff8a80),
};

const LIGHT: Theme = Theme {
    is_dark: false,
    window: rgb(0xfcfcfd),
    rule: rgb(0xe0e2e8),
    field: rgb(0xebedf1),
    field_hovered: rgb(0xe1e4ea),
    fill: rgb(0xc8d5f8),
    accent: rgb(0x4068d8),
    knob: rgb(0xffffff),
    text: rgb(0x14161b),
    label: rgb(0x414552),
    faint: rgb(0x6c7180),
    error: rgb(0xc5281c),
};

impl Theme {
    /// `own` is the application's accent.
    pub(super) fn new(is_dark: bool, accent: Accent, own: Option<[u8; 3]>) -> Self {
        let base = if is_dark { DARK } else { LIGHT };
        let pick = |dark, light| rgb(if is_dark { dark } else { light });
        let accent = match (accent, own) {
            (Accent::Default, None) => return base,
            (Accent::Default, Some([red, green, blue])) => Color32::from_rgb(red, green, blue),
            (Accent::Teal, _) => pick(0x4fc9cf, 0x0b858d),
            (Accent::Green, _) => pick(0x7fcf7a, 0x2f8a3c),
            (Accent::Amber, _) => pick(0xf0b354, 0xb56e08),
            (Accent::Rose, _) => pick(0xf585a8, 0xcf3a6c),
            (Accent::Violet, _) => pick(0xb995f7, 0x7d4bd6),
        };
        Self { accent, fill: base.field.lerp_to_gamma(accent, 0.23), ..base }
    }

    /// The theme of the panel that is being drawn.
    pub fn of(ui: &Ui) -> Self {
        Self::current(ui.ctx())
    }

    pub fn current(ctx: &Context) -> Self {
        ctx.data(|data| data.get_temp(version::global_id(CURRENT))).unwrap_or(DARK)
    }

    /// Makes it current for `draw`. A style would not do, since popups take the application's.
    pub fn during<R>(self, ctx: &Context, draw: impl FnOnce() -> R) -> R {
        let outer = Self::current(ctx);
        ctx.data_mut(|data| data.insert_temp(version::global_id(CURRENT), self));
        let result = draw();
        ctx.data_mut(|data| data.insert_temp(version::global_id(CURRENT), outer));
        result
    }

    /// Suits egui's own parts to it: scroll bars, text cursors, and the application's widgets.
    pub fn restyle(&self, style: &mut Style) {
        let visuals = &mut style.visuals;
        *visuals = if self.is_dark { Visuals::dark() } else { Visuals::light() };
        visuals.selection.bg_fill = self.fill;
        visuals.selection.stroke.color = self.text;
        visuals.text_cursor.stroke = Stroke::new(1.5, self.accent);
        visuals.extreme_bg_color = self.field;
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.fg_stroke.color = self.text;
        widgets.inactive.fg_stroke.color = self.label;
        (widgets.inactive.bg_fill, widgets.inactive.weak_bg_fill) =
            (self.field_hovered, self.field);
    }

    /// For an icon that is out of use.
    pub fn dim(&self) -> Color32 {
        self.window.lerp_to_gamma(self.faint, 0.55)
    }

    /// Around the window and popups.
    pub fn frame(&self) -> Frame {
        let shadow =
            Shadow { offset: [0, 4], blur: 18, spread: 0, color: Color32::from_black_alpha(60) };
        Frame::new().fill(self.window).stroke((1.0, self.rule)).corner_radius(8).shadow(shadow)
    }

    /// Paints the ground of a field.
    pub fn well(&self, ui: &Ui, response: &Response) {
        let lit = response.hovered() || response.dragged();
        let color = if lit { self.field_hovered } else { self.field };
        ui.painter().rect_filled(response.rect, RADIUS, color);
    }

    pub fn focus_ring(&self, ui: &Ui, response: &Response) {
        if response.has_focus() {
            ui.painter().rect_stroke(response.rect, RADIUS, (1.0, self.accent), StrokeKind::Inside);
        }
    }
}

/// One line, cut short at `width`.
pub fn one_line(ui: &Ui, width: f32, text: &str, font: FontId, color: Color32) -> Arc<Galley> {
    let mut job = LayoutJob::simple_singleline(text.to_owned(), font, color);
    job.wrap = TextWrapping::truncate_at_width(width);
    ui.painter().layout_job(job)
}

/// Paints one line from the left of `rect`.
pub fn text(ui: &Ui, rect: Rect, text: &str, font: FontId, color: Color32) {
    let galley = one_line(ui, rect.width(), text, font, color);
    let corner = Align2::LEFT_CENTER.anchor_size(rect.left_center(), galley.size()).min;
    ui.painter().galley(corner, galley, color);
}

/// Paints a control's unit at the right of `rect`, and gives the room that is left.
pub fn unit(ui: &Ui, rect: Rect, unit: &str) -> Rect {
    if unit.is_empty() {
        return rect;
    }
    let (painter, color) = (ui.painter_at(rect), Theme::of(ui).faint);
    let taken = painter.text(rect.right_center(), Align2::RIGHT_CENTER, unit, VALUE_FONT, color);
    rect.with_max_x((taken.left() - GAP).max(rect.center().x))
}

/// Paints an arrowhead that points down or to the right.
pub fn chevron(ui: &Ui, center: Pos2, down: bool, color: Color32) {
    let points = [(-3.5, -1.75), (0.0, 1.75), (3.5, -1.75)]
        .map(|(along, out)| center + if down { vec2(along, out) } else { vec2(out, along) });
    ui.painter().line(points.to_vec(), Stroke::new(1.3, color));
}

/// Paints the squares that show through a colour with alpha.
pub fn checkers(ui: &Ui, rect: Rect) {
    let painter = ui.painter_at(rect);
    let side = rect.height() / 3.0;
    painter.rect_filled(rect, 0.0, rgb(0xcccccc));
    for column in 0..(rect.width() / side).ceil() as usize {
        for row in (column % 2..3).step_by(2) {
            let corner = pos2(rect.left() + column as f32 * side, rect.top() + row as f32 * side);
            painter.rect_filled(Rect::from_min_size(corner, vec2(side, side)), 0.0, rgb(0x888888));
        }
    }
}
