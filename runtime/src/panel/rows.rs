//! Draws the rows that can be seen, and applies their edits.

use std::path::Path;

use egui::{Id, Rect, Response, Role, Sense, Ui, WidgetInfo, pos2, vec2};
use tweakgen_schema::Control;

use super::{
    outline::{Entry, Outline},
    theme::{self, Theme},
    widgets::{self, Cell},
};
use crate::state::{ControlId, Edit, Editor};

/// Rows this far out of sight are drawn too, so that Tab can reach them.
const SPARE_LINES: usize = 2;

/// Draws the `shown` sections, each under a heading if there are several.
pub(super) fn show(
    ui: &mut Ui,
    id: Id,
    shown: &[usize],
    editor: &mut Editor,
    outlines: &mut [Outline],
) {
    let shown: Vec<_> =
        shown.iter().copied().filter(|&index| outlines[index].line_count() > 0).collect();
    let headed = shown.len() > 1;
    let body_lines = |outline: &Outline| {
        if outline.folders[0].open || !headed { outline.line_count() } else { 0 }
    };
    let lines: usize =
        shown.iter().map(|&index| usize::from(headed) + body_lines(&outlines[index])).sum();
    let width = ui.available_width().clamp(theme::MIN_WIDTH, theme::MAX_WIDTH);
    let (_, area) = ui.allocate_space(vec2(width, lines as f32 * theme::LINE));

    let mut top = area.top();
    for &index in &shown {
        let (id, outline) = (id.with(index), &mut outlines[index]);
        let height = body_lines(outline) as f32 * theme::LINE;
        if headed {
            let rect = Rect::from_x_y_ranges(area.x_range(), top..=top + theme::LINE);
            let name = heading(editor, &shown, index);
            if folder(ui, id, rect, &name, outline.folders[0].open, true).clicked() {
                outline.toggle(0);
                ui.ctx().request_repaint();
            }
            top = rect.bottom();
        }
        if height > 0.0 {
            let rect = Rect::from_x_y_ranges(area.x_range(), top..=top + height);
            section(ui, id, rect, editor, index, outline, headed);
            top = rect.bottom();
        }
    }
}

/// The variable's name, with its file and then a number where those tell it from the others.
fn heading(editor: &Editor, shown: &[usize], index: usize) -> String {
    let descriptor = |index: usize| editor.sections[index].descriptor();
    let own = descriptor(index);
    let namesakes = shown.iter().copied().filter(|&other| descriptor(other).name == own.name);
    let (twins, others): (Vec<_>, Vec<_>) =
        namesakes.partition(|&other| descriptor(other).file == own.file);
    let mut name = own.name.to_string();
    if let Some(stem) = Path::new(&*own.file).file_stem().filter(|_| !others.is_empty()) {
        name = format!("{}: {name}", stem.display());
    }
    if twins.len() > 1 {
        name = format!("{name} {}", twins.iter().filter(|&&twin| twin <= index).count());
    }
    name
}

fn section(
    ui: &mut Ui,
    id: Id,
    area: Rect,
    editor: &mut Editor,
    handle: usize,
    outline: &mut Outline,
    headed: bool,
) {
    let line_at = |y: f32| ((y - area.top()) / theme::LINE) as usize;
    let y_of = |line: usize| area.top() + line as f32 * theme::LINE;
    let clip = ui.clip_rect();
    let seen = line_at(clip.top()).saturating_sub(SPARE_LINES)
        ..line_at(clip.bottom()).saturating_add(1 + SPARE_LINES);
    let column = area.left() + theme::label_width(area.width());

    let mut toggled = None;
    for row in outline.rows_in(seen) {
        let depth = row.depth + usize::from(headed);
        let indent = theme::indent(depth, area.width());
        let rect = Rect::from_x_y_ranges(
            area.left() + indent..=area.right(),
            y_of(row.lines.start)..=y_of(row.lines.end),
        );
        match row.entry {
            Entry::Folder(index) => {
                let own = &outline.folders[index];
                if folder(ui, id.with(("folder", index)), rect, &own.name, own.open, depth == 0)
                    .clicked()
                {
                    toggled = Some(index);
                }
            }
            Entry::Control(index, _) => {
                let section = &editor.sections[handle];
                if let Some(numbers) = section.numbers(index)
                    && let Some(edit) = control(
                        ui,
                        id.with(index),
                        rect,
                        column,
                        &section.controls()[index],
                        &numbers,
                        section.text(index),
                    )
                {
                    editor.edit(ControlId { section: handle, control: index }, &edit);
                }
            }
        }
    }
    if let Some(index) = toggled {
        outline.toggle(index);
        ui.ctx().request_repaint();
    }
}

fn folder(ui: &Ui, id: Id, rect: Rect, name: &str, open: bool, outermost: bool) -> Response {
    let theme = Theme::of(ui);
    let response = widgets::interact(ui, rect, id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::DisclosureTriangle, ui.is_enabled(), name));
    ui.ctx().accesskit_node_builder(id, |node| node.set_expanded(open));
    if outermost && rect.top() > ui.min_rect().top() {
        let y = ui.painter().round_to_pixel_center(rect.top() + 2.0);
        ui.painter().hline(rect.x_range(), y, (1.0, theme.rule));
    }
    theme.focus_ring(ui, &response);
    let middle = rect.center().y + 2.0;
    let mark = if response.hovered() { theme.text } else { theme.faint };
    theme::chevron(ui, pos2(rect.left() + 4.0, middle), open, mark);
    let text = Rect::from_x_y_ranges(rect.left() + theme::INDENT..=rect.right(), middle..=middle);
    theme::text(ui, text, name, theme::LABEL_FONT, theme.text);
    response
}

/// Draws a label, and its widget to the right of `column`.
fn control(
    ui: &mut Ui,
    id: Id,
    rect: Rect,
    column: f32,
    control: &Control,
    numbers: &[f64],
    text: &str,
) -> Option<Edit> {
    let theme = Theme::of(ui);
    let line = rect.with_max_y(rect.top() + theme::LINE);
    let label = line.with_max_x(column - theme::PADDING);
    let elided = theme::text(ui, label, &control.label, theme::LABEL_FONT, theme.label);
    if elided || !control.tooltip.is_empty() {
        ui.interact(label, id.with("label"), Sense::hover()).on_hover_ui(|ui| {
            ui.set_max_width(theme::WINDOW_WIDTH);
            if elided {
                ui.colored_label(theme.text, &*control.label);
            }
            if !control.tooltip.is_empty() {
                ui.colored_label(theme.text, &*control.tooltip);
            }
        });
    }
    let rect = line.with_min_x(column).shrink2(vec2(0.0, (theme::LINE - theme::FIELD) / 2.0));
    widgets::show(ui, &Cell { id, rect, label: &control.label, control, numbers, text })
}
