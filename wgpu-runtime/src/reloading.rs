//! A pipeline that follows its shader's source. Without the `hot-reload` feature it only holds it.

use std::{fmt, ops::Deref};

use tweakgen_core::__v1::Visitor;

use crate::{
    Error, ErrorKind, Tweak,
    hot_reload::Session,
    reload_tables::{Origin, Scope},
};

/// Pipelines that are built again whenever one of their shaders is saved.
///
/// The generated `reloading_all` makes one for a whole renderer, whose groups are set as ever. A
/// module's `reloading` makes one for that module, whose groups are set through
/// [`BindGroup::matching`](crate::BindGroup::matching).
///
/// It dereferences to what its closure built. Call [`update`](Self::update) as each frame starts. In a
/// panel it shows the shaders' error, and their tagged constants, overrides and defines.
///
/// Without the `hot-reload` feature, or without the shader's files, it keeps the embedded source.
pub struct Reloading<P> {
    built: P,
    live: Option<(Session, Box<dyn Build<P>>)>,
}

/// What builds pipelines.
pub trait Build<P>: Fn(&wgpu::Device) -> P + wgpu::WasmNotSendSync + 'static {}

impl<P, F: Fn(&wgpu::Device) -> P + wgpu::WasmNotSendSync + 'static> Build<P> for F {}

/// Builds from the embedded source, and starts to watch the shaders of one module.
#[inline]
pub fn reloading<P>(device: &wgpu::Device, origin: Origin, build: impl Build<P>) -> Reloading<P> {
    Reloading::new(device, &[origin], Scope::Module, build)
}

/// Builds from the embedded source, and starts to watch those of `origins` that `build` compiled.
#[inline]
pub fn reloading_all<P>(
    device: &wgpu::Device,
    origins: &[Origin],
    build: impl Build<P>,
) -> Reloading<P> {
    Reloading::new(device, origins, Scope::Package, build)
}

impl<P> Reloading<P> {
    #[inline]
    fn new(device: &wgpu::Device, origins: &[Origin], scope: Scope, build: impl Build<P>) -> Self {
        let (built, session) = Session::start(device, origins, scope, &build);
        Self { built, live: session.map(|session| (session, Box::new(build) as _)) }
    }

    /// Moves on to the latest good save, and says whether there was a new one.
    #[inline]
    pub fn update(&mut self) -> bool {
        let Some((session, build)) = &mut self.live else { return false };
        let Some(built) = session.update(|device| build(device)) else { return false };
        self.built = built;
        true
    }

    /// Why the latest save is not the shader that runs.
    pub fn error(&self) -> Option<Error> {
        Some(Error::new(ErrorKind::Shader, self.session()?.error()?.to_string()))
    }

    /// Has `wake` called, on any thread, when there is something for [`update`](Self::update) to do.
    /// An application that draws only on demand requests a frame in it.
    pub fn set_wake_callback(&mut self, wake: impl Fn() + Send + 'static) {
        if let Some(session) = self.session() {
            session.set_wake_callback(Box::new(wake));
        }
    }

    pub(crate) fn session(&self) -> Option<&Session> {
        self.live.as_ref().map(|(session, _)| session)
    }
}

impl<P> Deref for Reloading<P> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.built
    }
}

impl<P> Tweak for Reloading<P> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        if let Some((session, _)) = &mut self.live {
            session.visit(visitor);
        }
    }
}

impl<P: fmt::Debug> fmt::Debug for Reloading<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reloading")
            .field("built", &self.built)
            .field("error", &self.error())
            .finish()
    }
}
