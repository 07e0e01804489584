//! The floating window around the rows.

use egui::{
    Align2, Area, Context, CursorIcon, Frame, Id, Key, Margin, Rect, Response, ScrollArea, Sense,
    Ui, Vec2, WidgetInfo, pos2, vec2,
};

use super::{
    Corner,
    layout::{Layout, Place},
    parts,
    theme::{self, MARGIN, Theme},
    widgets,
};
use crate::version::Role;

const LEAST_WIDTH: f32 = theme::MIN_WIDTH + 2.0 * MARGIN;
const LEAST_ROWS: f32 = 2.0 * theme::LINE;
/// How far an arrow key moves or resizes it.
const KEY_STEP: f32 = 16.0;
const BORDERS: f32 = 2.0;
const GRIP: f32 = 12.0;

/// The window as it fits the screen in this pass.
#[derive(Debug)]
pub(super) struct Window {
    id: Id,
    corner: Corner,
    inset: Vec2,
    width: f32,
    open: bool,
    body: Body,
    /// What a person changed in this pass.
    changes: Layout,
}

/// The room under the title.
#[derive(Debug)]
pub(super) struct Body {
    room: f32,
    most_rows: f32,
    /// The heights of the rows in sight, and of all.
    rows: (f32, f32),
}

impl Body {
    pub fn fixed(&mut self, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
        let margin = Margin::symmetric(MARGIN as i8, 0);
        let rect = Frame::new().inner_margin(margin).show(ui, contents).response.rect;
        self.room -= rect.height();
    }

    pub fn scrolled(&mut self, ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
        let margin = Margin { top: 0, bottom: 8, ..Margin::same(MARGIN as i8) };
        let room = self.room.min(self.most_rows).max(theme::LINE);
        let scroll = ScrollArea::vertical().max_height(room).min_scrolled_height(room);
        let shown = scroll.show(ui, |ui| Frame::new().inner_margin(margin).show(ui, contents));
        self.rows = (room.min(shown.content_size.y), shown.content_size.y);
    }
}

impl Window {
    pub fn new(ctx: &Context, id: Id, layout: &Layout, corner: Corner) -> Self {
        let screen = ctx.content_rect().size();
        let width = layout.width.unwrap_or(theme::WINDOW_WIDTH).min(theme::MAX_WIDTH);
        let width = width.min(screen.x - 2.0 * MARGIN).max(LEAST_WIDTH);
        let Place { corner, inset } = layout.place.unwrap_or(Place { corner, inset: [MARGIN; 2] });
        // The title stays within reach, and the rows scroll in the room below it.
        let least_height = 2.0 * theme::TITLE_HEIGHT + LEAST_ROWS + MARGIN;
        let inset = Vec2::from(inset).min(screen - vec2(width, least_height)).max(Vec2::ZERO);
        let body = Body {
            room: screen.y - inset.y - theme::TITLE_HEIGHT - MARGIN - BORDERS,
            most_rows: layout.height.unwrap_or(f32::MAX).max(LEAST_ROWS),
            rows: (0.0, 0.0),
        };
        let open = layout.collapsed != Some(true);
        Self { id, corner, inset, width, open, body, changes: Layout::default() }
    }

    /// Says whether there was anything to write.
    pub fn write_to(mut self, layout: &mut Layout) -> bool {
        let has_changes = self.changes != Layout::default();
        if has_changes {
            self.changes.fill_from(std::mem::take(layout));
            *layout = self.changes;
        }
        has_changes
    }

    fn anchor(&self) -> Align2 {
        match self.corner {
            Corner::TopLeft => Align2::LEFT_TOP,
            Corner::TopRight => Align2::RIGHT_TOP,
            Corner::BottomLeft => Align2::LEFT_BOTTOM,
            Corner::BottomRight => Align2::RIGHT_BOTTOM,
        }
    }

    /// The signs of the way from its corner into the screen.
    fn inwards(&self) -> Vec2 {
        -self.anchor().to_sign()
    }

    pub fn show(
        &mut self,
        ctx: &Context,
        title: &str,
        has_errors: bool,
        contents: impl FnOnce(&mut Ui, &mut Body),
    ) {
        // egui places an area by its last size, which is a frame behind a resize.
        let size_before = ctx.memory(|memory| memory.area_rect(self.id)).map(|rect| rect.size());
        let growth = size_before.map_or(0.0, |size| self.width + BORDERS - size.x);
        let offset = self.inset * self.inwards() + vec2(growth * self.inwards().x.min(0.0), 0.0);
        let area = Area::new(self.id).anchor(self.anchor(), offset);
        let shown = area.constrain(false).fade_in(false).show(ctx, |ui| {
            let theme = Theme::of(ui);
            theme.restyle(ui.style_mut());
            theme.frame().show(ui, |ui| {
                ui.set_width(self.width);
                ui.spacing_mut().item_spacing = Vec2::ZERO;
                self.title_bar(ui, title, has_errors);
                if self.open {
                    contents(ui, &mut self.body);
                    self.grips(ui);
                }
            });
        });
        if size_before != Some(shown.response.rect.size()) {
            ctx.request_repaint();
        }
    }

    fn title_bar(&mut self, ui: &mut Ui, title: &str, has_errors: bool) {
        let (theme, id) = (Theme::of(ui), self.id.with("title"));
        let (_, rect) = ui.allocate_space(vec2(self.width, theme::TITLE_HEIGHT));
        let response = parts::interact(ui, rect, id, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::DisclosureTriangle, true, title));
        self.changes.collapsed = response.clicked().then_some(self.open);
        ui.ctx().accesskit_node_builder(id, |node| node.set_expanded(self.open));
        if let Some(inset) = pulled(ui, &response, self.inset, self.inwards()) {
            self.changes.place = Some(Place { corner: self.corner, inset: inset.into() });
        }

        let mut text = rect.shrink2(vec2(MARGIN, 0.0));
        let mark = if response.hovered() { theme.text } else { theme.faint };
        theme::chevron(ui, parts::take_right(&mut text, theme::FIELD).center(), self.open, mark);
        if has_errors && !self.open {
            ui.painter().circle_filled(
                parts::take_right(&mut text, 12.0).center(),
                3.0,
                theme.error,
            );
        }
        theme::text(ui, text, title, theme::TITLE_FONT, theme.text);
        theme.focus_ring(ui, &response);
    }

    /// The side and the corner that face the middle of the screen.
    fn grips(&mut self, ui: &Ui) {
        let (theme, rect, inwards) = (Theme::of(ui), ui.min_rect(), self.inwards());
        let tip = rect.center() + rect.size() / 2.0 * inwards;
        let side = Rect::from_two_pos(
            pos2(tip.x, rect.top()),
            pos2(tip.x - 5.0 * inwards.x, rect.bottom()),
        );
        let side =
            ui.interact(side.shrink2(vec2(0.0, 2.0 * GRIP)), self.id.with("side"), Sense::DRAG);
        let corner = Rect::from_two_pos(tip, tip - GRIP * inwards);
        let corner = ui.interact(corner, self.id.with("corner"), Sense::drag());
        corner.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Resize the panel"));

        let (seen, all) = self.body.rows;
        let size = vec2(self.width, seen);
        let (by_side, by_corner) =
            (pulled(ui, &side, size, inwards), pulled(ui, &corner, size, inwards));
        self.changes.width =
            by_side.or(by_corner).map(|size| size.x.clamp(LEAST_WIDTH, theme::MAX_WIDTH));
        // Pulled out to its last row, it goes on growing with its folders.
        self.changes.height =
            by_corner.map(|size| if size.y >= all { 1e4 } else { size.y.max(LEAST_ROWS) });

        if ui.rect_contains_pointer(rect) || corner.has_focus() || corner.dragged() {
            let is_lit = corner.hovered() || corner.has_focus() || corner.dragged();
            let color = if is_lit { theme.accent } else { theme.dim() };
            let ends = [vec2(9.5, 3.5), vec2(3.5, 9.5)].map(|end| tip - end * inwards);
            ui.painter().line_segment(ends, (1.3, color));
        }
        side.on_hover_and_drag_cursor(CursorIcon::ResizeHorizontal);
        let falls = inwards.x == inwards.y;
        corner.on_hover_and_drag_cursor(if falls {
            CursorIcon::ResizeNwSe
        } else {
            CursorIcon::ResizeNeSw
        });
    }
}

/// What a drag or the arrow keys make of `value`, which grows towards `signs`.
fn pulled(ui: &Ui, response: &Response, value: Vec2, signs: Vec2) -> Option<Vec2> {
    if response.drag_started() {
        ui.data_mut(|data| data.insert_temp(response.id, value));
    }
    if let Some(way) = response.total_drag_delta().filter(|_| response.dragged()) {
        let start: Vec2 = ui.data(|data| data.get_temp(response.id))?;
        let has_moved = response.drag_started() || response.drag_delta() != Vec2::ZERO;
        return has_moved.then(|| (start + way * signs).round());
    }
    if !response.has_focus() {
        return None;
    }
    widgets::input::keep_arrows(ui, response);
    let count = |key| ui.input(|input| input.num_presses(key)) as f32;
    let steps = vec2(
        count(Key::ArrowRight) - count(Key::ArrowLeft),
        count(Key::ArrowDown) - count(Key::ArrowUp),
    );
    (steps != Vec2::ZERO).then(|| value + steps * signs * KEY_STEP)
}
