//! What wgpu 30 and later have in common.

/// An element of `VertexState::buffers`.
pub type VertexSlot<'a> = Option<wgpu::VertexBufferLayout<'a>>;

/// A slot with a buffer.
pub const fn vertex_slot(layout: wgpu::VertexBufferLayout<'_>) -> VertexSlot<'_> {
    Some(layout)
}

/// A slot that the shader does not read.
pub const UNUSED_SLOT: VertexSlot<'static> = None;

pub fn mapped_range(buffer: &wgpu::Buffer) -> Result<wgpu::BufferView, wgpu::MapRangeError> {
    buffer.get_mapped_range(..)
}

/// Raises one field of a `wgpu::Limits` to at least a value.
#[doc(hidden)]
#[macro_export]
macro_rules! __raise_limit {
    ($limits:ident, $field:ident, $least:literal) => {
        $limits.$field = ::core::cmp::max($limits.$field, $least)
    };
}
