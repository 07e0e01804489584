//! A bind group as a reloaded shader needs it. The group itself stays as it was compiled, for the
//! pipelines that share it.

use std::sync::{
    Arc, Mutex, Weak,
    atomic::{AtomicU64, Ordering},
};

use super::{Owned, Replaceable, TrackedBindGroup};
use crate::{
    fault::ShaderError,
    live::{GroupVersion, Link, RemappedBuffer, Tracker, Version, lock, registry, restart},
};

/// `None` where the group itself serves.
pub(crate) type Variant = Option<Arc<TrackedBindGroup>>;

/// What a group keeps for hot reload.
#[derive(Debug, Default)]
pub(super) struct Variants {
    pub index: u32,
    /// The `Uniform`s that it binds, by `@binding`.
    pub links: Vec<(u32, Arc<Link>)>,
    /// Each with the index at which it is set.
    pub made: Mutex<Vec<(Weak<Version>, u32, Variant)>>,
    /// The [frame](registry::frame) in which `raw` was last called, or 0.
    pub raw_use: AtomicU64,
    /// Those of a variant, which are kept up to date for as long as they are held.
    pub _buffers: Vec<Arc<RemappedBuffer>>,
}

impl TrackedBindGroup {
    pub fn index(&self) -> u32 {
        self.variants.index
    }

    pub fn label(&self) -> &str {
        self.label.as_deref().unwrap_or_default()
    }

    /// That of the `reloading_all` which it follows.
    pub(super) fn package_tracker(&self) -> Option<Arc<Tracker>> {
        registry::package_tracker(&self.device, self.label())
    }

    pub(super) fn note_raw_use(&self) {
        self.variants.raw_use.store(registry::frame(), Ordering::Relaxed);
    }

    /// Whether `raw` has been called, but not since `frame`. Its result may then have been kept.
    pub fn has_kept_raw(&self, frame: u64) -> bool {
        (1..frame).contains(&self.variants.raw_use.load(Ordering::Relaxed))
    }

    /// The one that has been adopted for `version`.
    pub fn variant(&self, version: &Arc<Version>, index: u32) -> Option<Variant> {
        let made = lock(&self.variants.made);
        let is_it =
            |of: &Weak<Version>, at: u32| of.as_ptr() == Arc::as_ptr(version) && at == index;
        made.iter().find(|(of, at, _)| is_it(of, *at)).map(|(.., variant)| variant.clone())
    }

    /// Makes one for `version`, and says what it could not follow. This changes nothing yet.
    pub fn vary(&self, version: &Version, index: u32) -> (Variant, Option<ShaderError>) {
        let Some(group) = version.group(self.label(), index) else { return (None, None) };
        let (mut slots, mut buffers) = (self.slots.clone(), Vec::new());
        let (mut differs, mut fault) = (false, None);
        for (entry, resource) in &mut slots {
            let (compiled, number) = (*entry, entry.binding);
            if group.is_widened {
                *entry = group.widen(compiled);
            }
            differs |= *entry != compiled;
            let Some((layout, variable)) = group.moved(number) else { continue };
            let buffer = match self.variants.links.iter().find(|(binding, _)| *binding == number) {
                Some((_, link)) => {
                    let relaid = link.relaid(&self.device, layout);
                    buffers.push(relaid.clone());
                    relaid.buffer.clone()
                }
                None => {
                    let reason = format!(
                        "`{}` has another layout, and its buffer is not a `Uniform`",
                        variable.name
                    );
                    fault = Some(restart(Some(variable), &reason));
                    self.zeros(entry, &resource.current(), layout.size())
                }
            };
            (*resource, differs) = (Replaceable::new(Owned::of(&buffer.as_entire_binding())), true);
        }
        let variant = differs.then(|| {
            let entries: Vec<_> = slots.iter().map(|(entry, _)| *entry).collect();
            let layout =
                wgpu::BindGroupLayoutDescriptor { label: self.label.as_deref(), entries: &entries };
            let variants = Variants { _buffers: buffers, ..Variants::default() };
            Self { variants, ..Self::new(&self.device, &layout, slots) }.checked()
        });
        (variant, fault)
    }

    /// Keeps `variant` for as long as `version` runs, and gives the uniforms their new controls.
    pub fn adopt(&self, version: &Arc<Version>, index: u32, variant: Variant) {
        let mut made = lock(&self.variants.made);
        made.retain(|(of, ..)| of.strong_count() > 0);
        made.push((Arc::downgrade(version), index, variant));
        let Some(GroupVersion { uniforms, .. }) = version.group(self.label(), index) else {
            return;
        };
        for (binding, link) in &self.variants.links {
            uniforms.get(binding).into_iter().for_each(|it| link.adopt(it, version.revision));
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
        self.device.create_buffer(&wgpu::BufferDescriptor {
            label: self.label.as_deref(),
            size: room + size,
            usage: wgpu::BufferUsages::UNIFORM,
            mapped_at_creation: false,
        })
    }
}
