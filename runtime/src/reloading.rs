//! A pipeline that follows its shader's source. Without the `hot-reload` feature it only holds it.

use std::{fmt, ops::Deref};

#[cfg(feature = "hot-reload")]
use crate::live::Session;
use crate::{Error, Tweak, reload_tables::Origin, tweak::Visitor};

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
    #[cfg(feature = "hot-reload")]
    live: Option<(Box<Session>, Box<dyn Build<P>>)>,
    /// Gives it the variance and the auto traits that it has with the feature.
    #[cfg(not(feature = "hot-reload"))]
    build: std::marker::PhantomData<Box<dyn Build<P>>>,
}

/// What builds pipelines.
pub trait Build<P>: Fn(&wgpu::Device) -> P + wgpu::WasmNotSendSync + 'static {}

impl<P, F: Fn(&wgpu::Device) -> P + wgpu::WasmNotSendSync + 'static> Build<P> for F {}

/// What a [`Reloading`] follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// One module. Groups follow it through `matching`.
    Module,
    /// Whatever its closure compiles. Groups follow it by themselves.
    Package,
}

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
    #[cfg(feature = "hot-reload")]
    fn new(device: &wgpu::Device, origins: &[Origin], scope: Scope, build: impl Build<P>) -> Self {
        let (built, session) = Session::start(device, origins, scope, &build);
        Self { built, live: session.map(|it| (Box::new(it), Box::new(build) as _)) }
    }

    #[cfg(not(feature = "hot-reload"))]
    #[inline]
    fn new(device: &wgpu::Device, _: &[Origin], _: Scope, build: impl Build<P>) -> Self {
        Self { built: build(device), build: std::marker::PhantomData }
    }

    /// Moves on to the latest good save, and says whether there was a new one.
    #[inline]
    pub fn update(&mut self) -> bool {
        #[cfg(feature = "hot-reload")]
        if let Some((session, build)) = &mut self.live {
            return session.update(|device| build(device)).map(|new| self.built = new).is_some();
        }
        false
    }

    /// Why the latest save is not the shader that runs.
    pub fn error(&self) -> Option<Error> {
        #[cfg(feature = "hot-reload")]
        if let Some(fault) = self.session().and_then(|session| session.fault()) {
            return Some(Error::new(fault.to_string()));
        }
        None
    }

    /// Has `wake` called, on any thread, when there is something for [`update`](Self::update) to do.
    /// An application that draws only on demand requests a frame in it.
    #[cfg_attr(
        not(feature = "hot-reload"),
        expect(unused_variables, reason = "nothing is watched")
    )]
    pub fn set_wake_callback(&mut self, wake: impl Fn() + Send + 'static) {
        #[cfg(feature = "hot-reload")]
        if let Some(session) = self.session() {
            session.set_wake_callback(Box::new(wake));
        }
    }

    #[cfg(feature = "hot-reload")]
    pub(crate) fn session(&self) -> Option<&Session> {
        self.live.as_ref().map(|(session, _)| &**session)
    }
}

impl<P> Deref for Reloading<P> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.built
    }
}

impl<P> Tweak for Reloading<P> {
    #[cfg_attr(
        not(feature = "hot-reload"),
        expect(unused_variables, reason = "it has no controls")
    )]
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        #[cfg(feature = "hot-reload")]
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
