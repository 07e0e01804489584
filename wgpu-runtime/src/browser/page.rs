//! The page's address, and a way to get a frame drawn.

use std::cell::RefCell;

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::UrlSearchParams;

thread_local! {
    static WAKE: RefCell<Option<Box<dyn Fn()>>> = const { RefCell::new(None) };
}

/// What `?tweakgen` in the address says, as a value of the variable `TWEAKGEN`.
pub(crate) fn switch() -> Option<String> {
    let query = web_sys::window()?.location().search().ok()?;
    let value = UrlSearchParams::new_with_str(&query).ok()?.get("tweakgen")?;
    Some(if value.is_empty() { "1".to_owned() } else { value })
}

/// Has [`wake`] ask this context for a frame.
#[cfg(feature = "panel")]
pub(crate) fn wake_through(ctx: &egui::Context) {
    let ctx = ctx.clone();
    WAKE.set(Some(Box::new(move || ctx.request_repaint())));
}

/// Asks for a frame, for what has arrived between two.
pub(crate) fn wake() {
    WAKE.with_borrow(|wake| wake.as_ref().map(|wake| wake()));
}

pub(crate) async fn resolved<T: JsCast>(promise: Promise) -> Result<T, JsValue> {
    JsFuture::from(promise).await?.dyn_into()
}

/// The bytes of a promised `ArrayBuffer`.
pub(crate) async fn bytes_of(buffer: Promise) -> Result<Vec<u8>, JsValue> {
    Ok(Uint8Array::new(&JsFuture::from(buffer).await?).to_vec())
}
