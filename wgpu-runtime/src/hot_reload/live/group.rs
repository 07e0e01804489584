//! A bind group as a reloaded shader needs it. The group itself stays as it was compiled, for the
//! pipelines that share it.

use std::sync::{
    Arc, Mutex, Weak,
    atomic::{AtomicU64, Ordering},
};

use tweakgen_core::__v1::ShaderError;

use super::{
    errors::restart,
    link::{RemappedBuffer, UniformLink},
    sync::lock,
    version::{GroupVersion, Version},
};
use crate::resource::{Owned, RebuildableGroup, Replaceable};

/// What is set in place of a group. `None` where the group itself serves.
pub(super) type Substitute = Option<Arc<RemappedGroup>>;

#[derive(Debug)]
pub(super) struct RemappedGroup {
    pub group: RebuildableGroup,
    /// They are kept up to date for as long as they are held.
    _buffers: Vec<Arc<RemappedBuffer>>,
}

/// A group as the program made it.
#[derive(Debug)]
pub(super) struct CompiledGroup {
    pub group: RebuildableGroup,
    index: u32,
    /// The `Uniform`s that it binds, by `@binding`.
    links: Vec<(u32, UniformLink)>,
    /// Each with the index at which it is set.
    substitutes: Mutex<Vec<(Weak<Version>, u32, Substitute)>>,
    /// The frame in which `raw` was last called, or 0.
    raw_use: AtomicU64,
}

impl CompiledGroup {
    pub fn new(group: RebuildableGroup, index: u32, links: Vec<(u32, UniformLink)>) -> Self {
        Self { group, index, links, substitutes: Mutex::default(), raw_use: AtomicU64::new(0) }
    }

    pub fn index(&self) -> u32 {
        self.index
    }

    pub fn label(&self) -> &str {
        self.group.label.as_deref().unwrap_or_default()
    }

    pub fn note_raw_use(&self, frame: u64) {
        self.raw_use.store(frame, Ordering::Relaxed);
    }

    /// Whether `raw` has been called, but not since `frame`. Its result may then have been kept.
    pub fn has_kept_raw(&self, frame: u64) -> bool {
        (1..frame).contains(&self.raw_use.load(Ordering::Relaxed))
    }

    /// The substitute that has been adopted for `version`.
    pub fn substitute(&self, version: &Arc<Version>, index: u32) -> Option<Substitute> {
        let made = lock(&self.substitutes);
        let is_it =
            |of: &Weak<Version>, at: u32| of.as_ptr() == Arc::as_ptr(version) && at == index;
        made.iter().find(|(of, at, _)| is_it(of, *at)).map(|(.., substitute)| substitute.clone())
    }

    /// Makes a substitute for `version`, and says what it could not follow. This changes nothing yet.
    pub fn make_substitute(
        &self,
        version: &Version,
        index: u32,
    ) -> (Substitute, Option<ShaderError>) {
        let Some(group) = version.group(self.label(), index) else { return (None, None) };
        let (mut slots, mut buffers) = (self.group.slots.clone(), Vec::new());
        let (mut differs, mut error) = (false, None);
        for (entry, resource) in &mut slots {
            let (compiled, number) = (*entry, entry.binding);
            if group.is_widened {
                *entry = group.widen(compiled);
            }
            differs |= *entry != compiled;
            let Some((layout, variable)) = group.moved(number) else { continue };
            let buffer = match self.links.iter().find(|(binding, _)| *binding == number) {
                Some((_, link)) => {
                    let remapped = link.remapped(&self.group.device, layout);
                    buffers.push(remapped.clone());
                    remapped.buffer.clone()
                }
                None => {
                    let reason = format!(
                        "`{}` has another layout, and its buffer is not a `Uniform`",
                        variable.name
                    );
                    error = Some(restart(Some(variable), &reason));
                    self.zeros(entry, &resource.current(), layout.size())
                }
            };
            (*resource, differs) = (Replaceable::new(Owned::of(&buffer.as_entire_binding())), true);
        }
        let substitute = differs.then(|| {
            let group =
                RebuildableGroup::new(&self.group.device, self.group.label.as_deref(), slots);
            Arc::new(RemappedGroup { group, _buffers: buffers })
        });
        (substitute, error)
    }

    /// Keeps `substitute` for as long as `version` runs, and gives the uniforms their new controls.
    pub fn adopt(&self, version: &Arc<Version>, index: u32, substitute: Substitute) {
        let mut made = lock(&self.substitutes);
        made.retain(|(of, ..)| of.strong_count() > 0);
        made.push((Arc::downgrade(version), index, substitute));
        let Some(GroupVersion { uniforms, .. }) = version.group(self.label(), index) else {
            return;
        };
        for (binding, link) in &self.links {
            if let Some(layout) = uniforms.get(binding) {
                link.adopt(layout, version.revision);
            }
        }
    }

    /// What a shader reads in place of bytes in the wrong layout, with room for any dynamic offset.
    fn zeros(&self, entry: &wgpu::BindGroupLayoutEntry, old: &Owned, size: u64) -> wgpu::Buffer {
        let room = match (entry.ty, old) {
            (wgpu::BindingType::Buffer { has_dynamic_offset: true, .. }, Owned::Buffer(part)) => {
                part.buffer.size()
            }
            _ => 0,
        };
        self.group.device.create_buffer(&wgpu::BufferDescriptor {
            label: self.group.label.as_deref(),
            size: room + size,
            usage: wgpu::BufferUsages::UNIFORM,
            mapped_at_creation: false,
        })
    }
}
