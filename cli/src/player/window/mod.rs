//! The window of `preview`.

mod playback;
mod pointer;
mod screen;
mod session;
mod visibility;

use tweakgen_reflect::{Diagnostic, model::Shader};
use winit::{
    application::ApplicationHandler,
    event::WindowEvent,
    event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy},
    window::WindowId,
};

use self::session::Session;
use super::{Args, source::Source};
use crate::{Status, report::fail};

/// Runs until the window is closed. `first` is the shader as it was read, with its warnings.
pub fn run(args: &Args, source: &Source, first: (Shader, Vec<Diagnostic>)) -> Status {
    let event_loop = match EventLoop::new() {
        Ok(event_loop) => event_loop,
        Err(error) => {
            // winit starts its text with a place in its own source.
            let text = error.to_string();
            let reason = text.strip_prefix("os error at ").and_then(|it| it.split_once(": "));
            let reason = reason.map_or(&*text, |(_, reason)| reason);
            return fail(&Diagnostic::without_span(format!("there is no display: {reason}")).help(
                "run this on a desktop, or use `cargo tweakgen render`, which needs no display",
            ));
        }
    };
    let saves = event_loop.create_proxy();
    let mut app =
        App { args, source, first: Some(first), saves, session: None, status: Status::Fine };
    match event_loop.run_app(&mut app) {
        Ok(()) => app.status,
        Err(error) => fail(&Diagnostic::without_span(format!("the window was lost: {error}"))),
    }
}

struct App<'a> {
    args: &'a Args,
    source: &'a Source,
    /// Until winit allows a window.
    first: Option<(Shader, Vec<Diagnostic>)>,
    saves: EventLoopProxy<()>,
    session: Option<Session<'a>>,
    status: Status,
}

impl App<'_> {
    fn end(&mut self, event_loop: &ActiveEventLoop, status: Status) {
        // The surface must go while its display is still open.
        (self.session, self.status) = (None, status);
        event_loop.exit();
    }
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let Some(first) = self.first.take() else { return };
        let saves = self.saves.clone();
        let wake = move || saves.send_event(()).unwrap_or_default();
        match Session::open(event_loop, self.args, self.source, first, wake) {
            Ok(session) => self.session = Some(session),
            Err(status) => self.end(event_loop, status),
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, (): ()) {
        if let Some(session) = &mut self.session {
            session.reload();
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(session) = &mut self.session else { return };
        if matches!(event, WindowEvent::CloseRequested | WindowEvent::Destroyed) {
            self.end(event_loop, Status::Fine);
        } else if let Err(error) = session.on_event(&event) {
            self.end(event_loop, fail(&error));
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.session = None;
    }
}
