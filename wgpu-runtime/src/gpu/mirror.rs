//! A buffer that remembers its bytes, so that only changes are sent.

/// A GPU buffer with a copy of what it holds.
#[derive(Debug)]
pub(super) struct MirroredBuffer {
    buffer: wgpu::Buffer,
    sent: Box<[u8]>,
    /// Where the next contents are encoded, kept so that an upload does not allocate.
    next: Box<[u8]>,
    /// The word that changed last. Often it is a time, and one look at it then settles each frame.
    busy_word: usize,
}

impl MirroredBuffer {
    pub fn new<T>(
        device: &wgpu::Device,
        size: usize,
        usage: wgpu::BufferUsages,
        encode: impl FnOnce(&mut [u8]),
    ) -> Self {
        let mut bytes = vec![0; super::copy_size(size)].into_boxed_slice();
        encode(&mut bytes);
        Self {
            buffer: super::create_buffer::<T>(device, &bytes, usage),
            sent: bytes.clone(),
            next: bytes,
            busy_word: 0,
        }
    }

    pub fn buffer(&self) -> &wgpu::Buffer {
        &self.buffer
    }

    pub fn sent(&self) -> &[u8] {
        &self.sent
    }

    /// Sends what `encode` writes if the buffer holds something else, and says whether it did.
    #[inline]
    pub fn update(&mut self, queue: &wgpu::Queue, encode: impl FnOnce(&mut [u8])) -> bool {
        encode(&mut self.next);
        let (old, new) = (self.sent.as_chunks::<4>().0, self.next.as_chunks::<4>().0);
        let changed = old.get(self.busy_word) != new.get(self.busy_word) || self.find_busy_word();
        if changed {
            queue.write_buffer(&self.buffer, 0, &self.next);
            std::mem::swap(&mut self.next, &mut self.sent);
        }
        changed
    }

    /// Says whether any word differs.
    #[inline(never)]
    fn find_busy_word(&mut self) -> bool {
        let differs = self.next != self.sent;
        if differs {
            let mut words = self.sent.as_chunks::<4>().0.iter().zip(self.next.as_chunks::<4>().0);
            self.busy_word = words.position(|(old, new)| old != new).unwrap_or(0);
        }
        differs
    }
}
