//! The clipboard of a page. A page may write it, but reads it without a prompt only in a `paste` event.

use std::{cell::Cell, rc::Rc};

use wasm_bindgen::JsValue;
use web_sys::{ClipboardEvent, KeyboardEvent};

use crate::browser::{
    listener::{Listener, is_on_canvas},
    page::{resolved, wake},
};

#[derive(Default)]
pub struct Clipboard {
    /// While a widget of the panel has the focus.
    listeners: Option<[Listener; 2]>,
    pasted: Rc<Cell<Option<String>>>,
    has_failed: Rc<Cell<bool>>,
}

impl Clipboard {
    /// The text comes through [`take_pasted`](Self::take_pasted) instead.
    pub fn get(&mut self) -> Option<String> {
        None
    }

    pub fn set(&mut self, text: &str) {
        // Without https or localhost there is no `navigator.clipboard`.
        let Some(window) = web_sys::window().filter(web_sys::Window::is_secure_context) else {
            return self.has_failed.set(true);
        };
        let (written, has_failed) =
            (window.navigator().clipboard().write_text(text), self.has_failed.clone());
        wasm_bindgen_futures::spawn_local(async move {
            if resolved::<JsValue>(written).await.is_err() {
                has_failed.set(true);
                wake();
            }
        });
    }

    pub fn take_failure(&mut self) -> bool {
        self.has_failed.take()
    }

    pub fn take_pasted(&mut self) -> Option<String> {
        self.pasted.take()
    }

    pub fn listen(&mut self, is_wanted: bool) {
        if is_wanted != self.listeners.is_some() {
            self.listeners = if is_wanted { self.new_listeners() } else { None };
        }
    }

    fn new_listeners(&self) -> Option<[Listener; 2]> {
        let (window, pasted) = (web_sys::window()?, self.pasted.clone());
        // A paste in one of the page's own fields is not the panel's.
        let is_asked = Rc::new(Cell::new(false));
        let was_asked = is_asked.clone();
        let on_key = move |event: KeyboardEvent| {
            is_asked.set(is_on_canvas(&event) && is_paste(&event));
            // winit would cancel the key's default action, which is the `paste` event.
            if is_asked.get() {
                event.stop_propagation();
            }
        };
        let on_paste = move |event: ClipboardEvent| {
            if was_asked.take() {
                pasted.set(event.clipboard_data().and_then(|data| data.get_data("text").ok()));
                wake();
            }
        };
        Some([Listener::new(&window, "keydown", on_key), Listener::new(&window, "paste", on_paste)])
    }
}

fn is_paste(event: &KeyboardEvent) -> bool {
    let key = event.key();
    let is_v = if key.is_ascii() { key.eq_ignore_ascii_case("v") } else { event.code() == "KeyV" };
    (is_v && (event.ctrl_key() || event.meta_key())) || (key == "Insert" && event.shift_key())
}
