//! Storage buffers.

use bevy::{
    app::App,
    asset::{Assets, Handle, uuid::Uuid},
    render::{
        render_resource::encase::{ShaderType, StorageBuffer, internal::WriteInto},
        storage::ShaderBuffer,
    },
};
use tweakgen_core::ShaderData;

use crate::version;

/// The asset for a storage buffer of a material, from a generated struct, a `Vec` of them, or any
/// other `ShaderType`.
///
/// ```ignore
/// material.lamps = buffers.add(tweakgen::shader_buffer(&vec![Lamp::default(); 8]));
/// ```
pub fn shader_buffer(contents: &(impl ShaderType + WriteInto)) -> ShaderBuffer {
    let mut buffer = StorageBuffer::new(Vec::new());
    buffer.write(contents).expect("a `Vec` grows to any size");
    version::shader_buffer(buffer.into_inner())
}

/// The buffer that a material has at first. Without one, Bevy would draw nothing and say nothing.
pub fn default_buffer(id: u64) -> Handle<ShaderBuffer> {
    Uuid::from_u64_pair(u64::from_be_bytes(*b"tweakgen"), id).into()
}

/// Gives a [`default_buffer`] its contents.
pub fn add_default_buffer(
    app: &mut App,
    id: u64,
    value: impl ShaderData,
    strides: &[usize],
    size: usize,
) {
    let mut bytes = vec![0; size.next_multiple_of(size_of::<u32>())];
    value.put(&mut bytes, strides);
    if let Some(mut buffers) = app.world_mut().get_resource_mut::<Assets<ShaderBuffer>>() {
        // Only an index can be out of date, and this is a UUID.
        let _ = buffers.insert(&default_buffer(id), version::shader_buffer(bytes));
    }
}
