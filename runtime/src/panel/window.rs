//! The floating window around the rows.

use egui::{
    Align2, Area, Context, Frame, Id, Margin, Role, ScrollArea, Sense, Ui, Vec2, WidgetInfo, pos2,
    vec2,
};

use super::{
    theme::{self, MARGIN, Theme},
    widgets,
};

#[derive(Debug)]
pub(super) struct Window {
    /// From the top right corner of the screen, which the window follows through a resize.
    offset: Vec2,
    open: bool,
}

impl Default for Window {
    fn default() -> Self {
        Self { offset: vec2(-MARGIN, MARGIN), open: true }
    }
}

impl Window {
    pub fn show(&mut self, ctx: &Context, id: Id, title: &str, rows: impl FnOnce(&mut Ui)) {
        let screen = ctx.content_rect().size();
        let width =
            theme::WINDOW_WIDTH.min(screen.x - 2.0 * MARGIN).max(theme::MIN_WIDTH + 2.0 * MARGIN);
        // The title stays within reach, and the rows scroll in the room below it.
        let least_height = theme::TITLE_HEIGHT + 3.0 * theme::LINE + MARGIN;
        let offset = vec2(
            self.offset.x.max(width - screen.x).min(0.0),
            self.offset.y.min(screen.y - least_height).max(0.0),
        );
        let room = (screen.y - offset.y - theme::TITLE_HEIGHT - MARGIN - 2.0).max(theme::LINE);

        let area = Area::new(id).anchor(Align2::RIGHT_TOP, offset).constrain(false).fade_in(false);
        area.show(ctx, |ui| {
            Theme::of(ui).frame().show(ui, |ui| {
                ui.set_width(width);
                ui.spacing_mut().item_spacing = Vec2::ZERO;
                self.title_bar(ui, id.with("title"), title, offset);
                if self.open {
                    let margin = Margin { top: 4, bottom: 8, ..Margin::same(MARGIN as i8) };
                    let scroll = ScrollArea::vertical().max_height(room).min_scrolled_height(room);
                    scroll.show(ui, |ui| Frame::new().inner_margin(margin).show(ui, rows));
                }
            });
        });
    }

    fn title_bar(&mut self, ui: &mut Ui, id: Id, title: &str, offset: Vec2) {
        let theme = Theme::of(ui);
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), theme::TITLE_HEIGHT));
        let response = widgets::interact(ui, rect, id, Sense::click_and_drag());
        response.widget_info(|| WidgetInfo::labeled(Role::DisclosureTriangle, true, title));
        self.open ^= response.clicked();
        ui.ctx().accesskit_node_builder(id, |node| node.set_expanded(self.open));
        if response.drag_started() || response.drag_stopped() {
            self.offset = offset;
        }
        if response.drag_started() {
            // The pointer has gone some way before egui calls it a drag.
            self.offset += response.total_drag_delta().unwrap_or_default();
        } else {
            self.offset += response.drag_delta();
        }

        let inner = rect.shrink2(vec2(MARGIN, 0.0));
        let text = inner.with_max_x(inner.right() - theme::INDENT);
        theme::text(ui, text, title, theme::TITLE_FONT, theme.text);
        let mark = if response.hovered() { theme.text } else { theme.faint };
        theme::chevron(ui, pos2(inner.right() - 5.0, inner.center().y), self.open, mark);
        if self.open {
            let y = ui.painter().round_to_pixel_center(rect.bottom() - 1.0);
            ui.painter().hline(rect.x_range(), y, (1.0, theme.rule));
        }
        theme.focus_ring(ui, &response);
    }
}
