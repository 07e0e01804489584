//! A buffer of indices that knows their format.

use tweakgen_core::__v1::put_all;

use super::growing::GrowingBuffer;
use crate::ShaderData;

/// `u16` or `u32`. Only this crate implements the trait.
pub trait Index: ShaderData + Sealed {
    #[doc(hidden)]
    const FORMAT: wgpu::IndexFormat;
}

pub trait Sealed {}

impl Sealed for u16 {}
impl Sealed for u32 {}

impl Index for u16 {
    const FORMAT: wgpu::IndexFormat = wgpu::IndexFormat::Uint16;
}

impl Index for u32 {
    const FORMAT: wgpu::IndexFormat = wgpu::IndexFormat::Uint32;
}

/// Indices, with the format and the count that a draw needs.
///
/// ```ignore
/// let indices = IndexBuffer::new(&device, &[0_u16, 1, 2, 2, 1, 3]);
/// indices.set(&mut pass);
/// pass.draw_indexed(0..indices.count(), 0, 0..1);
/// ```
#[derive(Debug)]
pub struct IndexBuffer {
    buffer: GrowingBuffer,
    format: wgpu::IndexFormat,
    count: u32,
}

impl IndexBuffer {
    /// Creates a buffer that holds `indices`, which may be none.
    pub fn new<I: Index>(device: &wgpu::Device, indices: &[I]) -> Self {
        Self::with_usage(device, indices, wgpu::BufferUsages::empty())
    }

    /// Creates a buffer that has a further use, such as `STORAGE`.
    pub fn with_usage<I: Index>(
        device: &wgpu::Device,
        indices: &[I],
        usage: wgpu::BufferUsages,
    ) -> Self {
        let usage = usage | wgpu::BufferUsages::INDEX;
        let encode = |bytes: &mut [u8]| put_all(indices, bytes, &[]);
        let buffer = GrowingBuffer::new::<Self>(device, usage, size_of_val(indices), encode);
        Self { buffer, format: I::FORMAT, count: indices.len() as u32 }
    }

    /// Replaces the contents. If they do not fit, [`buffer`](Self::buffer) is a new one afterwards.
    pub fn write<I: Index>(&mut self, queue: &wgpu::Queue, indices: &[I]) {
        let encode = |bytes: &mut [u8]| put_all(indices, bytes, &[]);
        self.buffer.write::<Self>(queue, size_of_val(indices), encode);
        (self.format, self.count) = (I::FORMAT, indices.len() as u32);
    }

    /// Sets the buffer on a pass, with its format.
    pub fn set(&self, pass: &mut wgpu::RenderPass<'_>) {
        pass.set_index_buffer(self.slice(), self.format);
    }

    /// How many indices it holds.
    pub fn count(&self) -> u32 {
        self.count
    }

    /// That of the indices that it holds.
    pub fn format(&self) -> wgpu::IndexFormat {
        self.format
    }

    /// The contents, for a render bundle.
    pub fn slice(&self) -> wgpu::BufferSlice<'_> {
        self.buffer.slice()
    }

    /// The buffer, which may be larger than its contents.
    pub fn buffer(&self) -> &wgpu::Buffer {
        self.buffer.buffer()
    }
}
