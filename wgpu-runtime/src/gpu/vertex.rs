//! Buffers of vertices and instances.

use std::marker::PhantomData;

use tweakgen_core::__v1::put_all;

use super::growing::GrowingBuffer;
use crate::ShaderData;

/// The generated struct of a vertex input. Only generated code implements this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the generated struct of a vertex input",
    note = "outside such a struct, a `[f32; 3]` would take 16 bytes; fill the buffer yourself"
)]
pub trait Vertex: ShaderData {
    #[doc(hidden)]
    const VERTEX_STRIDE: usize = Self::STRIDE;
}

/// Creates a buffer that holds `vertices` as their generated `layout` describes them.
pub fn vertex_buffer<V: Vertex>(device: &wgpu::Device, vertices: &[V]) -> wgpu::Buffer {
    let mut bytes = vec![0; vertices.len() * V::VERTEX_STRIDE];
    encode(vertices)(&mut bytes);
    super::create_buffer::<V>(device, &bytes, wgpu::BufferUsages::VERTEX)
}

/// Vertices or instances that may change, in number too.
///
/// ```ignore
/// let mut trees = VertexBuffer::new(&device, &placements);
/// trees.write(&queue, &visible);
/// pass.set_vertex_buffer(1, trees.slice());
/// pass.draw(0..3, 0..trees.count());
/// ```
#[derive(Debug)]
pub struct VertexBuffer<V> {
    buffer: GrowingBuffer,
    count: u32,
    holds: PhantomData<fn() -> V>,
}

impl<V: Vertex> VertexBuffer<V> {
    /// Creates a buffer that holds `vertices`, which may be none.
    pub fn new(device: &wgpu::Device, vertices: &[V]) -> Self {
        Self::with_usage(device, vertices, wgpu::BufferUsages::empty())
    }

    /// Creates a buffer that has a further use, such as `STORAGE`.
    pub fn with_usage(device: &wgpu::Device, vertices: &[V], usage: wgpu::BufferUsages) -> Self {
        let (usage, length) =
            (usage | wgpu::BufferUsages::VERTEX, vertices.len() * V::VERTEX_STRIDE);
        let buffer = GrowingBuffer::new::<V>(device, usage, length, encode(vertices));
        Self { buffer, count: vertices.len() as u32, holds: PhantomData }
    }

    /// Replaces the contents. If they do not fit, [`buffer`](Self::buffer) is a new one afterwards.
    pub fn write(&mut self, queue: &wgpu::Queue, vertices: &[V]) {
        self.buffer.write::<V>(queue, vertices.len() * V::VERTEX_STRIDE, encode(vertices));
        self.count = vertices.len() as u32;
    }
}

impl<V> VertexBuffer<V> {
    /// How many vertices or instances it holds.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// The contents, for `set_vertex_buffer`.
    pub fn slice(&self) -> wgpu::BufferSlice<'_> {
        self.buffer.slice()
    }

    /// The buffer, which may be larger than its contents.
    pub fn buffer(&self) -> &wgpu::Buffer {
        self.buffer.buffer()
    }
}

fn encode<V: Vertex>(vertices: &[V]) -> impl FnOnce(&mut [u8]) {
    |bytes| put_all(vertices, bytes, &[V::VERTEX_STRIDE])
}
