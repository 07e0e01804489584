//! Files that are dropped on a canvas. winit reports none in a browser, and eframe gives no path.

use std::{
    cell::{Cell, OnceCell},
    path::PathBuf,
};

use egui::{Pos2, pos2};
use wasm_bindgen_futures::spawn_local;
use web_sys::DragEvent;

use super::{
    images,
    listener::{Listener, is_on_canvas},
    page::wake,
};

thread_local! {
    static LISTENERS: OnceCell<Option<[Listener; 3]>> = const { OnceCell::new() };
    static IS_HOVERING: Cell<bool> = const { Cell::new(false) };
    static DROPPED: Cell<Option<(PathBuf, Pos2)>> = const { Cell::new(None) };
}

/// The first call starts to listen. So until a texture is shown, a drop is the page's own affair.
pub(crate) fn is_hovering() -> bool {
    let start = || {
        let window = web_sys::window()?;
        Some([
            Listener::new(&window, "dragover", |event| set_hovering(claim(&event))),
            Listener::new(&window, "dragleave", |_: DragEvent| set_hovering(false)),
            Listener::new(&window, "drop", on_drop),
        ])
    };
    LISTENERS.with(|listeners| _ = listeners.get_or_init(start));
    IS_HOVERING.get()
}

/// The copy of a dropped image, and where on its canvas the image was dropped, in CSS pixels.
pub(crate) fn take() -> Option<(PathBuf, Pos2)> {
    DROPPED.take()
}

/// Says whether an image is dragged over a canvas. The browser would leave the page to show it.
fn claim(event: &DragEvent) -> bool {
    let first = event.data_transfer().and_then(|data| data.items().get(0));
    let is_image = first.is_some_and(|it| it.kind() == "file" && it.type_().starts_with("image/"));
    if is_image && is_on_canvas(event) {
        event.prevent_default();
    }
    is_image && is_on_canvas(event)
}

fn set_hovering(is_hovering: bool) {
    if IS_HOVERING.replace(is_hovering) != is_hovering {
        wake();
    }
}

fn on_drop(event: DragEvent) {
    set_hovering(false);
    if claim(&event)
        && let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0))
    {
        let at = pos2(event.offset_x() as f32, event.offset_y() as f32);
        spawn_local(async move {
            DROPPED.set(Some((images::keep(&file).await, at)));
            wake();
        });
    }
}
