//! Many values in one buffer, for a binding with a dynamic offset.

use std::ops::{Deref, DerefMut};

use tweakgen_core::__v1::put_all;

use super::mirror::MirroredBuffer;
use crate::ShaderData;

/// A fixed number of values in one buffer, for a binding under `@dynamic`.
///
/// It dereferences to `[T]`. Each value lies at an offset that the device accepts: pass
/// [`offset`](Self::offset) to [`DynamicBindGroup::set`](crate::DynamicBindGroup::set).
#[derive(Debug)]
pub struct Slots<T> {
    values: Vec<T>,
    stride: usize,
    mirror: MirroredBuffer,
    /// Whether the values have been borrowed mutably since the last upload.
    touched: bool,
}

impl<T: ShaderData> Slots<T> {
    /// Creates a buffer of `count` slots that hold the `@default` values.
    ///
    /// `T` must have a fixed size: a type with a runtime-sized array does not compile.
    pub fn new(device: &wgpu::Device, count: usize) -> Self
    where
        T: Default,
    {
        const { assert!(T::FIXED_SIZE == T::SIZE, "a slot cannot hold a runtime-sized array") };
        let limits = device.limits();
        let mut usage = wgpu::BufferUsages::UNIFORM;
        // WebGL has no storage buffers.
        usage.set(wgpu::BufferUsages::STORAGE, limits.max_storage_buffer_binding_size > 0);
        let alignment = limits
            .min_uniform_buffer_offset_alignment
            .max(limits.min_storage_buffer_offset_alignment);
        let stride = T::SIZE.next_multiple_of(alignment as usize);
        let values: Vec<T> =
            std::iter::repeat_with(|| T::default().with_tags()).take(count).collect();
        // Even with no slots the buffer must be large enough to bind.
        let size = stride * count.max(1);
        let mirror = MirroredBuffer::new::<T>(device, size, usage, |bytes| {
            put_all(&values, bytes, &[stride])
        });
        Self { values, stride, mirror, touched: false }
    }

    /// Writes the values to the buffer if their bytes have changed, and says whether it did.
    pub fn upload(&mut self, queue: &wgpu::Queue) -> bool {
        std::mem::take(&mut self.touched)
            && self.mirror.update(queue, |bytes| put_all(&self.values, bytes, &[self.stride]))
    }
}

impl<T> Slots<T> {
    /// The dynamic offset that selects a slot. wgpu refuses the offset of a slot past the end.
    pub fn offset(&self, slot: usize) -> wgpu::DynamicOffset {
        slot.saturating_mul(self.stride).try_into().unwrap_or(wgpu::DynamicOffset::MAX)
    }

    /// The buffer, for a bind group of your own.
    pub fn buffer(&self) -> &wgpu::Buffer {
        self.mirror.buffer()
    }
}

impl<T> Deref for Slots<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}

impl<T> DerefMut for Slots<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        self.touched = true;
        &mut self.values
    }
}
