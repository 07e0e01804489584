//! Bind groups that know their index.

use std::sync::{Arc, Mutex, PoisonError};

use super::{Owned, Pass, Replaceable, Resource, bind::Source, replaceable::Lists};

/// A bind group that knows its `@group` index. A generated `Group0 { .. }.create(&device)` makes it.
///
/// It follows a [`Texture`](crate::Texture) that it binds: [`set`](Self::set) always has the present picture.
#[derive(Clone, Debug)]
pub struct BindGroup {
    index: u32,
    group: Group,
}

#[derive(Clone, Debug)]
enum Group {
    Fixed(wgpu::BindGroup),
    Following(Arc<Following>),
}

impl BindGroup {
    /// Sets the group on a render pass, a compute pass or a bundle.
    pub fn set(&self, pass: &mut impl Pass) {
        self.set_with(pass, &[]);
    }

    /// The wgpu bind group as it is now.
    pub fn raw(&self) -> wgpu::BindGroup {
        match &self.group {
            Group::Fixed(group) => group.clone(),
            Group::Following(following) => following.current(),
        }
    }

    fn set_with(&self, pass: &mut impl Pass, offsets: &[wgpu::DynamicOffset]) {
        match &self.group {
            Group::Fixed(group) => pass.bind(self.index, group, offsets),
            Group::Following(following) => pass.bind(self.index, &following.current(), offsets),
        }
    }
}

/// A bind group with `N` bindings under `@dynamic`.
#[derive(Clone, Debug)]
pub struct DynamicBindGroup<const N: usize>(BindGroup);

impl<const N: usize> DynamicBindGroup<N> {
    /// Sets the group with an offset for each dynamic binding, in the order of their `@binding`.
    pub fn set(&self, pass: &mut impl Pass, offsets: [wgpu::DynamicOffset; N]) {
        self.0.set_with(pass, &offsets);
    }

    /// The wgpu bind group as it is now.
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
    let slots = layout.entries.iter().zip(resources);
    let fixed = slots.clone().map(|(slot, resource)| match &resource.0 {
        Source::Fixed(resource) => Some(entry(slot, resource.clone())),
        Source::Replaceable(_) => None,
    });
    let (label, layout) = (layout.label, device.create_bind_group_layout(layout));
    if let Some(entries) = &fixed.collect::<Option<Vec<_>>>() {
        let descriptor = wgpu::BindGroupDescriptor { label, layout: &layout, entries };
        return BindGroup { index, group: Group::Fixed(device.create_bind_group(&descriptor)) };
    }
    let keep = |resource: &Resource<'_>| match &resource.0 {
        Source::Fixed(resource) => Replaceable::new(Owned::of(resource)),
        Source::Replaceable(shared) => Replaceable::clone(shared),
    };
    let following = Following {
        device: device.clone(),
        label: label.map(str::to_owned),
        layout,
        slots: slots.map(|(slot, resource)| (*slot, keep(resource))).collect(),
        latest: Mutex::new(None),
    };
    // A resource that does not fit is reported here, as in any other group.
    following.current();
    BindGroup { index, group: Group::Following(Arc::new(following)) }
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

/// A group with a replaceable resource, and all that it needs to make itself again.
#[derive(Debug)]
struct Following {
    device: wgpu::Device,
    label: Option<String>,
    layout: wgpu::BindGroupLayout,
    slots: Vec<(wgpu::BindGroupLayoutEntry, Replaceable)>,
    /// With the sum of its resources' versions, which any replacement raises.
    latest: Mutex<Option<(u64, wgpu::BindGroup)>>,
}

impl Following {
    fn current(&self) -> wgpu::BindGroup {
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

fn entry<'a>(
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
