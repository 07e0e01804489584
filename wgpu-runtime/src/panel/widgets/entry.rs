//! Typing into a field.

use egui::{
    CursorIcon, Event, Frame, Id, Key, Rect, Response, Sense, StrokeKind, TextEdit, Ui, UiBuilder,
    WidgetInfo,
    text::{CCursor, CCursorRange},
    vec2,
};

use super::Cell;
use crate::panel::{
    Typing,
    theme::{self, Theme},
};
use crate::{panel::parts, version::Role};

#[derive(Clone, Default)]
struct Draft {
    text: String,
    /// Whether anything was typed. Otherwise leaving the field must not round or clamp its value.
    touched: bool,
}

/// What a field that takes typing is doing.
pub(super) enum Entry<T> {
    /// Nothing: the caller draws the field.
    Closed,
    Open,
    /// Enter or a click elsewhere has confirmed a new value.
    Entered(T),
}

/// Opens the entry with `text` selected.
pub(super) fn open(response: &Response, text: String) {
    let selection = parts::whole(&text);
    start(response, Draft { text, touched: false }, selection);
}

/// Opens the entry if one of the `awaited` characters is typed while the field has the focus.
pub(super) fn open_on_typing(response: &Response, awaited: Typing) {
    if !response.has_focus() {
        return;
    }
    awaited.await_in(response);
    let text: String = response.ctx.input(|input| {
        let typed = input.events.iter().filter_map(|event| match event {
            Event::Text(text) => Some(text.trim()),
            _ => None,
        });
        typed.collect()
    });
    if text.starts_with(|character| awaited.takes(character)) {
        let end = CCursorRange::one(CCursor::new(text.chars().count()));
        start(response, Draft { text, touched: true }, end);
    }
}

/// Closes an entry in which nothing is typed yet, if the wheel or ↑ or ↓ asks for a step instead.
pub(super) fn give_way_to_steps(ui: &Ui, id: Id, rect: Rect) {
    if ui.data(|data| data.get_temp::<Draft>(id)).is_none_or(|draft| draft.touched) {
        return;
    }
    let hovered = ui.rect_contains_pointer(rect);
    let steps = |event: &Event| match event {
        Event::Key { key: Key::ArrowUp | Key::ArrowDown, pressed: true, .. } => true,
        Event::MouseWheel { .. } => hovered,
        _ => false,
    };
    if ui.input(|input| input.events.iter().any(steps)) {
        ui.data_mut(|data| data.remove::<Draft>(id));
    }
}

fn start(response: &Response, draft: Draft, cursor: CCursorRange) {
    let mut state = egui::text_edit::TextEditState::default();
    state.cursor.set_char_range(Some(cursor));
    state.store(&response.ctx, response.id);
    response.ctx.data_mut(|data| data.insert_temp(response.id, draft));
    response.request_focus();
    response.ctx.request_repaint();
}

/// Draws a closed field of `text`, which a click or typing opens. `reserve` may paint in a part of
/// its room, and gives what is left.
pub(super) fn closed(ui: &Ui, cell: &Cell<'_>, text: &str, reserve: impl FnOnce(Rect) -> Rect) {
    let theme = Theme::of(ui);
    let response = super::interact(ui, cell.rect, cell.id, Sense::click());
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(text.to_owned()),
        ..WidgetInfo::labeled(Role::TextInput, ui.is_enabled(), cell.label)
    });
    theme.well(ui, &response);
    let room = reserve(cell.rect.shrink2(vec2(theme::PADDING, 0.0)));
    theme::text(ui, room, text, theme::VALUE_FONT, theme.text);
    theme.focus_ring(ui, &response);
    open_on_typing(&response, Typing::Text);
    if response.clicked() {
        open(&response, text.to_owned());
    }
    response.on_hover_cursor(CursorIcon::Text);
}

/// Draws the entry if it is open. Text that `parse` refuses turns red, and is never entered.
pub(super) fn show<T>(
    ui: &mut Ui,
    id: Id,
    rect: Rect,
    label: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Entry<T> {
    let Some(mut draft) = ui.data_mut(|data| data.remove_temp::<Draft>(id)) else {
        return Entry::Closed;
    };
    let theme = Theme::of(ui);
    let valid = parse(&draft.text).is_some();
    let (text, edge) = if valid { (theme.text, theme.accent) } else { (theme.error, theme.error) };
    ui.painter().rect(rect, theme::RADIUS, theme.window, (1.0, edge), StrokeKind::Inside);
    let inner = rect.shrink2(vec2(theme::PADDING, 0.0));
    let editor = TextEdit::singleline(&mut draft.text)
        .id(id)
        .frame(Frame::NONE)
        .font(theme::VALUE_FONT)
        .text_color(text)
        .desired_width(inner.width());
    let mut child = ui.new_child(UiBuilder::new().max_rect(inner));
    child.visuals_mut().selection =
        egui::style::Selection { bg_fill: theme.fill, stroke: (1.0, text).into() };
    let response = parts::place_editor(&mut child, inner, editor, label);
    draft.touched |= response.changed();

    if ui.memory(|memory| memory.has_focus(id)) {
        ui.data_mut(|data| data.insert_temp(id, draft));
        return Entry::Open;
    }
    ui.ctx().request_repaint();
    let confirmed = response.lost_focus() && !ui.input(|input| input.key_pressed(Key::Escape));
    parse(&draft.text).filter(|_| confirmed && draft.touched).map_or(Entry::Open, Entry::Entered)
}
