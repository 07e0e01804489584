//! Draws the file chooser.

use std::path::{Path, PathBuf};

use egui::{
    Align2, Event, Id, Key, Rect, ScrollArea, Sense, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo,
    pos2, vec2,
};

use super::{
    Mode,
    picker::{Entry, Picker},
};
use crate::{
    panel::{
        parts,
        theme::{self, FIELD, GAP, PADDING, Theme},
    },
    version::Role,
};

const WIDTH: f32 = 380.0;
const LIST_LINES: f32 = 10.5;

impl Picker {
    pub(super) fn ui(&mut self, ui: &mut Ui, id: Id) -> Option<PathBuf> {
        let theme = Theme::of(ui);
        theme.restyle(ui.style_mut());
        let room = ui.ctx().content_rect().size() - Vec2::splat(4.0 * theme::MARGIN);
        let width = room.x.clamp(theme::MIN_WIDTH, WIDTH);
        ui.set_width(width);
        ui.spacing_mut().item_spacing = vec2(0.0, 8.0);
        let line = |ui: &mut Ui| ui.allocate_space(vec2(width, FIELD)).1;
        let title = line(ui);
        theme::text(ui, title, &self.title, theme::TITLE_FONT, theme.text);

        let place = line(ui);
        let (up, place) = place.split_left_right_at_x(place.left() + 40.0);
        let parent = self.folder.parent().map(Path::to_owned);
        let mut chosen =
            parent.filter(|_| parts::push(ui, id.with("up"), up, "Up", false).clicked());
        self.place(ui, place.with_min_x(place.left() + PADDING));
        let height = (room.y - 6.0 * theme::LINE).clamp(2.5 * FIELD, LIST_LINES * FIELD);
        chosen = self.list(ui, id, height).or(chosen);

        let field = line(ui);
        let entered = self.path_field(ui, id.with("path"), field);
        if !self.error.is_empty() {
            ui.label(egui::RichText::new(&self.error).font(theme::LABEL_FONT).color(theme.error));
        }
        let last = line(ui);
        let accept = last.with_min_x(last.right() - 72.0);
        let cancel = accept.translate(vec2(-72.0 - GAP, 0.0));
        let kinds = self.extensions.iter().map(|it| format!(".{it}")).collect::<Vec<_>>().join(" ");
        theme::text(ui, last.with_max_x(cancel.left()), &kinds, theme::LABEL_FONT, theme.faint);
        if parts::push(ui, id.with("cancel"), cancel, "Cancel", false).clicked() {
            ui.close();
        }
        let verb = match self.mode {
            Mode::OpenImage | Mode::OpenPreset => "Open",
            Mode::Save if self.replacing.is_some() => "Replace",
            Mode::Save => "Save",
        };
        if parts::push(ui, id.with("accept"), accept, verb, true).clicked() || entered {
            // File managers copy a path with quotes around it.
            chosen = Some(self.folder.join(self.typed.trim().trim_matches('"')));
        }
        let chosen = chosen?;
        ui.ctx().request_repaint();
        self.confirm(chosen)
    }

    /// The end of a long path says the most.
    fn place(&self, ui: &Ui, rect: Rect) {
        let (text, color) = (self.folder.display().to_string(), Theme::of(ui).label);
        let galley = ui.painter().layout_no_wrap(text, theme::LABEL_FONT, color);
        let left = rect.left().min(rect.right() - galley.size().x);
        let corner = pos2(left, rect.center().y - galley.size().y / 2.0);
        ui.painter_at(rect).galley(corner, galley, color);
    }

    /// Gives the entry that was clicked.
    fn list(&mut self, ui: &mut Ui, id: Id, height: f32) -> Option<PathBuf> {
        let theme = Theme::of(ui);
        let (_, area) = ui.allocate_space(vec2(ui.available_width(), height));
        ui.painter().rect_stroke(area, theme::RADIUS, (1.0, theme.rule), StrokeKind::Inside);
        if self.entries.is_empty() {
            let (at, font) = (area.center(), theme::LABEL_FONT);
            ui.painter().text(at, Align2::CENTER_CENTER, "No matching files", font, theme.faint);
        }
        let (id, mut clicked) = (id.with(&self.folder), None);
        let mut inner = ui.new_child(UiBuilder::new().max_rect(area.shrink(3.0)));
        let list = ScrollArea::vertical().id_salt(id).auto_shrink(false).min_scrolled_height(0.0);
        list.show_viewport(&mut inner, |ui, seen| {
            let size = vec2(ui.available_width(), self.entries.len() as f32 * FIELD);
            let top = ui.allocate_space(size).1;
            // Two spare rows at each end let the keyboard move on.
            let first = ((seen.top() / FIELD) as usize).saturating_sub(2);
            let rows = self.entries.iter().enumerate().skip(first);
            for (index, entry) in rows.take(LIST_LINES as usize + 6) {
                let rect = top.with_max_y(top.top() + FIELD);
                if row(ui, id.with(index), rect.translate(vec2(0.0, index as f32 * FIELD)), entry) {
                    clicked = Some(entry.clone());
                }
            }
        });
        let entry = clicked?;
        if self.mode == Mode::Save && !entry.is_folder {
            self.typed = entry.name.to_string_lossy().into_owned();
        }
        self.replacing = None;
        Some(self.folder.join(entry.name))
    }

    /// Says whether Enter was pressed in it.
    fn path_field(&mut self, ui: &mut Ui, id: Id, rect: Rect) -> bool {
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            parts::focus_and_select(ui, id, &self.typed);
        }
        let response = parts::text_field(ui, id, rect, [PADDING; 2], "File path", &mut self.typed);
        if response.changed() {
            self.error.clear();
            self.replacing = None;
        }
        // An Enter that is held must not answer the question that it raised.
        let is_enter = |event: &Event| {
            matches!(event, Event::Key { key: Key::Enter, pressed: true, repeat: false, .. })
        };
        let is_left = parts::is_entered(&response);
        self.wants_focus |= is_left;
        is_left && ui.input(|input| input.events.iter().any(is_enter))
    }
}

fn row(ui: &Ui, id: Id, rect: Rect, entry: &Entry) -> bool {
    let (theme, name) = (Theme::of(ui), entry.name.to_string_lossy());
    let response = parts::interact(ui, rect, id, Sense::click());
    let label = || if entry.is_folder { format!("{name}/") } else { name.to_string() };
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, label()));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, theme::RADIUS, theme.field_hovered);
    }
    let mark = rect.left_center() + vec2(PADDING + 5.0, 0.0);
    if entry.is_folder {
        let body = Rect::from_center_size(mark + vec2(0.0, 1.0), vec2(12.0, 8.0));
        let tab = Rect::from_min_size(body.min - vec2(0.0, 2.0), vec2(6.0, 4.0));
        [tab, body]
            .into_iter()
            .for_each(|part| _ = ui.painter().rect_filled(part, 1, theme.accent));
    } else {
        let sheet = Rect::from_center_size(mark, vec2(10.0, 12.0));
        ui.painter().rect_stroke(sheet, 2, (1.0, theme.faint), StrokeKind::Inside);
    }
    theme::text(ui, rect.with_min_x(mark.x + 13.0), &name, theme::LABEL_FONT, theme.text);
    response.clicked()
}
