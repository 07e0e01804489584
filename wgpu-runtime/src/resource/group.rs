//! A bind group that is made again when one of its resources has been replaced.

use std::sync::{Mutex, PoisonError};

use super::{Replaceable, replaceable::Lists};

/// A group with all that it needs to make itself again.
#[derive(Debug)]
pub(crate) struct RebuildableGroup {
    pub device: wgpu::Device,
    pub label: Option<String>,
    pub slots: Vec<(wgpu::BindGroupLayoutEntry, Replaceable)>,
    layout: wgpu::BindGroupLayout,
    /// With the sum of its resources' versions, which any replacement raises.
    latest: Mutex<Option<(u64, wgpu::BindGroup)>>,
}

impl RebuildableGroup {
    pub fn new(
        device: &wgpu::Device,
        label: Option<&str>,
        slots: Vec<(wgpu::BindGroupLayoutEntry, Replaceable)>,
    ) -> Self {
        let entries: Vec<_> = slots.iter().map(|(entry, _)| *entry).collect();
        let group = Self {
            device: device.clone(),
            label: label.map(str::to_owned),
            layout: device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                label,
                entries: &entries,
            }),
            slots,
            latest: Mutex::new(None),
        };
        // wgpu then reports a resource that does not fit here and now, as in any other group.
        group.current();
        group
    }

    pub fn current(&self) -> wgpu::BindGroup {
        let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let version = self.slots.iter().map(|(_, resource)| resource.version()).sum();
        latest.take_if(|(built_at, _)| *built_at != version);
        latest.get_or_insert_with(|| (version, self.build())).1.clone()
    }

    fn build(&self) -> wgpu::BindGroup {
        let resources: Vec<_> = self.slots.iter().map(|(_, it)| it.current()).collect();
        let mut lists: Vec<_> = resources.iter().map(|_| Lists::default()).collect();
        let entries: Vec<_> = (self.slots.iter().zip(&resources).zip(&mut lists))
            .map(|(((slot, _), resource), lists)| entry(slot, resource.binding(slot.ty, lists)))
            .collect();
        self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: self.label.as_deref(),
            layout: &self.layout,
            entries: &entries,
        })
    }
}

pub(crate) fn entry<'a>(
    slot: &wgpu::BindGroupLayoutEntry,
    mut resource: wgpu::BindingResource<'a>,
) -> wgpu::BindGroupEntry<'a> {
    // A dynamic offset moves a window over the buffer. A whole buffer would leave it no room.
    if let wgpu::BindingType::Buffer { has_dynamic_offset: true, min_binding_size, .. } = slot.ty
        && let wgpu::BindingResource::Buffer(part) = &mut resource
    {
        part.size = part.size.or(min_binding_size);
    }
    wgpu::BindGroupEntry { binding: slot.binding, resource }
}
