//! A pipeline that follows its shader's source. Without the `hot-reload` feature it only holds it.

use std::{fmt, ops::Deref};

use tweakgen_schema::Contract;

#[cfg(feature = "hot-reload")]
use crate::live::Session;
use crate::{Error, Tweak, tweak::Visitor};

/// Pipelines that are built again whenever their shader is saved. A generated `reloading` makes it.
///
/// It dereferences to what its closure built. Call [`update`](Self::update) as each frame starts,
/// and set its groups through [`BindGroup::matching`](crate::BindGroup::matching). In a panel it
/// shows the shader's error, and its tagged constants, overrides and defines.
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

/// How the generator read a module's shaders. Paths start at `root`.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the lists are those of the configuration")]
pub struct Origin {
    pub root: &'static str,
    pub stages: &'static [Stage],
    /// The GLSL files that are read with the fragment stage of their name.
    pub vertex_files: &'static [&'static str],
    pub include: &'static [&'static str],
    pub packages: &'static [(&'static str, &'static str)],
    pub defines: &'static [(&'static str, &'static str)],
    pub rust: &'static [&'static str],
    pub cfg: &'static [&'static str],
    pub contract: &'static Contract,
}

/// One shader of an [`Origin`].
#[derive(Clone, Copy, Debug)]
pub struct Stage {
    /// The path of its module.
    pub label: &'static str,
    /// Empty if it lies outside the package.
    pub file: &'static str,
    /// The constant that holds it, in a Rust file.
    pub constant: Option<&'static str>,
}

impl Origin {
    /// One with empty lists.
    pub const fn new(root: &'static str, contract: &'static Contract) -> Self {
        Self {
            root,
            contract,
            stages: &[],
            vertex_files: &[],
            include: &[],
            packages: &[],
            defines: &[],
            rust: &[],
            cfg: &[],
        }
    }
}

/// Builds from the embedded source, and starts to watch.
#[inline]
#[cfg_attr(not(feature = "hot-reload"), expect(unused_variables, reason = "nothing is watched"))]
pub fn reloading<P>(device: &wgpu::Device, origin: Origin, build: impl Build<P>) -> Reloading<P> {
    Reloading {
        built: build(device),
        #[cfg(feature = "hot-reload")]
        live: Session::start(device, origin).map(|it| (Box::new(it), Box::new(build) as _)),
        #[cfg(not(feature = "hot-reload"))]
        build: std::marker::PhantomData,
    }
}

impl<P> Reloading<P> {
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
        if let Some(fault) = self.session().and_then(|session| session.constants.fault.as_ref()) {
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
