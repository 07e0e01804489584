//! An example in a window of the desktop.

use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop},
    window::{Window, WindowId},
};

use crate::{
    Example, Result,
    screen::{Create, Screen},
};

pub fn run<E: Example>(create: Create<E>) -> Result {
    let mut app = App { create: Some(create), screen: None };
    EventLoop::new()?.run_app(&mut app)?;
    app.screen.transpose().map(drop)
}

struct App<E> {
    create: Option<Create<E>>,
    /// Empty until winit allows a window.
    screen: Option<Result<Screen<E>>>,
}

impl<E: Example> ApplicationHandler for App<E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(create) = self.create.take()
            && self.screen.insert(open(event_loop, create)).is_err()
        {
            event_loop.exit();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match &mut self.screen {
            _ if event == WindowEvent::CloseRequested => event_loop.exit(),
            Some(Ok(screen)) => screen.on_event(&event),
            _ => {}
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface must go while its display is still open.
        self.screen.take_if(|screen| screen.is_ok());
    }
}

fn open<E: Example>(event_loop: &ActiveEventLoop, create: Create<E>) -> Result<Screen<E>> {
    let attributes = Window::default_attributes()
        .with_title(E::TITLE)
        .with_inner_size(LogicalSize::<u32>::from(E::SIZE));
    let window = event_loop.create_window(attributes)?;
    let display = Box::new(event_loop.owned_display_handle());
    let instance = wgpu::InstanceDescriptor::new_with_display_handle_from_env(display);
    pollster::block_on(Screen::open(wgpu::Instance::new(instance), window, create))
}
