//! A bind group as a reloaded shader needs it. The group itself stays as it was compiled, for the
//! pipelines that share it.

use std::sync::{Arc, Mutex, Weak};

use super::{Following, Owned, Replaceable};
use crate::{
    fault::Fault,
    live::{Link, Relaid, Version, lock, restart},
};

/// `None` where the group itself serves.
pub(crate) type Variant = Option<Arc<Following>>;

/// What a group keeps for hot reload.
#[derive(Debug, Default)]
pub(super) struct Variants {
    pub index: u32,
    /// The `Uniform`s that it binds, by `@binding`.
    pub links: Vec<(u32, Arc<Link>)>,
    pub made: Mutex<Vec<(Weak<Version>, Variant)>>,
    /// Those of a variant, which are kept up to date for as long as they are held.
    pub _buffers: Vec<Arc<Relaid>>,
}

impl Following {
    pub fn index(&self) -> u32 {
        self.variants.index
    }

    /// The one that has been adopted for `version`.
    pub fn variant(&self, version: &Arc<Version>) -> Option<Variant> {
        let made = lock(&self.variants.made);
        made.iter().find(|(of, _)| of.as_ptr() == Arc::as_ptr(version)).map(|(_, it)| it.clone())
    }

    /// Makes one for `version`, and says what it could not follow. This changes nothing yet.
    pub fn vary(&self, version: &Version, widen: bool) -> (Variant, Option<Fault>) {
        let (mut slots, mut buffers) = (self.slots.clone(), Vec::new());
        let (mut differs, mut fault) = (false, None);
        for (entry, resource) in &mut slots {
            let (compiled, place) = (*entry, (self.index(), entry.binding));
            if widen {
                *entry = version.widen(place.0, compiled);
            }
            differs |= *entry != compiled;
            let layout = version.uniforms.get(&place).filter(|layout| layout.has_moved);
            let Some((layout, variable)) = layout.zip(version.variable(place)) else { continue };
            let buffer = match self.variants.links.iter().find(|(binding, _)| *binding == place.1) {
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
    pub fn adopt(&self, version: &Arc<Version>, variant: Variant) {
        let mut made = lock(&self.variants.made);
        made.retain(|(of, _)| of.strong_count() > 0);
        made.push((Arc::downgrade(version), variant));
        for (binding, link) in &self.variants.links {
            version
                .uniforms
                .get(&(self.index(), *binding))
                .into_iter()
                .for_each(|it| link.adopt(it));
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
