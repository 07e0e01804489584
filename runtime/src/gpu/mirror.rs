//! A buffer that remembers its bytes, so that only changes are sent.

/// A GPU buffer with a copy of what it holds.
#[derive(Debug)]
pub(super) struct MirroredBuffer {
    buffer: wgpu::Buffer,
    sent: Vec<u8>,
    /// Where the next contents are encoded, kept so that an upload does not allocate.
    next: Vec<u8>,
}

impl MirroredBuffer {
    pub fn new<T>(
        device: &wgpu::Device,
        size: usize,
        usage: wgpu::BufferUsages,
        encode: impl FnOnce(&mut [u8]),
    ) -> Self {
        let mut bytes = vec![0; crate::data::copy_size(size)];
        encode(&mut bytes);
        Self {
            buffer: super::create_buffer::<T>(device, &bytes, usage),
            sent: bytes.clone(),
            next: bytes,
        }
    }

    pub fn buffer(&self) -> &wgpu::Buffer {
        &self.buffer
    }

    #[cfg(feature = "hot-reload")]
    pub fn sent(&self) -> &[u8] {
        &self.sent
    }

    /// Sends what `encode` writes if the buffer holds something else, and says whether it did.
    #[inline]
    pub fn update(&mut self, queue: &wgpu::Queue, encode: impl FnOnce(&mut [u8])) -> bool {
        encode(&mut self.next);
        let changed = self.next != self.sent;
        if changed {
            queue.write_buffer(&self.buffer, 0, &self.next);
            std::mem::swap(&mut self.next, &mut self.sent);
        }
        changed
    }
}
