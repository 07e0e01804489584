//! A file chooser drawn by the panel itself, so that it works wherever egui does.

use std::path::{Path, PathBuf};

use egui::{Color32, Context, Id, Modal};

use super::{Request, picker::Picker};
use crate::{
    Error, Preset,
    panel::theme::{self, Theme},
};

impl Request<'_> {
    pub fn launch(&self, ctx: &Context, id: Id) {
        let start = std::path::absolute(Path::new(".").join(self.start)).unwrap_or_default();
        let mut picker = Picker {
            mode: self.mode,
            title: self.title.to_owned(),
            extensions: self.extensions,
            opener: ctx.memory(|memory| memory.focused()),
            folder: PathBuf::new(),
            entries: Vec::new(),
            typed: String::new(),
            error: String::new(),
            replacing: None,
            wants_focus: true,
            launched: ctx.cumulative_frame_nr(),
        };
        if !start.is_dir() {
            picker.typed = start.file_name().unwrap_or_default().to_string_lossy().into_owned();
        }
        picker.enter(start.ancestors().find(|folder| folder.is_dir()).unwrap_or(&start));
        ctx.data_mut(|data| data.insert_temp(id, Some(picker)));
        ctx.request_repaint();
    }
}

/// Draws the chooser while it is open. Gives an absolute path in the frame that one is chosen.
pub fn show(ctx: &Context, id: Id) -> Option<PathBuf> {
    // A modal keeps the focus from all else until the frame after its last.
    if let Some(Some(opener)) = ctx.data_mut(|data| data.remove_temp(id.with("opener"))) {
        ctx.memory_mut(|memory| memory.request_focus(opener));
        ctx.request_repaint();
    }
    let mut picker = ctx.data_mut(|data| data.remove_temp::<Option<Picker>>(id))??;
    // The click or key that launched it would take its focus, or confirm it.
    if picker.launched == ctx.cumulative_frame_nr() {
        ctx.data_mut(|data| data.insert_temp(id, Some(picker)));
        return None;
    }
    let frame = Theme::current(ctx).frame();
    let modal = Modal::new(id.with("modal"))
        .backdrop_color(Color32::from_black_alpha(50))
        .frame(frame.inner_margin(theme::MARGIN))
        .show(ctx, |ui| picker.ui(ui, id));
    if modal.inner.is_none() && !modal.should_close() {
        ctx.data_mut(|data| data.insert_temp(id, Some(picker)));
        return None;
    }
    ctx.data_mut(|data| data.insert_temp(id.with("opener"), picker.opener));
    ctx.request_repaint();
    modal.inner
}

pub fn read_preset(path: &Path) -> Result<Preset, Error> {
    Preset::load(path)
}

pub fn write_preset(path: &Path, preset: &Preset) -> Result<(), Error> {
    preset.save(path)
}
