//! Bind groups that know their index.

use std::borrow::Cow;

use super::{Pass, Resource, entry::Source};
use crate::{
    Reloading,
    hot_reload::{self, TrackedBindGroup},
    resource::{Owned, RebuildableGroup, Replaceable, entry},
};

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
    Tracked(TrackedBindGroup),
}

impl BindGroup {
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
    pub fn matching<P>(&self, shader: &Reloading<P>) -> Cow<'_, Self> {
        if let Group::Tracked(group) = &self.group
            && let Some(matched) = shader.session().and_then(|session| group.matching(session))
        {
            return Cow::Owned(Self { index: self.index, group: Group::Tracked(matched) });
        }
        Cow::Borrowed(self)
    }

    /// The wgpu bind group as it is now.
    pub fn raw(&self) -> wgpu::BindGroup {
        match &self.group {
            Group::Fixed(group) => group.clone(),
            Group::Tracked(group) => {
                group.note_raw_use();
                group.current(self.index)
            }
        }
    }

    fn set_with(&self, pass: &mut impl Pass, index: u32, offsets: &[wgpu::DynamicOffset]) {
        match &self.group {
            Group::Fixed(group) => pass.bind(index, group, offsets),
            Group::Tracked(group) => pass.bind(index, &group.current(index), offsets),
        }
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
    let fixed = slots.clone().map(|(slot, resource)| match &resource.0 {
        // Under hot reload any group may have to be made again.
        _ if hot_reload::IS_ON => None,
        Source::Fixed(resource) => Some(entry(slot, resource.clone())),
        Source::Uniform(buffer, _) => Some(entry(slot, buffer.as_entire_binding())),
        Source::Replaceable(_) => None,
    });
    if let Some(entries) = &fixed.collect::<Option<Vec<_>>>() {
        let (label, layout) = (layout.label, &device.create_bind_group_layout(layout));
        let descriptor = wgpu::BindGroupDescriptor { label, layout, entries };
        return BindGroup { index, group: Group::Fixed(device.create_bind_group(&descriptor)) };
    }
    let mut links = Vec::new();
    let kept = slots.map(|(slot, resource)| match resource.0 {
        Source::Fixed(ref resource) => (*slot, Replaceable::new(Owned::of(resource))),
        Source::Replaceable(shared) => (*slot, shared.clone()),
        Source::Uniform(buffer, link) => {
            links.push((slot.binding, link.clone()));
            (*slot, Replaceable::new(Owned::of(&buffer.as_entire_binding())))
        }
    });
    let group = RebuildableGroup::new(device, layout.label, kept.collect());
    BindGroup { index, group: Group::Tracked(TrackedBindGroup::new(group, index, links)) }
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
