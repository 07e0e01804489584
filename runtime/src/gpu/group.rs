//! Bind groups that know their index.

use super::{Pass, Resource};

/// A bind group that knows its `@group` index. A generated `Group0 { .. }.create(&device)` makes it.
#[derive(Clone, Debug)]
pub struct BindGroup {
    index: u32,
    group: wgpu::BindGroup,
}

impl BindGroup {
    /// Sets the group on a render pass, a compute pass or a bundle.
    pub fn set(&self, pass: &mut impl Pass) {
        pass.bind(self.index, &self.group, &[]);
    }

    /// The wgpu bind group.
    pub fn raw(&self) -> wgpu::BindGroup {
        self.group.clone()
    }
}

/// A bind group with `N` bindings under `@dynamic`.
#[derive(Clone, Debug)]
pub struct DynamicBindGroup<const N: usize>(BindGroup);

impl<const N: usize> DynamicBindGroup<N> {
    /// Sets the group with an offset for each dynamic binding, in the order of their `@binding`.
    pub fn set(&self, pass: &mut impl Pass, offsets: [wgpu::DynamicOffset; N]) {
        pass.bind(self.0.index, &self.0.group, &offsets);
    }

    /// The wgpu bind group.
    pub fn raw(&self) -> wgpu::BindGroup {
        self.0.raw()
    }
}

/// Creates a group from a resource for each entry of `layout`.
pub fn create_group(
    device: &wgpu::Device,
    index: u32,
    layout: &wgpu::BindGroupLayoutDescriptor<'_>,
    resources: &[Resource<'_>],
) -> BindGroup {
    let entries: Vec<_> = layout
        .entries
        .iter()
        .zip(resources)
        .map(|(slot, resource)| entry(slot, resource))
        .collect();
    let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: layout.label,
        layout: &device.create_bind_group_layout(layout),
        entries: &entries,
    });
    BindGroup { index, group }
}

/// Creates a group whose layout has `N` dynamic offsets.
pub fn create_dynamic_group<const N: usize>(
    device: &wgpu::Device,
    index: u32,
    layout: &wgpu::BindGroupLayoutDescriptor<'_>,
    resources: &[Resource<'_>],
) -> DynamicBindGroup<N> {
    DynamicBindGroup(create_group(device, index, layout, resources))
}

fn entry<'a>(
    slot: &wgpu::BindGroupLayoutEntry,
    resource: &Resource<'a>,
) -> wgpu::BindGroupEntry<'a> {
    let mut resource = resource.0.clone();
    // A dynamic offset moves a window over the buffer. A whole buffer would leave it no room.
    if let wgpu::BindingType::Buffer { has_dynamic_offset: true, min_binding_size, .. } = slot.ty
        && let wgpu::BindingResource::Buffer(part) = &mut resource
    {
        part.size = part.size.or(min_binding_size);
    }
    wgpu::BindGroupEntry { binding: slot.binding, resource }
}
