//! An example on a canvas, with WebGPU where the browser has it and else WebGL2. `?webgl` in the
//! address asks for WebGL2.

use std::{cell::RefCell, rc::Rc};

use winit::{
    application::ApplicationHandler,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop},
    platform::web::{EventLoopExtWebSys as _, WindowAttributesExtWebSys as _},
    window::{Window, WindowId},
};

use crate::{
    Example, Result,
    screen::{Create, Screen},
};

pub fn run<E: Example>(create: Create<E>) -> Result {
    std::panic::set_hook(Box::new(|panic| show_error(&panic.to_string())));
    EventLoop::new()?.spawn_app(App { create: Some(create), screen: Rc::default() });
    Ok(())
}

struct App<E> {
    create: Option<Create<E>>,
    /// Empty until the browser has given a device, which a page cannot wait for.
    screen: Rc<RefCell<Option<Screen<E>>>>,
}

impl<E: Example> ApplicationHandler for App<E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let Some(create) = self.create.take() else { return };
        let window = event_loop.create_window(Window::default_attributes().with_append(true));
        let display = Box::new(event_loop.owned_display_handle());
        let mut instance = wgpu::InstanceDescriptor::new_with_display_handle(display);
        let query = web_sys::window().and_then(|page| page.location().search().ok());
        if query.unwrap_or_default().split(['?', '&']).any(|it| it == "webgl") {
            instance.backends = wgpu::Backends::GL;
        }
        let screen = self.screen.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let instance = wgpu::util::new_instance_with_webgpu_detection(instance).await;
            match async { Screen::open(instance, window?, create).await }.await {
                Ok(opened) => drop(screen.replace(Some(opened))),
                Err(error) => show_error(&error.to_string()),
            }
        });
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let Some(screen) = &mut *self.screen.borrow_mut() {
            screen.on_event(&event);
        }
    }
}

fn show_error(text: &str) {
    web_sys::console::error_1(&text.into());
    if let Some(body) = web_sys::window().and_then(|page| page.document()?.body()) {
        body.set_inner_text(text);
    }
}
