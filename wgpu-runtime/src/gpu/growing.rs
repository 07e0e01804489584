//! A buffer whose contents may change in length.

use super::copy_size;

/// It is replaced by a larger one when its contents no longer fit.
#[derive(Debug)]
pub(crate) struct GrowingBuffer {
    device: wgpu::Device,
    buffer: wgpu::Buffer,
    /// Kept so that a write does not allocate.
    bytes: Vec<u8>,
    /// The bytes of the contents, without the padding that a copy needs.
    length: usize,
}

impl GrowingBuffer {
    /// It is labelled after `T`.
    pub fn new<T>(
        device: &wgpu::Device,
        usage: wgpu::BufferUsages,
        length: usize,
        encode: impl FnOnce(&mut [u8]),
    ) -> Self {
        let mut bytes = vec![0; padded(length)];
        encode(&mut bytes);
        let buffer = super::create_buffer::<T>(device, &bytes, usage);
        Self { device: device.clone(), buffer, bytes: Vec::new(), length }
    }

    pub fn write<T>(&mut self, queue: &wgpu::Queue, length: usize, encode: impl FnOnce(&mut [u8])) {
        self.bytes.clear();
        self.bytes.resize(padded(length), 0);
        encode(&mut self.bytes);
        self.length = length;
        let needed = self.bytes.len() as u64;
        if needed > self.buffer.size() {
            let doubled = (2 * self.buffer.size()).min(self.device.limits().max_buffer_size);
            self.buffer = self.device.create_buffer(&wgpu::BufferDescriptor {
                label: Some(std::any::type_name::<T>()),
                size: needed.max(doubled),
                usage: self.buffer.usage(),
                mapped_at_creation: false,
            });
        }
        queue.write_buffer(&self.buffer, 0, &self.bytes);
    }

    pub fn buffer(&self) -> &wgpu::Buffer {
        &self.buffer
    }

    /// Only the contents, so that wgpu refuses a draw past their end.
    pub fn slice(&self) -> wgpu::BufferSlice<'_> {
        self.buffer.slice(..if self.length == 0 { padded(0) } else { self.length } as u64)
    }
}

/// wgpu sets no empty buffer on a pass.
fn padded(length: usize) -> usize {
    copy_size(length.max(1))
}
