//! Typed buffers and the bind groups that hold them.

mod bind;
mod group;
pub(crate) mod layout;
mod mirror;
mod pass;
mod replaceable;
mod slots;
mod storage;
mod uniform;
#[cfg(feature = "hot-reload")]
mod variant;

pub use bind::{Bind, Resource};
pub use group::{BindGroup, DynamicBindGroup, create_dynamic_group, create_group};
pub use pass::{Pass, set_immediates};
pub(crate) use replaceable::{Owned, Replaceable};
pub use slots::Slots;
pub use storage::{Storage, StorageError};
pub use uniform::Uniform;
use wgpu::util::DeviceExt as _;
#[cfg(feature = "hot-reload")]
pub(crate) use {group::Following, variant::Variant};

use crate::{ShaderData, data};

/// The generated struct of a vertex input. Only generated code implements this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the generated struct of a vertex input",
    note = "outside such a struct, a `[f32; 3]` would take 16 bytes; fill the buffer yourself"
)]
pub trait Vertex: ShaderData {}

/// Creates a buffer that holds `vertices` as their generated `layout` describes them.
pub fn vertex_buffer<V: Vertex>(device: &wgpu::Device, vertices: &[V]) -> wgpu::Buffer {
    let mut bytes = vec![0; vertices.len() * V::STRIDE];
    data::put_all(vertices, &mut bytes, &[]);
    create_buffer::<V>(device, &bytes, wgpu::BufferUsages::VERTEX)
}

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
