//! The line above the rows: search, undo, redo and two menus.

use egui::{Id, Key, Popup, Rect, Sense, Ui, WidgetInfo, vec2};

use tweakgen_core::frontend::{Command, EditState, SectionId};

use super::{menu::Menu, presets::Presets};
use crate::{
    panel::{
        icons::Icon,
        layout::Layout,
        parts,
        settings::Look,
        theme::{FIELD, GAP, PADDING, Theme},
    },
    version::Role,
};

const HEIGHT: f32 = 34.0;

#[derive(Debug, Default)]
pub struct Toolbar {
    /// Whether the search field is to take the focus.
    pub wants_focus: bool,
    search: String,
    presets: Presets,
    menu: Menu,
}

impl Toolbar {
    pub fn query(&self) -> &str {
        self.search.trim()
    }

    pub(in crate::panel) fn show(
        &mut self,
        ui: &mut Ui,
        id: Id,
        state: &mut EditState,
        shown: &[SectionId],
        layout: &mut Layout,
        look: &Look,
    ) {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), HEIGHT));
        parts::rule(ui, rect.x_range(), rect.bottom() - 4.0);
        let bar = rect.with_max_y(rect.top() + FIELD);
        let mut rest = bar;
        let [more, presets, redo, undo] =
            [(); 4].map(|()| parts::take_right(&mut rest, FIELD + 2.0));
        self.search(ui, id.with("search"), rest.with_max_x(rest.right() - GAP - 2.0));

        if history_button(ui, id, undo, ("Undo", Icon::Undo), state.snapshot().can_undo()) {
            state.send(Command::Undo);
        }
        if history_button(ui, id, redo, ("Redo", Icon::Redo), state.snapshot().can_redo()) {
            state.send(Command::Redo);
        }
        let button = parts::button(ui, id.with("presets"), presets, "Presets");
        if button.clicked() {
            self.presets.open(state);
        }
        parts::menu(ui, &button, Icon::Presets, bar, |ui| self.presets.show(ui, state));
        if self.presets.choose_file(&button, state) {
            Popup::open_id(ui.ctx(), Popup::default_response_id(&button));
        }
        let button = parts::button(ui, id.with("menu"), more, "Menu");
        if button.clicked() {
            self.menu.open();
        }
        parts::menu(ui, &button, Icon::More, bar, |ui| {
            self.menu.show(ui, state, shown, layout, look)
        });
    }

    fn search(&mut self, ui: &mut Ui, id: Id, rect: Rect) {
        let right = if self.search.is_empty() { PADDING } else { FIELD };
        let field =
            parts::text_field(ui, id, rect, [FIELD + 1.0, right], "Search", &mut self.search);
        Icon::Search.paint(ui, rect.left_center() + vec2(12.0, 0.0), Theme::of(ui).faint);
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        let mut clear = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape));
        if !self.search.is_empty() {
            let cross = rect.with_min_x(rect.right() - FIELD);
            let cross = parts::button(ui, id.with("clear"), cross, "Clear the search");
            parts::paint_icon(ui, &cross, Icon::Close, false);
            clear |= cross.clicked();
        }
        if clear {
            self.search.clear();
        }
        if clear || field.changed() {
            // The window takes its new height a frame later.
            ui.ctx().request_repaint();
        }
    }
}

fn history_button(ui: &Ui, id: Id, rect: Rect, (label, icon): (&str, Icon), enabled: bool) -> bool {
    let id = id.with(label);
    if !enabled {
        let response = ui.interact(rect, id, Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(Role::Button, false, label));
        ui.ctx().accesskit_node_builder(id, |node| node.set_disabled());
        icon.paint(ui, rect.center(), Theme::of(ui).dim());
        return false;
    }
    let response = parts::button(ui, id, rect, label);
    parts::paint_icon(ui, &response, icon, false);
    response.clicked()
}
