//! Bind groups that know their index.

use std::{
    borrow::Cow,
    sync::{Arc, Mutex, PoisonError},
};

use super::{Owned, Pass, Replaceable, Resource, bind::Source, replaceable::Lists};
use crate::Reloading;

/// A bind group that knows its `@group` index. A generated `Group0 { .. }.create(&device)` makes it.
///
/// It follows a [`Texture`](crate::Texture) that it binds: [`set`](Self::set) always has the present picture.
#[derive(Clone, Debug)]
pub struct BindGroup {
    index: u32,
    group: Group,
    /// The pipelines that `matching` has tied it to.
    #[cfg(feature = "hot-reload")]
    tracker: Option<Arc<crate::live::Tracker>>,
}

#[derive(Clone, Debug)]
enum Group {
    Fixed(wgpu::BindGroup),
    TrackedBindGroup(Arc<TrackedBindGroup>),
}

impl BindGroup {
    fn new(index: u32, group: Group) -> Self {
        Self {
            index,
            group,
            #[cfg(feature = "hot-reload")]
            tracker: None,
        }
    }

    /// Sets the group on a render pass, a compute pass or a bundle.
    pub fn set(&self, pass: &mut impl Pass) {
        self.set_with(pass, self.index, &[]);
    }

    /// Sets the group where another shader has the same layout, as `share = true` brings about:
    /// `camera.set_at(&mut pass, sky::Group0::INDEX)`.
    pub fn set_at(&self, pass: &mut impl Pass, index: u32) {
        self.set_with(pass, index, &[]);
    }

    /// The group as the present pipelines of one module's `reloading` need it:
    /// `group.matching(&shader).set(&mut pass)`. Call it each time; it is cheap.
    /// Those of `reloading_all` need no such call.
    #[inline]
    #[must_use = "call `set` on it"]
    #[cfg_attr(not(feature = "hot-reload"), expect(unused_variables, reason = "nothing reloads"))]
    pub fn matching<P>(&self, shader: &Reloading<P>) -> Cow<'_, Self> {
        #[cfg(feature = "hot-reload")]
        if let Some(tracker) = shader.session().and_then(|session| session.tracker_to_match()) {
            return Cow::Owned(Self { tracker: Some(tracker.clone()), ..self.clone() });
        }
        Cow::Borrowed(self)
    }

    /// The wgpu bind group as it is now.
    pub fn raw(&self) -> wgpu::BindGroup {
        match &self.group {
            Group::Fixed(group) => group.clone(),
            Group::TrackedBindGroup(following) => {
                #[cfg(feature = "hot-reload")]
                following.note_raw_use();
                self.current(following, self.index)
            }
        }
    }

    fn set_with(&self, pass: &mut impl Pass, index: u32, offsets: &[wgpu::DynamicOffset]) {
        match &self.group {
            Group::Fixed(group) => pass.bind(index, group, offsets),
            Group::TrackedBindGroup(following) => {
                pass.bind(index, &self.current(following, index), offsets)
            }
        }
    }

    #[cfg_attr(not(feature = "hot-reload"), expect(unused_variables, reason = "nothing reloads"))]
    fn current(&self, following: &Arc<TrackedBindGroup>, index: u32) -> wgpu::BindGroup {
        #[cfg(feature = "hot-reload")]
        if let Some(tracker) = self.tracker.clone().or_else(|| following.package_tracker())
            && let Some(variant) = tracker.variant_of(following, index)
        {
            return variant.current();
        }
        following.current()
    }
}

/// A bind group with `N` bindings under `@dynamic`.
#[derive(Clone, Debug)]
pub struct DynamicBindGroup<const N: usize>(BindGroup);

impl<const N: usize> DynamicBindGroup<N> {
    /// Sets the group with an offset for each dynamic binding, in the order of their `@binding`.
    pub fn set(&self, pass: &mut impl Pass, offsets: [wgpu::DynamicOffset; N]) {
        self.0.set_with(pass, self.0.index, &offsets);
    }

    /// As [`BindGroup::set_at`].
    pub fn set_at(&self, pass: &mut impl Pass, index: u32, offsets: [wgpu::DynamicOffset; N]) {
        self.0.set_with(pass, index, &offsets);
    }

    /// As [`BindGroup::matching`].
    #[inline]
    #[must_use = "call `set` on it"]
    pub fn matching<P>(&self, shader: &Reloading<P>) -> Cow<'_, Self> {
        match self.0.matching(shader) {
            Cow::Borrowed(_) => Cow::Borrowed(self),
            Cow::Owned(variant) => Cow::Owned(Self(variant)),
        }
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
    if cfg!(debug_assertions) {
        for (slot, resource) in slots.clone() {
            if let Source::Fixed(resource) = &resource.0 {
                super::filtering::advise(device, layout.label, slot, resource);
            }
        }
    }
    // Under hot reload any group may have to be made again.
    let fixed = slots.clone().map(|(slot, resource)| match &resource.0 {
        Source::Fixed(it) if !cfg!(feature = "hot-reload") => Some(entry(slot, it.clone())),
        _ => None,
    });
    if let Some(entries) = &fixed.collect::<Option<Vec<_>>>() {
        let (label, layout) = (layout.label, &device.create_bind_group_layout(layout));
        let descriptor = wgpu::BindGroupDescriptor { label, layout, entries };
        return BindGroup::new(index, Group::Fixed(device.create_bind_group(&descriptor)));
    }
    #[cfg(feature = "hot-reload")]
    let mut variants = super::variant::Variants { index, ..Default::default() };
    let kept = slots.map(|(slot, resource)| match resource.0 {
        Source::Fixed(ref resource) => (*slot, Replaceable::new(Owned::of(resource))),
        Source::Replaceable(shared) => (*slot, shared.clone()),
        #[cfg(feature = "hot-reload")]
        Source::Uniform(buffer, link) => {
            variants.links.push((slot.binding, link.clone()));
            (*slot, Replaceable::new(Owned::of(&buffer.as_entire_binding())))
        }
    });
    let following = TrackedBindGroup::new(device, layout, kept.collect());
    #[cfg(feature = "hot-reload")]
    let following = TrackedBindGroup { variants, ..following };
    let following = following.checked();
    #[cfg(feature = "hot-reload")]
    crate::live::registry::note_group(device, &following);
    BindGroup::new(index, Group::TrackedBindGroup(following))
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
pub(crate) struct TrackedBindGroup {
    pub(super) device: wgpu::Device,
    pub(super) label: Option<String>,
    pub(super) layout: wgpu::BindGroupLayout,
    pub(super) slots: Vec<(wgpu::BindGroupLayoutEntry, Replaceable)>,
    /// With the sum of its resources' versions, which any replacement raises.
    pub(super) latest: Mutex<Option<(u64, wgpu::BindGroup)>>,
    #[cfg(feature = "hot-reload")]
    pub(super) variants: super::variant::Variants,
}

impl TrackedBindGroup {
    pub(super) fn new(
        device: &wgpu::Device,
        layout: &wgpu::BindGroupLayoutDescriptor<'_>,
        slots: Vec<(wgpu::BindGroupLayoutEntry, Replaceable)>,
    ) -> Self {
        Self {
            device: device.clone(),
            label: layout.label.map(str::to_owned),
            layout: device.create_bind_group_layout(layout),
            slots,
            latest: Mutex::new(None),
            #[cfg(feature = "hot-reload")]
            variants: Default::default(),
        }
    }

    /// Has wgpu report a resource that does not fit here and now, as in any other group.
    pub(super) fn checked(self) -> Arc<Self> {
        self.current();
        Arc::new(self)
    }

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
