//! Typed buffers and the bind groups that hold them.

mod bind;
mod filtering;
mod group;
mod growing;
mod index;
pub(crate) mod layout;
mod mirror;
pub(crate) mod needs;
mod pass;
mod replaceable;
mod slots;
mod storage;
mod uniform;
#[cfg(feature = "hot-reload")]
mod variant;
mod vertex;

pub use bind::{Bind, Resource};
pub use group::{BindGroup, DynamicBindGroup, create_dynamic_group, create_group};
pub use index::{Index, IndexBuffer};
pub use pass::{Pass, set_immediates};
pub(crate) use replaceable::{Owned, Replaceable};
pub use slots::Slots;
pub use storage::{Storage, StorageError};
pub use uniform::Uniform;
pub use vertex::{Vertex, VertexBuffer, vertex_buffer};
use wgpu::util::DeviceExt as _;
#[cfg(feature = "hot-reload")]
pub(crate) use {group::TrackedBindGroup, variant::Variant};

/// Creates a buffer, labelled after `T`, that can be written and copied from.
fn create_buffer<T>(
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
