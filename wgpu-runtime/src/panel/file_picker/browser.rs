//! The browser's own dialog. Saving is a download, which needs no dialog.

use std::{
    cell::RefCell,
    path::{Path, PathBuf},
};

use egui::{Context, Id};
use wasm_bindgen_futures::spawn_local;

use super::{Mode, Request};
use crate::{
    Error, ErrorKind, Preset,
    browser::{dialogs, images},
};

thread_local! {
    /// The bytes of the preset file that was chosen last.
    static PRESET: RefCell<Result<Vec<u8>, String>> = const { RefCell::new(Ok(Vec::new())) };
}

impl Request<'_> {
    pub fn launch(&self, ctx: &Context, id: Id) {
        let (ctx, mode) = (ctx.clone(), self.mode);
        if mode == Mode::Save {
            return answer(&ctx, id, self.start.to_owned());
        }
        dialogs::choose_file(self.extensions, move |file| {
            let ctx = ctx.clone();
            spawn_local(async move {
                if mode == Mode::OpenImage {
                    answer(&ctx, id, images::keep(&file).await);
                } else {
                    PRESET.set(dialogs::read(&file).await);
                    answer(&ctx, id, file.name().into());
                }
            });
        });
    }
}

fn answer(ctx: &Context, id: Id, path: PathBuf) {
    ctx.data_mut(|data| data.insert_temp(id, path));
    ctx.request_repaint();
}

/// Gives the file in the first frame after it has been chosen and read.
pub fn show(ctx: &Context, id: Id) -> Option<PathBuf> {
    ctx.data_mut(|data| data.remove_temp(id))
}

pub fn read_preset(path: &Path) -> Result<Preset, Error> {
    let failure = |kind, reason: &dyn std::fmt::Display| {
        Error::new(kind, format!("cannot import `{}`: {reason}", path.display()))
    };
    let bytes = PRESET.replace(Ok(Vec::new())).map_err(|reason| failure(ErrorKind::Io, &reason))?;
    let text = tweakgen_schema::encoding::decode(&bytes).text;
    text.parse().map_err(|error: Error| failure(error.kind(), &error))
}

pub fn write_preset(path: &Path, preset: &Preset) -> Result<(), Error> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    dialogs::download_json(&name, &preset.to_string())
        .ok_or_else(|| Error::new(ErrorKind::Io, "the page cannot start a download"))
}
