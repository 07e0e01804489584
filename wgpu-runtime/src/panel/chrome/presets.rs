//! The presets menu.

use std::path::PathBuf;

use egui::{Id, Response, Ui, vec2};

use tweakgen_core::frontend::{Command, EditState, is_same_preset_name};

use super::{crossfade::Crossfade, slider};
use crate::{
    Error,
    panel::{
        file_picker::{self, Request},
        icons::Icon,
        parts,
        theme::{self, FIELD, GAP, PADDING, Theme},
    },
    version,
};

const BUTTON_WIDTH: f32 = 56.0;

#[derive(Debug, Default)]
pub struct Presets {
    /// Listed as the menu opens and after each change, never for a frame.
    names: Vec<String>,
    /// The one last loaded or saved.
    current: Option<String>,
    new_name: String,
    morph_seconds: f64,
    mode: Mode,
    /// Whether the mode is new, and its first widget is to take the focus.
    wants_focus: bool,
    error: Option<String>,
    /// One that has been asked for, and the one for which a file is being chosen.
    transfer: Option<Transfer>,
    choosing: Option<Transfer>,
    /// Where the last file was chosen.
    folder: PathBuf,
}

#[derive(Debug)]
enum Transfer {
    Import,
    Export(String),
}

#[derive(Debug, Default)]
enum Mode {
    #[default]
    List,
    Overwrite(String),
    Delete(String),
    Rename {
        name: String,
        new_name: String,
    },
    Crossfade(Box<Crossfade>),
}

impl Presets {
    pub fn open(&mut self, state: &EditState) {
        self.finish(state, Ok(()));
    }

    fn start(&mut self, mode: Mode) {
        (self.mode, self.wants_focus, self.error) = (mode, true, None);
    }

    /// Returns to the list after work on the files, unless that failed.
    fn finish(&mut self, state: &EditState, result: Result<(), Error>) {
        if result.is_ok() {
            self.mode = Mode::List;
        }
        let listed = state.snapshot().preset_names().map(|names| self.names = names);
        self.error = result.and(listed).err().map(|error| error.to_string());
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut EditState) {
        let error = self.error.clone();
        match &mut self.mode {
            Mode::Crossfade(crossfade) => {
                if let Err(error) = crossfade.show(ui, state, &self.names) {
                    self.error = Some(error.to_string());
                }
                let rect = parts::line(ui);
                let back =
                    parts::item_at(ui, version::scope_id(ui).with("back"), rect, "Back to presets");
                self.offer_focus(&back);
                if back.clicked() {
                    self.finish(state, Ok(()));
                }
            }
            _ => self.list(ui, state),
        }
        if let Some(error) = &self.error {
            parts::error(ui, error);
        }
        if error != self.error {
            ui.ctx().request_repaint();
        }
    }

    /// Draws the file chooser, which outlasts the menu. Says whether the menu should open again.
    pub fn choose_file(&mut self, button: &Response, state: &mut EditState) -> bool {
        let (ctx, id) = (&button.ctx, button.id.with("file"));
        if let Some(transfer) = self.transfer.take() {
            if ctx.egui_wants_keyboard_input() {
                // The chooser gives the focus back to what had it, and the menu is gone by then.
                button.request_focus();
            }
            let (mode, title, start) = match &transfer {
                Transfer::Import => {
                    (file_picker::Mode::OpenPreset, "Import a preset", self.folder.clone())
                }
                Transfer::Export(name) => (
                    file_picker::Mode::Save,
                    "Export the preset",
                    self.folder.join(format!("{name}.json")),
                ),
            };
            Request { mode, title, extensions: &["json"], start: &start }.launch(ctx, id);
            self.choosing = Some(transfer);
        }
        let Some(path) = file_picker::show(ctx, id) else { return false };
        self.folder = path.parent().map(PathBuf::from).unwrap_or_default();
        let result = match self.choosing.take() {
            Some(Transfer::Export(name)) => (state.snapshot().named_preset(&name))
                .and_then(|preset| file_picker::write_preset(&path, &preset)),
            _ => file_picker::read_preset(&path).and_then(|preset| {
                let name = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
                state.try_send(Command::ImportPreset(name, &preset))
            }),
        };
        self.finish(state, result);
        true
    }

    fn offer_focus(&mut self, response: &Response) {
        if std::mem::take(&mut self.wants_focus) {
            response.request_focus();
        }
    }

    fn list(&mut self, ui: &mut Ui, state: &mut EditState) {
        if self.names.is_empty() {
            parts::note(ui, "No presets yet. Name these values to keep them.");
        }
        for name in &self.names.clone() {
            match &self.mode {
                Mode::Overwrite(own) if own == name => {
                    if self.confirm(ui, "Overwrite", name) {
                        self.save(state, name);
                    }
                }
                Mode::Delete(own) if own == name => {
                    if self.confirm(ui, "Delete", name) {
                        let deleted = state.try_send(Command::DeletePreset(name));
                        self.finish(state, deleted);
                    }
                }
                Mode::Rename { name: own, .. } if own == name => self.renaming(ui, state),
                _ => self.row(ui, state, name),
            }
        }
        self.saving(ui, state);
        parts::separator(ui);
        if let Some(edit) = slider::show(ui, "Morph", "s", (10.0, 0.1), self.morph_seconds) {
            self.morph_seconds = edit.numbers[0];
        }
        if self.names.len() > 1 && parts::item(ui, "Crossfade…", "") {
            self.start(Mode::Crossfade(Box::default()));
        }
        if parts::item(ui, "Import…", "") {
            self.transfer = Some(Transfer::Import);
            ui.close();
        }
    }

    fn row(&mut self, ui: &mut Ui, state: &mut EditState, name: &str) {
        let (theme, id, line) =
            (Theme::of(ui), version::scope_id(ui).with(("preset", name)), parts::line(ui));
        let mut rest = line.with_max_x(line.right() - PADDING + 4.0);
        let [delete, export, rename, overwrite] =
            [(); 4].map(|()| parts::take_right(&mut rest, FIELD));
        let load = parts::item_at(ui, id, rest, name);
        if self.current.as_deref() == Some(name) {
            ui.painter().rect_filled(
                line.shrink2(vec2(0.0, 4.0)).with_max_x(line.left() + 2.0),
                1.0,
                theme.accent,
            );
        }
        if load.clicked() {
            let loaded = state.snapshot().named_preset(name).map(|preset| {
                state.send(Command::LoadPreset { preset: &preset, seconds: self.morph_seconds });
                self.current = Some(name.to_owned());
            });
            self.finish(state, loaded);
        }
        let is_lit = ui.rect_contains_pointer(line) || load.has_focus();
        let action = |rect, verb: &str, icon: Icon| {
            let response = parts::button(ui, id.with(verb), rect, &format!("{verb} {name}"));
            if is_lit || response.has_focus() {
                parts::paint_icon(ui, &response, icon, false);
            } else {
                icon.paint(ui, rect.center(), theme.dim());
            }
            response.clicked()
        };
        if action(overwrite, "Overwrite", Icon::Save) {
            self.start(Mode::Overwrite(name.to_owned()));
        }
        if action(rename, "Rename", Icon::Rename) {
            self.start(Mode::Rename { name: name.to_owned(), new_name: name.to_owned() });
        }
        if action(export, "Export", Icon::Export) {
            self.transfer = Some(Transfer::Export(name.to_owned()));
            ui.close();
        }
        if action(delete, "Delete", Icon::Delete) {
            self.start(Mode::Delete(name.to_owned()));
        }
    }

    /// Asks in place of a row. Cancel has the focus, so a second Enter loses nothing.
    fn confirm(&mut self, ui: &mut Ui, verb: &str, name: &str) -> bool {
        let (question, text) = (parts::padded_line(ui), format!("{verb} “{name}”?"));
        theme::text(ui, question, &text, theme::LABEL_FONT, Theme::of(ui).error);
        let [yes, no] = parts::verb_or_cancel(ui, verb);
        self.offer_focus(&no);
        if no.clicked() {
            self.start(Mode::List);
        }
        yes.clicked()
    }

    fn renaming(&mut self, ui: &mut Ui, state: &mut EditState) {
        let Mode::Rename { name, new_name } = &mut self.mode else { return };
        let id = version::scope_id(ui).with("rename");
        if self.wants_focus {
            parts::focus_and_select(ui, id, new_name);
        }
        let is_done = field_with_button(ui, id, "New name", new_name, "Rename");
        let (name, new_name) = (name.clone(), new_name.trim().to_owned());
        self.wants_focus = false;
        if is_done {
            let renamed = state.try_send(Command::RenamePreset(&name, &new_name));
            if renamed.is_ok() && self.current == Some(name) {
                self.current = Some(new_name);
            }
            self.finish(state, renamed);
        }
    }

    fn saving(&mut self, ui: &mut Ui, state: &mut EditState) {
        if !field_with_button(
            ui,
            version::scope_id(ui).with("save"),
            "Preset name",
            &mut self.new_name,
            "Save",
        ) {
            return;
        }
        // The file may have come since the menu opened.
        self.finish(state, Ok(()));
        let name = self.new_name.trim().to_owned();
        match self.names.iter().find(|other| is_same_preset_name(other, &name)) {
            Some(taken) => self.start(Mode::Overwrite(taken.clone())),
            None => self.save(state, &name),
        }
    }

    fn save(&mut self, state: &mut EditState, name: &str) {
        let saved = state.try_send(Command::SavePreset(name));
        if saved.is_ok() {
            (self.current, self.new_name) = (Some(name.to_owned()), String::new());
        }
        self.finish(state, saved);
    }
}

/// Says whether the button or Enter was pressed.
fn field_with_button(ui: &mut Ui, id: Id, label: &str, text: &mut String, verb: &str) -> bool {
    let mut line = parts::padded_line(ui);
    let button = parts::take_right(&mut line, BUTTON_WIDTH);
    let field =
        parts::text_field(ui, id, line.with_max_x(line.right() - GAP), [PADDING; 2], label, text);
    let is_entered = parts::is_entered(&field);
    if is_entered {
        ui.ctx().request_repaint();
    }
    parts::push(ui, id.with("button"), button, verb, !text.is_empty()).clicked() || is_entered
}
