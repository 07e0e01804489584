//! Gives a dropped file to a texture.

use std::path::PathBuf;

use egui::{Context, Id, Pos2, Rect, Ui};
use tweakgen_core::frontend::{EditState, portable_path};
use tweakgen_schema::Widget;

use super::Edit;
use crate::version;

pub(super) const EXTENSIONS: &[&str] = &["png", "jpg", "jpeg"];
/// Most platforms tell where the pointer is only after a drop, so a file waits for that.
const WAITS_SECONDS: f64 = 1.0;

/// A dropped file that no row has taken yet.
#[derive(Clone, Default)]
struct Dropped {
    path: PathBuf,
    /// Only a browser tells.
    at: Option<Pos2>,
    until: f64,
}

fn id() -> Id {
    version::global_id("tweakgen dropped file")
}

/// Gives an image that was dropped in this frame to the only texture, or else holds it for a row.
pub(in crate::panel) fn receive_drop(ctx: &Context, state: &mut EditState) {
    let Some((path, at)) = take(ctx) else { return };
    let textures = state
        .snapshot()
        .controls()
        .filter(|it| it.declaration().widget == Widget::Texture && !it.is_hidden());
    let textures: Vec<_> = textures.map(|control| control.id()).collect();
    // Other files may be meant for the application.
    let extension = path.extension().unwrap_or_default();
    match textures[..] {
        [only] if EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) => {
            Edit::text(portable_path(&path)).send(state, only);
        }
        _ => {
            let until = ctx.input(|input| input.time) + WAITS_SECONDS;
            ctx.data_mut(|data| data.insert_temp(id(), Dropped { path, at, until }));
        }
    }
}

/// The file that was dropped on the row of `field`, label and all.
pub(super) fn on_row(ui: &Ui, field: Rect) -> Option<PathBuf> {
    let row = field.with_min_x(ui.clip_rect().left().min(field.left()));
    let dropped = ui.data(|data| data.get_temp::<Dropped>(id()))?;
    let is_hit = match dropped.at {
        Some(at) => row.intersect(ui.clip_rect()).contains(at),
        None => ui.rect_contains_pointer(row),
    };
    if !is_hit {
        return None;
    }
    ui.data_mut(|data| data.remove::<Dropped>(id()));
    (ui.input(|input| input.time) <= dropped.until).then_some(dropped.path)
}

#[cfg(not(browser))]
fn take(ctx: &Context) -> Option<(PathBuf, Option<Pos2>)> {
    ctx.input(|input| Some((version::first_dropped_path(&input.raw)?.to_owned(), None)))
}

#[cfg(browser)]
fn take(ctx: &Context) -> Option<(PathBuf, Option<Pos2>)> {
    crate::browser::drops::take().map(|(path, at)| (path, Some(at / ctx.zoom_factor())))
}

/// Whether a file is being dragged over the window.
pub(super) fn is_hovering(ctx: &Context) -> bool {
    #[cfg(browser)]
    if crate::browser::drops::is_hovering() {
        return true;
    }
    ctx.input(|input| !input.raw.hovered_files.is_empty())
}
