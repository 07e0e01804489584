//! The main menu: reset, randomise, copy, share, and the panel's look.

use egui::{Event, Rect, Ui, Vec2, WidgetInfo, vec2};

use tweakgen_core::frontend::{Command, ControlState, EditState, Format, Scope, SectionId};

use super::write_back::WriteToSource;
use crate::{
    panel::{
        layout::{Accent, Layout},
        parts,
        settings::{self, Look},
        theme::{FIELD, PADDING, Theme},
    },
    version::{self, Role},
};

const FORMATS: [(Format, &str); 3] = [
    (Format::Json, "Copy as JSON"),
    (Format::Rust, "Copy as Rust"),
    (Format::Changes, "Copy with file and line"),
];
const SHARE: &str = "Copy a share string";
const THEMES: [(settings::Theme, &str); 3] = [
    (settings::Theme::System, "System"),
    (settings::Theme::Light, "Light"),
    (settings::Theme::Dark, "Dark"),
];
const ACCENTS: [Accent; 6] =
    [Accent::Default, Accent::Teal, Accent::Green, Accent::Amber, Accent::Rose, Accent::Violet];

#[derive(Debug, Default)]
pub struct Menu {
    copies_all: bool,
    /// The item whose text is on the clipboard.
    copied: Option<&'static str>,
    pasted: String,
    error: Option<String>,
    write_to_source: WriteToSource,
}

impl Menu {
    pub fn open(&mut self) {
        *self = Self { copies_all: self.copies_all, ..Self::default() };
    }

    pub(in crate::panel) fn show(
        &mut self,
        ui: &mut Ui,
        state: &mut EditState,
        shown: &[SectionId],
        layout: &mut Layout,
        look: &Look,
    ) {
        if self.write_to_source.page(ui, state) {
            return;
        }
        let controls = |state: &EditState| -> Vec<_> {
            let sections = state.snapshot().sections();
            shown.iter().flat_map(|&id| sections[id].controls()).map(ControlState::id).collect()
        };
        if parts::item(ui, "Randomise all", "") {
            state.send(Command::Randomize(&controls(state)));
            self.copied = None;
        }
        if parts::item(ui, "Reset all", "") {
            state.send(Command::Reset(&controls(state)));
            ui.close();
        }
        self.write_to_source.item(ui, state);
        parts::separator(ui);
        self.copying(ui, state);
        parts::separator(ui);
        self.sharing(ui, state);
        parts::separator(ui);
        let theme = parts::choice(ui, "Theme", &THEMES, layout.theme.unwrap_or(look.theme));
        layout.theme = theme.or(layout.theme);
        accents(ui, layout, look);
    }

    fn copying(&mut self, ui: &mut Ui, state: &mut EditState) {
        if let Some(all) =
            parts::choice(ui, "Values", &[(false, "Changed"), (true, "All")], self.copies_all)
        {
            (self.copies_all, self.copied) = (all, None);
        }
        let scope = if self.copies_all { Scope::All } else { Scope::Changed };
        for (format, label) in FORMATS {
            self.copy_item(ui, state, label, (format, scope));
        }
    }

    fn copy_item(
        &mut self,
        ui: &mut Ui,
        state: &mut EditState,
        label: &'static str,
        (format, scope): (Format, Scope),
    ) {
        if parts::item(ui, label, if self.copied == Some(label) { "Copied" } else { "" }) {
            let (text, left_out) = state.snapshot().text(format, scope);
            if let Some(error) = left_out {
                state.send(Command::Report(error));
            }
            self.copied = (!text.is_empty()).then_some(label);
            self.error = text.is_empty().then(|| "No value differs from its default.".to_owned());
            if !text.is_empty() {
                ui.ctx().copy_text(text);
            }
        }
    }

    fn sharing(&mut self, ui: &mut Ui, state: &mut EditState) {
        self.copy_item(ui, state, SHARE, (Format::Share, Scope::Changed));
        let (id, rect) = (version::scope_id(ui).with("paste"), parts::padded_line(ui));
        let field =
            parts::text_field(ui, id, rect, [PADDING; 2], "Paste a share string", &mut self.pasted);
        let is_pasted =
            ui.input(|input| input.events.iter().any(|event| matches!(event, Event::Paste(_))));
        if (field.changed() && is_pasted) || (parts::is_entered(&field) && !self.pasted.is_empty())
        {
            let text = std::mem::take(&mut self.pasted);
            self.error = state
                .try_send(Command::LoadShareString(text.trim()))
                .err()
                .map(|error| error.to_string());
            ui.ctx().request_repaint();
            if self.error.is_none() {
                ui.close();
            }
        }
        if let Some(error) = &self.error {
            parts::error(ui, error);
        }
    }
}

fn accents(ui: &mut Ui, layout: &mut Layout, look: &Look) {
    let (theme, line) = (Theme::of(ui), parts::named_line(ui, "Accent"));
    let pitch = (line.width() - FIELD) / (ACCENTS.len() - 1) as f32;
    for (index, accent) in ACCENTS.into_iter().enumerate() {
        let rect = Rect::from_min_size(
            line.min + vec2((index as f32 * pitch).round(), 0.0),
            Vec2::splat(FIELD),
        );
        let (label, is_on) =
            (format!("Accent: {accent:?}"), layout.accent.unwrap_or_default() == accent);
        let response = parts::button(ui, version::scope_id(ui).with(&label), rect, &label);
        response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_on, &label));
        let color = Theme::new(theme.is_dark, accent, look.accent).accent;
        ui.painter().circle_filled(rect.center(), 6.0, color);
        if is_on || response.hovered() {
            ui.painter().circle_stroke(
                rect.center(),
                8.5,
                (1.2, if is_on { color } else { theme.dim() }),
            );
        }
        theme.focus_ring(ui, &response);
        if response.clicked() {
            layout.accent = Some(accent);
        }
    }
}
