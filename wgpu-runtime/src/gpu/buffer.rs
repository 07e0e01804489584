//! What all buffers have in common.

use wgpu::util::DeviceExt as _;

/// Creates a buffer, labelled after `T`, that can be written and copied from.
pub(super) fn create_buffer<T>(
    device: &wgpu::Device,
    contents: &[u8],
    usage: wgpu::BufferUsages,
) -> wgpu::Buffer {
    device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: Some(std::any::type_name::<T>()),
        contents,
        usage: usage | wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::COPY_SRC,
    })
}

/// Rounds a size up to what wgpu can copy.
pub(super) const fn copy_size(size: usize) -> usize {
    size.next_multiple_of(wgpu::COPY_BUFFER_ALIGNMENT as usize)
}
