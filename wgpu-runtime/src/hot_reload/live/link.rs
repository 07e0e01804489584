//! What ties a `Uniform` to the reloaded shaders that read it.
//!
//! Its own buffer always has the compiled layout, so a pipeline that does not reload stays right.
//! Each other layout in use gets a buffer of its own.

use std::sync::{
    Arc, Mutex, Weak,
    atomic::{AtomicBool, Ordering},
};

use tweakgen_core::__v1::{Contents, Description, RustType, Target, Visitor, descriptor_for};
use tweakgen_schema::Descriptor;
use wgpu::util::DeviceExt as _;

use super::{
    layout::Layout,
    sync::{lock, next_revision},
};
use crate::Tweak;

#[derive(Clone, Debug)]
pub(crate) struct UniformLink(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    is_reloaded: AtomicBool,
    state: Mutex<State>,
}

#[derive(Debug)]
struct State {
    /// The struct's bytes as they were last seen.
    compiled: Vec<u8>,
    latest: Option<Latest>,
    copies: Vec<Weak<RemappedBuffer>>,
}

/// The value in the newest layout, which has members and options that the struct cannot hold.
#[derive(Debug)]
struct Latest {
    layout: Arc<Layout>,
    bytes: Vec<u8>,
    revision: u64,
    /// That of the version of the shaders which has `layout`.
    version: u64,
    /// Under the names that the panel knows. Empty until it is shown.
    descriptors: Vec<Descriptor>,
}

/// A buffer with the value in another layout.
#[derive(Debug)]
pub(super) struct RemappedBuffer {
    pub buffer: wgpu::Buffer,
    layout: Arc<Layout>,
    sent: Mutex<Vec<u8>>,
}

impl UniformLink {
    pub fn new(bytes: &[u8]) -> Self {
        let state = State { compiled: bytes.to_vec(), latest: None, copies: Vec::new() };
        Self(Arc::new(Shared { is_reloaded: AtomicBool::new(false), state: Mutex::new(state) }))
    }

    #[inline]
    pub fn is_reloaded(&self) -> bool {
        self.0.is_reloaded.load(Ordering::Relaxed)
    }

    /// Takes in what the application wrote.
    pub fn note(&self, compiled: &[u8]) {
        lock(&self.0.state).note(compiled);
    }

    /// Brings the other buffers up to date with `compiled`, and says whether one changed. Options
    /// that the struct cannot hold are written to `compiled`.
    pub fn upload(&self, queue: &wgpu::Queue, compiled: &mut [u8]) -> bool {
        let mut state = lock(&self.0.state);
        state.note(compiled);
        if let Some(latest) = &state.latest {
            latest.write_to(compiled);
        }
        let mut changed = false;
        for copy in state.copies.iter().filter_map(Weak::upgrade) {
            let (bytes, mut sent) = (state.encode(&copy.layout), lock(&copy.sent));
            if bytes != *sent {
                queue.write_buffer(&copy.buffer, 0, &bytes);
                (*sent, changed) = (bytes, true);
            }
        }
        changed
    }

    /// A buffer that holds the value in `layout` for as long as it is kept.
    pub(super) fn remapped(
        &self,
        device: &wgpu::Device,
        layout: &Arc<Layout>,
    ) -> Arc<RemappedBuffer> {
        let mut state = lock(&self.0.state);
        state.copies.retain(|copy| copy.strong_count() > 0);
        let known = state.copies.iter().filter_map(Weak::upgrade).find(|it| it.layout == *layout);
        known.unwrap_or_else(|| {
            let bytes = state.encode(layout);
            let buffer = device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                label: Some(&layout.descriptors[0].name),
                contents: &bytes,
                usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            });
            let copy = Arc::new(RemappedBuffer {
                buffer,
                layout: layout.clone(),
                sent: Mutex::new(bytes),
            });
            state.copies.push(Arc::downgrade(&copy));
            copy
        })
    }

    /// Makes `layout` the one that a panel shows. Of those in one `version` the first stays.
    pub(super) fn adopt(&self, layout: &Arc<Layout>, version: u64) {
        let mut state = lock(&self.0.state);
        if let Some(latest) = &mut state.latest
            && (latest.version == version || latest.layout == *layout)
        {
            latest.version = version;
            return;
        }
        state.latest = Some(Latest {
            bytes: state.encode(layout),
            layout: layout.clone(),
            revision: next_revision(),
            version,
            descriptors: Vec::new(),
        });
        self.0.is_reloaded.store(true, Ordering::Relaxed);
    }

    /// Lends `value`, the compiled struct, in the newest layout.
    pub fn visit(&self, value: &mut dyn Tweak, visitor: &mut Visitor<'_>) {
        if !self.is_reloaded() {
            return value.visit(visitor);
        }
        value.visit(&mut |name, own| self.show(own, |shown| visitor(name, shown)));
    }

    fn show(&self, inner: &mut dyn Target, visit: impl FnOnce(&mut dyn Target)) {
        let mut state = lock(&self.0.state);
        let mut contents = Contents::default();
        inner.store(&mut contents);
        state.note(&contents.bytes);
        let State { compiled, latest: Some(latest), .. } = &mut *state else { return visit(inner) };
        if latest.descriptors.is_empty() {
            let all = &latest.layout.descriptors;
            let usual = descriptor_for(all, &inner.describe().descriptors[0].name);
            latest.descriptors = [usual].into_iter().chain(all.iter().cloned()).collect();
        }
        visit(&mut Shown { inner, compiled, latest });
    }
}

impl State {
    fn note(&mut self, compiled: &[u8]) {
        if let Some(Latest { layout, bytes, .. }) = &mut self.latest {
            for run in &layout.from_compiled {
                let now = &compiled[run.from.clone()];
                if *now != self.compiled[run.from.clone()] {
                    bytes[run.to.clone()].copy_from_slice(now);
                }
            }
        }
        self.compiled[..compiled.len()].copy_from_slice(compiled);
    }

    fn encode(&self, layout: &Arc<Layout>) -> Vec<u8> {
        if let Some(latest) = self.latest.as_ref().filter(|latest| latest.layout == *layout) {
            return latest.bytes.clone();
        }
        let mut bytes = layout.defaults.clone();
        for run in &layout.from_compiled {
            bytes[run.to.clone()].copy_from_slice(&self.compiled[run.from.clone()]);
        }
        let Some(latest) = &self.latest else { return bytes };
        for run in layout.moves_from(&latest.layout.own) {
            let old = &latest.bytes[run.from.clone()];
            // An added member that nobody set follows its default.
            let is_unset = *old == latest.layout.defaults[run.from]
                && bytes[run.to.clone()] == layout.defaults[run.to.clone()];
            if !is_unset {
                bytes[run.to].copy_from_slice(old);
            }
        }
        bytes
    }
}

impl Latest {
    fn write_to(&self, compiled: &mut [u8]) {
        for run in &self.layout.from_compiled {
            compiled[run.from.clone()].copy_from_slice(&self.bytes[run.to.clone()]);
        }
    }
}

struct Shown<'a> {
    inner: &'a mut dyn Target,
    compiled: &'a mut [u8],
    latest: &'a mut Latest,
}

impl Target for Shown<'_> {
    fn describe(&self) -> Description<'_> {
        let Latest { descriptors, revision, .. } = &*self.latest;
        Description { descriptors, revision: *revision, ..self.inner.describe() }
    }

    fn address(&self) -> usize {
        self.inner.address()
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clone_from(&self.latest.bytes);
    }

    fn load(&mut self, contents: &Contents) {
        self.latest.bytes.clone_from(&contents.bytes);
        let mut own = Contents::default();
        self.inner.store(&mut own);
        self.latest.write_to(&mut own.bytes);
        self.inner.load(&own);
        // What the struct made of it must not pass for a change by the application.
        self.inner.store(&mut own);
        self.compiled[..own.bytes.len()].copy_from_slice(&own.bytes);
    }

    fn rust_type(&self) -> RustType {
        let literal_writer = self.inner.rust_type().literal_writer;
        RustType {
            defaults: None,
            literal_writer: literal_writer.filter(|_| !self.latest.layout.has_moved),
        }
    }
}
