//! Errors, shown until they are dismissed.

use egui::{FontId, Frame, Id, Label, Margin, Rect, TextFormat, Ui, Vec2, text::LayoutJob, vec2};

use tweakgen_core::__v1::ShaderError;

use crate::{
    Error,
    panel::{
        icons::Icon,
        parts,
        theme::{self, Theme},
    },
};

/// More would push the controls out of sight, so the older ones wait.
const MOST_SHOWN: usize = 2;
const MARGIN: Margin = Margin::symmetric(10, 6);

/// Gives the position of the message that was dismissed.
pub fn show(ui: &mut Ui, id: Id, messages: &[Error]) -> Option<usize> {
    let theme = Theme::of(ui);
    let waiting = messages.len().saturating_sub(MOST_SHOWN);
    let mut dismissed = None;
    for (place, (index, message)) in messages.iter().enumerate().skip(waiting).rev().enumerate() {
        let margin = Margin { right: 26, ..MARGIN };
        let text = message.to_string();
        let rect = banner(ui, margin, |ui| label(ui, &text, typeset(&text, &theme)));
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
    dismissed
}

/// The errors that last until they are fixed. Shaders that import one broken file have the same.
pub fn shader_errors<'a>(ui: &mut Ui, errors: impl Iterator<Item = &'a ShaderError>) {
    let (theme, mut shown) = (Theme::of(ui), Vec::new());
    for error in errors {
        if shown.contains(&error) || shown.len() == MOST_SHOWN {
            continue;
        }
        shown.push(error);
        let code = |text: &str, color| {
            LayoutJob::single_section(
                text.to_owned(),
                TextFormat::simple(FontId::monospace(11.0), color),
            )
        };
        let parts = [
            (&error.place, code(&error.place, theme.error)),
            (&error.message, typeset(&error.message, &theme)),
            (&error.snippet, code(&error.snippet, theme.text)),
            (&error.help, typeset(&error.help, &theme)),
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

/// Draws `contents` on the ground of an error, and gives its place.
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
