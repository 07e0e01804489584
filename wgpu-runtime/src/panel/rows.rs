//! Draws the rows that can be seen, and applies their edits.

use egui::{Id, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use tweakgen_core::frontend::{Command, ControlId, EditState, SectionId, Source};

use super::{
    chrome::marks,
    custom::CustomWidgets,
    headings::heading,
    icons::Icon,
    layout::Layout,
    outline::{Entry, Outline},
    parts,
    theme::{self, Theme},
    widgets::{self, Cell},
};
use crate::version::{self, Role};

/// Rows this far out of sight are drawn too, so that Tab can reach them.
const SPARE_LINES: usize = 2;
/// The room for a rule above a section that has no heading.
const RULE_HEIGHT: f32 = 8.0;

pub(super) struct Rows<'a> {
    pub id: Id,
    pub state: &'a mut EditState,
    pub outlines: &'a mut [Outline],
    pub layout: &'a mut Layout,
    pub custom: &'a mut CustomWidgets,
    pub layout_changed: &'a mut bool,
}

impl Rows<'_> {
    pub fn show(&mut self, ui: &mut Ui, shown: &[SectionId]) {
        let listed: Vec<_> =
            shown.iter().copied().filter(|&index| self.outlines[index].line_count() > 0).collect();
        // Headings stay as they are during a search.
        let is_searching = shown.iter().any(|&index| self.outlines[index].is_searching());
        let peers = if is_searching { shown } else { &listed };
        let width = ui.available_width().clamp(theme::MIN_WIDTH, theme::MAX_WIDTH);
        let take = |ui: &mut Ui, height: f32| ui.allocate_space(vec2(width, height)).1;
        let mut follows_group = false;
        for (position, &section) in listed.iter().enumerate() {
            let (heading, outline) = (
                heading(self.state.snapshot().sections(), peers, section),
                &self.outlines[section],
            );
            let is_open = outline.is_open(0) || heading.is_none();
            let height = outline.line_count() as f32 * theme::LINE;
            let is_group = heading.is_some() || outline.rows_in(0..usize::MAX).len() > 1;
            if let Some(name) = &heading {
                let rect = take(ui, theme::LINE);
                self.folder(ui, rect, (section, 0), name, position > 0);
            } else if position > 0 && (is_group || follows_group) {
                let rect = take(ui, RULE_HEIGHT);
                parts::rule(ui, rect.x_range(), rect.center().y);
            }
            if is_open {
                let area = take(ui, height);
                self.section(ui, area, section, heading.is_some());
            }
            follows_group = is_group;
        }
        self.custom.end_drag(ui, self.state);
    }

    fn section(&mut self, ui: &mut Ui, area: Rect, section: SectionId, headed: bool) {
        let line_at = |y: f32| ((y - area.top()) / theme::LINE) as usize;
        let y_of = |line: usize| area.top() + line as f32 * theme::LINE;
        let clip = ui.clip_rect();
        let seen = line_at(clip.top()).saturating_sub(SPARE_LINES)
            ..line_at(clip.bottom()).saturating_add(1 + SPARE_LINES);
        let column = area.left() + theme::label_width(area.width());

        // A row may fold the outline as it is drawn.
        let rows = self.outlines[section].rows_in(seen).to_vec();
        for row in rows {
            let depth = row.depth + usize::from(headed);
            let rect = Rect::from_x_y_ranges(
                area.left() + theme::indent(depth, area.width())..=area.right(),
                y_of(row.lines.start)..=y_of(row.lines.end),
            );
            match row.entry {
                Entry::Folder(index) => {
                    let name = self.outlines[section].folders[index].name.clone();
                    let ruled = depth == 0 && row.lines.start > 0;
                    self.folder(ui, rect, (section, index), &name, ruled);
                }
                Entry::Control(control) => self.control(ui, rect, column, control),
            }
        }
    }

    fn folder(&mut self, ui: &Ui, rect: Rect, at: (SectionId, usize), name: &str, ruled: bool) {
        let ((section, index), theme) = (at, Theme::of(ui));
        let (id, outline) = (self.id.with(("folder", at)), &mut self.outlines[section]);
        let open = outline.is_open(index);
        let response = parts::interact(ui, rect, id, Sense::click());
        response
            .widget_info(|| WidgetInfo::labeled(Role::DisclosureTriangle, ui.is_enabled(), name));
        ui.ctx().accesskit_node_builder(id, |node| node.set_expanded(open));
        if ruled {
            parts::rule(ui, rect.x_range(), rect.top() + 2.0);
        }
        theme.focus_ring(ui, &response);
        let line = rect.with_min_y(rect.top() + 4.0);
        let mark = if response.hovered() { theme.text } else { theme.faint };
        theme::chevron(ui, pos2(rect.left() + 4.0, line.center().y), open, mark);

        let mut text = line.with_min_x(rect.left() + theme::INDENT);
        let reset = parts::take_right(&mut text, theme::FIELD);
        let dice = parts::take_right(&mut text, theme::FIELD);
        theme::text(ui, text, name, theme::LABEL_FONT, theme.text);
        let is_lit = ui.rect_contains_pointer(rect) && ui.ctx().dragged_id().is_none();
        let is_lit = is_lit || response.has_focus();
        let randomize = parts::button(ui, id.with("randomise"), dice, &format!("Randomise {name}"));
        if is_lit || randomize.has_focus() {
            parts::paint_icon(ui, &randomize, Icon::Dice, false);
        }
        if randomize.clicked() {
            self.state.send(Command::Randomize(&outline.controls_in(index)));
        }
        if outline.folders[index].changed > 0 {
            if marks::reset(ui, id.with("reset"), reset, name, is_lit, !open) {
                self.state.send(Command::Reset(&outline.controls_in(index)));
            }
        } else if is_lit {
            Icon::Reset.paint(ui, reset.center(), theme.dim());
        }
        if response.clicked() && !outline.is_searching() {
            self.layout.open.insert(outline.folders[index].key.clone(), !open);
            outline.set_folds(&self.layout.open);
            *self.layout_changed = true;
        }
    }

    /// Draws a label with its marks, and its widget to the right of `column`.
    fn control(&mut self, ui: &mut Ui, rect: Rect, column: f32, at: ControlId) {
        let (id, outline) = (self.id.with(at), &mut self.outlines[at.section]);
        let Some(shown) = self.state.snapshot().control(at) else { return };
        let Some(numbers) = shown.numbers() else { return };
        let line = rect.with_max_y(rect.top() + theme::LINE);
        let (control, key, is_changed) =
            (shown.declaration(), outline.shortcuts.get(&at).copied(), shown.is_changed());
        let is_reset = marks::label(ui, id, line.with_max_x(column), control, key, is_changed);

        let rect = line.with_min_x(column).shrink2(vec2(0.0, (theme::LINE - theme::FIELD) / 2.0));
        let mut disabled;
        let ui = if shown.source() == Source::Formula {
            disabled = ui.new_child(version::scope(id.with("computed")).max_rect(rect));
            disabled.disable();
            &mut disabled
        } else {
            ui
        };
        if let Some(lines) = self.custom.show(ui, id, rect, self.state, at) {
            if outline.set_lines(at.index, lines) {
                ui.ctx().request_repaint();
            }
        } else {
            let section = &self.state.snapshot().sections()[at.section];
            let shown = &section.controls()[at.index];
            let (control, text, image) = (shown.declaration(), shown.text(), section.image());
            let cell =
                Cell { id, rect, label: &control.label, control, numbers: &numbers, text, image };
            if let Some(edit) = widgets::show(ui, &cell) {
                edit.send(self.state, at);
            }
        }
        if is_reset {
            self.state.send(Command::Reset(&[at]));
        }
    }
}
