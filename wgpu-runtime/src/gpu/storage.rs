//! A typed storage buffer.

use std::{error::Error, fmt, marker::PhantomData, sync::mpsc};

use super::copy_size;
use crate::ShaderData;

/// A storage buffer that holds a `T`.
///
/// Shaders write to it, so it keeps no copy of the value: [`read`](Self::read) asks the GPU.
/// A runtime-sized array is a `Vec`, whose length is fixed when the buffer is created.
#[derive(Debug)]
pub struct Storage<T> {
    buffer: wgpu::Buffer,
    /// The bytes of the value. The buffer is larger where a binding must be.
    size: usize,
    holds: PhantomData<fn() -> T>,
}

impl<T: ShaderData> Storage<T> {
    /// Creates a buffer that holds `value`.
    pub fn new(device: &wgpu::Device, value: &T) -> Self {
        Self::with_usage(device, value, wgpu::BufferUsages::empty())
    }

    /// Creates a buffer that has a further use, such as `VERTEX` or `INDIRECT`.
    pub fn with_usage(device: &wgpu::Device, value: &T, usage: wgpu::BufferUsages) -> Self {
        let buffer = super::create_buffer::<T>(
            device,
            &Self::encode(value),
            usage | wgpu::BufferUsages::STORAGE,
        );
        Self { buffer, size: value.byte_size(), holds: PhantomData }
    }

    /// Replaces the contents.
    ///
    /// # Errors
    /// If the value's runtime-sized array has another length than the buffer's.
    pub fn write(&self, queue: &wgpu::Queue, value: &T) -> Result<(), StorageError> {
        if value.byte_size() != self.size {
            return Err(StorageError::Size { buffer: self.size, value: value.byte_size() });
        }
        queue.write_buffer(&self.buffer, 0, &Self::encode(value));
        Ok(())
    }

    /// Waits for the work submitted so far and returns the contents.
    ///
    /// A browser cannot wait: there, map a copy of [`buffer`](Self::buffer) and use
    /// [`ShaderData::from_bytes`].
    ///
    /// # Errors
    /// If the device is lost or cannot wait.
    pub fn read(&self, device: &wgpu::Device, queue: &wgpu::Queue) -> Result<T, StorageError> {
        let copy = device.create_buffer(&wgpu::BufferDescriptor {
            label: Some("tweakgen read-back"),
            size: self.buffer.size(),
            usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        let mut encoder = device.create_command_encoder(&Default::default());
        encoder.copy_buffer_to_buffer(&self.buffer, 0, &copy, 0, None);
        queue.submit([encoder.finish()]);

        let (sender, mapped) = mpsc::channel();
        // The receiver is gone only if this call has already failed.
        copy.map_async(wgpu::MapMode::Read, .., move |result| drop(sender.send(result)));
        device.poll(wgpu::PollType::wait_indefinitely()).map_err(StorageError::read)?;
        // Another thread's poll may still be running the callback, but a browser never would.
        let result =
            if cfg!(target_family = "wasm") { mapped.try_recv().ok() } else { mapped.recv().ok() };
        result.unwrap_or(Err(wgpu::BufferAsyncError)).map_err(StorageError::read)?;
        let bytes = crate::version::mapped_range(&copy).map_err(StorageError::read)?;
        Ok(T::take(&bytes[..self.size], &[]))
    }

    fn encode(value: &T) -> Vec<u8> {
        let mut bytes = vec![0; copy_size(value.byte_size().max(T::SIZE))];
        value.put(&mut bytes, &[]);
        bytes
    }
}

impl<T> Storage<T> {
    /// The buffer, for other uses and for a binding of another type.
    pub fn buffer(&self) -> &wgpu::Buffer {
        &self.buffer
    }
}

/// Why a [`Storage`] could not be written or read.
#[derive(Debug)]
#[non_exhaustive]
pub enum StorageError {
    /// The value and the buffer differ in size.
    #[non_exhaustive]
    Size {
        /// The bytes that the buffer was created with.
        buffer: usize,
        /// The bytes of the value.
        value: usize,
    },
    /// wgpu could not map the contents.
    #[non_exhaustive]
    Read(Box<dyn Error + Send + Sync>),
}

impl StorageError {
    fn read(cause: impl Error + Send + Sync + 'static) -> Self {
        Self::Read(Box::new(cause))
    }
}

impl fmt::Display for StorageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Size { buffer, value } => write!(
                f,
                "the value has {value} bytes and the buffer {buffer}; create a new `Storage` for another length"
            ),
            Self::Read(cause) => write!(f, "the buffer could not be read back: {cause}"),
        }
    }
}

impl Error for StorageError {}
