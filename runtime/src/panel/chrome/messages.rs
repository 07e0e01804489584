//! Faults, shown until they are dismissed.

use egui::{FontId, Frame, Id, Label, Margin, Rect, TextFormat, Ui, Vec2, text::LayoutJob, vec2};

use super::{icons::Icon, parts};
use crate::{
    Error,
    fault::ShaderError,
    panel::theme::{self, Theme},
};

/// More would push the controls out of sight, so the older ones wait.
const MOST_SHOWN: usize = 2;
const MARGIN: Margin = Margin::symmetric(10, 6);

pub fn show(ui: &mut Ui, id: Id, messages: &mut Vec<Error>) {
    let theme = Theme::of(ui);
    let waiting = messages.len().saturating_sub(MOST_SHOWN);
    let mut dismissed = None;
    for (place, (index, message)) in messages.iter().enumerate().skip(waiting).rev().enumerate() {
        let margin = Margin { right: 26, ..MARGIN };
        let rect =
            banner(ui, margin, |ui| label(ui, message.text(), typeset(message.text(), &theme)));
        let corner = rect.right_top() + vec2(-theme::FIELD - 2.0, 2.0);
        let close = Rect::from_min_size(corner, Vec2::splat(theme::FIELD));
        let close = parts::button(ui, id.with(place), close, "Dismiss");
        parts::paint_icon(ui, &close, Icon::Close, false);
        dismissed = dismissed.or(close.clicked().then_some(index));
        ui.add_space(theme::GAP);
    }
    if waiting > 0 {
        parts::note(ui, &format!("And {waiting} more."));
    }
    if let Some(index) = dismissed {
        messages.remove(index);
    }
}

/// Those that last until they are mended. Shaders that import one broken file have the same.
pub fn faults<'a>(ui: &mut Ui, faults: impl Iterator<Item = &'a ShaderError>) {
    let (theme, mut shown) = (Theme::of(ui), Vec::new());
    for fault in faults {
        if shown.contains(&fault) || shown.len() == MOST_SHOWN {
            continue;
        }
        shown.push(fault);
        let code = |text: &str, color| {
            LayoutJob::single_section(
                text.to_owned(),
                TextFormat::simple(FontId::monospace(11.0), color),
            )
        };
        let parts = [
            (&fault.place, code(&fault.place, theme.error)),
            (&fault.message, typeset(&fault.message, &theme)),
            (&fault.snippet, code(&fault.snippet, theme.text)),
            (&fault.help, typeset(&fault.help, &theme)),
        ];
        banner(ui, MARGIN, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            for (text, job) in parts.into_iter().filter(|(text, _)| !text.is_empty()) {
                label(ui, text, job);
            }
        });
        ui.add_space(theme::GAP);
    }
}

/// Draws `contents` on the ground of a fault, and gives its place.
fn banner(ui: &mut Ui, margin: Margin, contents: impl FnOnce(&mut Ui)) -> Rect {
    let theme = Theme::of(ui);
    let ground = Frame::new()
        .fill(theme.window.lerp_to_gamma(theme.error, 0.13))
        .corner_radius(theme::RADIUS)
        .inner_margin(margin);
    let shown = ground.show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
    let rect = shown.response.rect;
    ui.painter().rect_filled(rect.with_max_x(rect.left() + 2.0), 1.0, theme.error);
    rect
}

/// Shows `job`, and gives a screen reader the `text` that it was set from.
fn label(ui: &mut Ui, text: &str, job: LayoutJob) {
    let id = ui.add(Label::new(job).wrap()).id;
    ui.ctx().accesskit_node_builder(id, |node| node.set_value(text));
}

/// What stands between backticks is code.
fn typeset(message: &str, theme: &Theme) -> LayoutJob {
    let mut job = LayoutJob::default();
    let fonts = [theme::SMALL_FONT, FontId::monospace(11.0)].into_iter().cycle();
    for (part, font) in parts::sentence(message).split('`').zip(fonts) {
        job.append(part, 0.0, TextFormat::simple(font, theme.text));
    }
    job
}
