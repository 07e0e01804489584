//! One value in a uniform buffer.

use std::ops::{Deref, DerefMut};

use tweakgen_core::__v1::Visitor;

use super::{BindGroup, Resource, entry::Source, layout, mirror::MirroredBuffer};
use crate::{ShaderData, Tweak, hot_reload::UniformLink};

/// A value together with the uniform buffer that holds it.
///
/// It dereferences to `T`: set fields as on any struct, then [`upload`](Self::upload).
#[derive(Debug)]
pub struct Uniform<T> {
    value: T,
    mirror: MirroredBuffer,
    /// Whether the value has been borrowed mutably since the last upload.
    touched: bool,
    link: UniformLink,
}

impl<T: ShaderData> Uniform<T> {
    /// Creates a buffer that holds the `@default` values.
    pub fn new(device: &wgpu::Device) -> Self
    where
        T: Default,
    {
        Self::with_value(device, T::default().with_tags())
    }

    /// Creates a buffer that holds `value`. A type with a runtime-sized array does not compile.
    pub fn with_value(device: &wgpu::Device, value: T) -> Self {
        Self::with_usage(device, value, wgpu::BufferUsages::empty())
    }

    /// Creates a buffer that has a further use, such as `VERTEX` or `INDIRECT`.
    pub fn with_usage(device: &wgpu::Device, value: T, usage: wgpu::BufferUsages) -> Self {
        const { assert!(T::FIXED_SIZE == T::SIZE, "a uniform cannot hold a runtime-sized array") };
        let encode = |bytes: &mut [u8]| value.put(bytes, &[]);
        let size = if T::IS_PADDED { T::SIZE.next_multiple_of(16) } else { T::SIZE };
        let mirror =
            MirroredBuffer::new::<T>(device, size, usage | wgpu::BufferUsages::UNIFORM, encode);
        Self { link: UniformLink::new(mirror.sent()), value, mirror, touched: false }
    }

    /// The layout of a group that has only such a uniform, at `@binding(0)` and for every stage.
    pub const LAYOUT: wgpu::BindGroupLayoutDescriptor<'static> = wgpu::BindGroupLayoutDescriptor {
        label: Some("tweakgen::Uniform"),
        entries: &[layout::entry(
            0,
            wgpu::ShaderStages::VERTEX_FRAGMENT.union(wgpu::ShaderStages::COMPUTE),
            layout::uniform(T::SIZE as u64),
        )],
    };

    /// Creates a group with [`LAYOUT`](Self::LAYOUT), for a shader that has no generated module.
    pub fn bind_group(&self, device: &wgpu::Device, index: u32) -> BindGroup {
        super::create_group(device, index, &Self::LAYOUT, &[self.as_resource()])
    }

    /// Writes the value to the buffer if its bytes have changed, and says whether it did.
    #[inline]
    pub fn upload(&mut self, queue: &wgpu::Queue) -> bool {
        std::mem::take(&mut self.touched) && self.send(queue)
    }

    #[inline]
    fn send(&mut self, queue: &wgpu::Queue) -> bool {
        let (is_reloaded, mut remapped_changed) = (self.link.is_reloaded(), false);
        let changed = self.mirror.update(queue, |bytes| {
            self.value.put(bytes, &[]);
            remapped_changed = is_reloaded && self.link.upload(queue, bytes);
        });
        if changed && !is_reloaded {
            self.link.note(self.mirror.sent());
        }
        changed || remapped_changed
    }
}

impl<T> Uniform<T> {
    pub(super) fn as_resource(&self) -> Resource<'_> {
        Resource(Source::Uniform(self.buffer(), &self.link))
    }

    /// The buffer, for a bind group of your own. A hot reload never changes its layout.
    pub fn buffer(&self) -> &wgpu::Buffer {
        self.mirror.buffer()
    }
}

impl<T: Tweak> Tweak for Uniform<T> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        self.touched = true;
        self.link.visit(&mut self.value, visitor);
    }
}

impl<T> Deref for Uniform<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Uniform<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.touched = true;
        &mut self.value
    }
}
