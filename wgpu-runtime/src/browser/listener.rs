//! A handler of the page's events.

use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Event, EventTarget, HtmlCanvasElement};

/// It listens until it is dropped, and sees an event before the handlers of winit or eframe do.
pub(crate) struct Listener {
    target: EventTarget,
    kind: &'static str,
    handler: Closure<dyn FnMut(Event)>,
}

impl Listener {
    pub fn new<E: JsCast>(
        target: &EventTarget,
        kind: &'static str,
        mut handle: impl FnMut(E) + 'static,
    ) -> Self {
        let handler = Closure::new(move |event: Event| _ = event.dyn_into().map(&mut handle));
        let function = handler.as_ref().unchecked_ref();
        let _ = target.add_event_listener_with_callback_and_bool(kind, function, true);
        Self { target: target.clone(), kind, handler }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let function = self.handler.as_ref().unchecked_ref();
        let _ = self.target.remove_event_listener_with_callback_and_bool(self.kind, function, true);
    }
}

/// The rest of the page keeps its events.
pub(crate) fn is_on_canvas(event: &Event) -> bool {
    event.target().is_some_and(|target| target.has_type::<HtmlCanvasElement>())
}
