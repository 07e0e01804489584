//! The buttons, fields and menus that the chrome is made of.

use egui::{
    Align2, Frame, Id, Key, Label, Popup, PopupCloseBehavior, Rangef, Rect, RectAlign, Response,
    RichText, ScrollArea, Sense, TextEdit, Tooltip, Ui, UiBuilder, Vec2, WidgetInfo,
    text::{CCursor, CCursorRange},
    vec2,
};

use super::{
    icons::Icon,
    theme::{self, FIELD, GAP, PADDING, RADIUS, Theme},
};
use crate::version::{self, Role};

const MENU_WIDTH: f32 = 288.0;
const MENU_LINE: f32 = 26.0;

/// Cuts a part off the right of `rect`, as high as a field.
pub fn take_right(rect: &mut Rect, width: f32) -> Rect {
    rect.max.x -= width;
    Align2::LEFT_CENTER.anchor_size(rect.right_center(), vec2(width, FIELD))
}

/// Takes the next line of a menu, and gives the room for a field in it.
pub fn line(ui: &mut Ui) -> Rect {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), MENU_LINE));
    rect.shrink2(vec2(0.0, (MENU_LINE - FIELD) / 2.0))
}

/// A line that stands in as far as the text of an item.
pub fn padded_line(ui: &mut Ui) -> Rect {
    line(ui).shrink2(vec2(PADDING, 0.0))
}

/// Takes a line with a name, and gives the room beside it.
pub fn named_line(ui: &mut Ui, name: &str) -> Rect {
    let line = padded_line(ui);
    let (left, right) = line.split_left_right_at_x(line.left() + (line.width() * 0.27).round());
    theme::text(ui, left, name, theme::LABEL_FONT, Theme::of(ui).label);
    right
}

pub fn rule(ui: &Ui, across: Rangef, y: f32) {
    ui.painter().hline(across, ui.painter().round_to_pixel_center(y), (1.0, Theme::of(ui).rule));
}

pub fn separator(ui: &mut Ui) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 9.0));
    rule(ui, rect.x_range().shrink(PADDING), rect.center().y);
}

/// Quiet text that wraps.
pub fn note(ui: &mut Ui, text: &str) {
    paragraph(ui, text, Theme::of(ui).faint);
}

pub fn error(ui: &mut Ui, text: &str) {
    paragraph(ui, &sentence(text), Theme::of(ui).error);
}

pub fn paragraph(ui: &mut Ui, text: &str, color: egui::Color32) {
    let text = RichText::new(text).font(theme::SMALL_FONT).color(color);
    Frame::new()
        .inner_margin(vec2(PADDING, 5.0))
        .show(ui, |ui| ui.add(Label::new(text).wrap().selectable(false)));
}

/// An error's text, which is made to follow other words, on its own.
pub fn sentence(text: &str) -> String {
    let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
    format!("{}{rest}{}", first.to_uppercase(), if text.ends_with('.') { "" } else { "." })
}

pub fn tooltip(ui: &Ui, response: &Response, contents: impl FnOnce(&mut Ui)) {
    if !response.hovered() {
        return;
    }
    let (theme, mut tooltip) = (Theme::of(ui), Tooltip::for_enabled(response));
    tooltip.popup =
        tooltip.popup.frame(theme.frame().corner_radius(6).inner_margin(vec2(8.0, 6.0)));
    tooltip.show(|ui| {
        theme.restyle(ui.style_mut());
        ui.style_mut().interaction.selectable_labels = false;
        ui.set_max_width(MENU_WIDTH);
        contents(ui);
    });
}

/// Senses a button with no words on it, and paints nothing. Its label is its tooltip too.
pub fn button(ui: &Ui, id: Id, rect: Rect, label: &str) -> Response {
    let response = pressable(ui, id, rect, label);
    tooltip(ui, &response, |ui| _ = ui.label(label));
    response
}

fn pressable(ui: &Ui, id: Id, rect: Rect, label: &str) -> Response {
    let response = interact(ui, rect, id, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, ui.is_enabled(), label));
    if response.clicked() {
        ui.ctx().request_repaint();
    }
    response
}

pub fn paint_icon(ui: &Ui, response: &Response, icon: Icon, is_on: bool) {
    let theme = Theme::of(ui);
    let is_lit = is_on || response.hovered();
    if is_lit {
        ui.painter().rect_filled(
            response.rect,
            RADIUS,
            if is_on { theme.fill } else { theme.field_hovered },
        );
    }
    icon.paint(ui, response.rect.center(), if is_lit { theme.text } else { theme.label });
    theme.focus_ring(ui, response);
}

/// A line of a menu, with a quiet `hint` at its right.
pub fn item(ui: &mut Ui, label: &str, hint: &str) -> bool {
    let rect = line(ui);
    let response = item_at(ui, version::scope_id(ui).with(label), rect, label);
    let inner = rect.shrink2(vec2(PADDING, 0.0));
    let color = Theme::of(ui).faint;
    ui.painter().text(inner.right_center(), Align2::RIGHT_CENTER, hint, theme::SMALL_FONT, color);
    response.clicked()
}

pub fn item_at(ui: &Ui, id: Id, rect: Rect, label: &str) -> Response {
    let (theme, response) = (Theme::of(ui), pressable(ui, id, rect, label));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, RADIUS, theme.field_hovered);
    }
    theme::text(ui, rect.shrink2(vec2(PADDING, 0.0)), label, theme::LABEL_FONT, theme.text);
    response
}

/// A button with a word on it.
pub fn push(ui: &Ui, id: Id, rect: Rect, label: &str, is_main: bool) -> Response {
    let response = pressable(ui, id, rect, label);
    paint_chip(ui, &response, label, is_main);
    response
}

/// A line with a button for `verb` and a button to cancel.
pub fn verb_or_cancel(ui: &mut Ui, verb: &str) -> [Response; 2] {
    let (yes, no) = padded_line(ui).split_left_right_at_fraction(0.5);
    let (yes, no) = (yes.with_max_x(yes.right() - GAP / 2.0), no.with_min_x(no.left() + GAP / 2.0));
    [
        push(ui, version::scope_id(ui).with("yes"), yes, verb, true),
        push(ui, version::scope_id(ui).with("no"), no, "Cancel", false),
    ]
}

/// One of several, of which one is on.
pub fn chip(ui: &Ui, rect: Rect, label: &str, text: &str, is_on: bool) -> bool {
    let response = pressable(ui, version::scope_id(ui).with(label), rect, label);
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_on, label));
    paint_chip(ui, &response, text, is_on);
    response.clicked()
}

fn paint_chip(ui: &Ui, response: &Response, text: &str, is_on: bool) {
    let (theme, rect) = (Theme::of(ui), response.rect);
    theme.well(ui, response);
    if is_on {
        ui.painter().rect_filled(rect, RADIUS, theme.fill);
    }
    let color = if is_on { theme.text } else { theme.label };
    ui.painter().text(rect.center(), Align2::CENTER_CENTER, text, theme::SMALL_FONT, color);
    theme.focus_ring(ui, response);
}

/// A line of chips. Gives the choice that was clicked.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    name: &str,
    choices: &[(T, &str)],
    current: T,
) -> Option<T> {
    let mut rest = named_line(ui, name);
    let width = ((rest.width() + 2.0) / choices.len() as f32).floor();
    let mut chosen = None;
    for (index, &(value, text)) in choices.iter().enumerate() {
        let is_last = index + 1 == choices.len();
        let rect = if is_last { rest } else { rest.with_max_x(rest.left() + width - 2.0) };
        rest.min.x += width;
        if chip(ui, rect, &format!("{name}: {text}"), text, value == current) {
            chosen = Some(value);
        }
    }
    chosen
}

/// A line of text, `insets` from the sides of its ground. Its label shows while it is empty.
pub fn text_field(
    ui: &mut Ui,
    id: Id,
    rect: Rect,
    insets: [f32; 2],
    label: &str,
    text: &mut String,
) -> Response {
    let theme = Theme::of(ui);
    let has_focus = ui.memory(|memory| memory.has_focus(id));
    let edge = if has_focus { theme.accent } else { theme.field };
    ui.painter().rect(rect, RADIUS, theme.field, (1.0, edge), egui::StrokeKind::Inside);
    let inner = rect.with_min_x(rect.left() + insets[0]).with_max_x(rect.right() - insets[1]);
    if text.is_empty() {
        theme::text(ui, inner, label, theme::LABEL_FONT, theme.faint);
    }
    let editor = TextEdit::singleline(text)
        .id(id)
        .frame(Frame::NONE)
        .font(theme::LABEL_FONT)
        .text_color(theme.text)
        .desired_width(inner.width());
    place_editor(&mut ui.new_child(UiBuilder::new().max_rect(inner)), inner, editor, label)
}

/// Lays a text editor into `rect`, with `label` as its name for a screen reader.
pub fn place_editor(ui: &mut Ui, rect: Rect, editor: TextEdit<'_>, label: &str) -> Response {
    let response = ui.place(rect, version::centered_vertically(editor));
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(label));
    response
}

/// Before egui 0.37, a popup's own area is a stop for Tab unless it is given this sense.
pub const POPUP_SENSE: Sense = Sense::CLICK;

/// A selection of all of `text`.
pub fn whole(text: &str) -> CCursorRange {
    CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))
}

/// Gives a text field the keyboard, so that typing replaces its `text`.
pub fn focus_and_select(ui: &Ui, id: Id, text: &str) {
    let mut state = egui::text_edit::TextEditState::default();
    state.cursor.set_char_range(Some(whole(text)));
    state.store(ui.ctx(), id);
    ui.memory_mut(|memory| memory.request_focus(id));
}

/// Whether Enter has just ended the typing in a field.
pub fn is_entered(field: &Response) -> bool {
    field.lost_focus() && field.ctx.input(|input| input.key_pressed(Key::Enter))
}

/// Draws a menu that hangs from the right end of `bar` while it is open. Call it right after its
/// button, so that Tab leads into it.
pub fn menu(ui: &Ui, button: &Response, icon: Icon, bar: Rect, contents: impl FnOnce(&mut Ui)) {
    let (theme, screen) = (Theme::of(ui), ui.ctx().content_rect());
    let popup = Popup::from_toggle_button_response(button)
        .sense(POPUP_SENSE)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .anchor(bar.expand2(vec2(6.0, 0.0)))
        .align(RectAlign::BOTTOM_END)
        .align_alternatives(&[RectAlign::TOP_END])
        .gap(GAP)
        .frame(
            theme.frame().stroke((1.0, theme.rule.lerp_to_gamma(theme.faint, 0.2))).inner_margin(5),
        );
    let shown = popup.show(|ui| {
        theme.restyle(ui.style_mut());
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        ui.set_width(bar.width().clamp(theme::MIN_WIDTH, MENU_WIDTH));
        let room = (screen.bottom() - bar.bottom()).max(bar.top() - screen.top()) - 20.0;
        ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, contents);
    });
    paint_icon(ui, button, icon, shown.is_some());
    ui.ctx().accesskit_node_builder(button.id, |node| node.set_expanded(shown.is_some()));
    let by_key = ui.input(|input| !input.keys_down.is_empty() || input.key_pressed(Key::Escape));
    if by_key && shown.is_some_and(|shown| shown.response.should_close()) {
        button.request_focus();
    }
}

/// Senses a part of the panel, and scrolls to it when the keyboard arrives there.
pub fn interact(ui: &Ui, rect: Rect, id: Id, sense: Sense) -> Response {
    let response = ui.interact(rect, id, sense);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}
