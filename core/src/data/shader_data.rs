//! The trait of everything that a GPU buffer can hold.

use super::Literal;

/// A value with a layout in a GPU buffer.
///
/// Generated structs have it, and so do scalars, arrays and `Vec`s of them. Use it to fill a buffer
/// that you manage yourself. Outside a struct, an array of three scalars counts as a `vec3`.
///
/// Only generated code implements this trait.
pub trait ShaderData: Sized {
    /// The size in bytes, with one element in a runtime-sized array.
    const SIZE: usize;

    /// Bytes from one element to the next in a WGSL array of this type.
    #[doc(hidden)]
    const STRIDE: usize = Self::SIZE;

    #[doc(hidden)]
    const IS_SCALAR: bool = false;

    /// Whether a uniform's buffer must be a multiple of 16 bytes, as WebGL2 needs.
    #[doc(hidden)]
    const IS_PADDED: bool = false;

    /// The fewest bytes from which a value can be read.
    #[doc(hidden)]
    const FIXED_SIZE: usize = Self::SIZE;

    /// Writes the value at the start of `bytes`, leaving padding as it is. `strides` gives the
    /// stride of each level of array, outermost first; levels past its end follow WGSL.
    #[doc(hidden)]
    fn put(&self, bytes: &mut [u8], strides: &[usize]);

    /// The reverse of `put`. A runtime-sized array takes all the rest of `bytes`.
    #[doc(hidden)]
    fn take(bytes: &[u8], strides: &[usize]) -> Self;

    /// The value as Rust source.
    #[doc(hidden)]
    fn literal(&self) -> Literal;

    /// The value with the `@default`s that its type's own `Default` does not know.
    #[doc(hidden)]
    fn with_tags(self) -> Self {
        self
    }

    /// The bytes that this value fills, counting all elements of a runtime-sized array.
    fn byte_size(&self) -> usize {
        Self::SIZE
    }

    /// The value as the shader reads it, with zeros for padding.
    #[must_use]
    fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = vec![0; self.byte_size()];
        self.put(&mut bytes, &[]);
        bytes
    }

    /// Reads a value that a shader wrote, or gives `None` if `bytes` is too short.
    ///
    /// A number that an `@options` enum does not list reads as the enum's default.
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        (bytes.len() >= Self::FIXED_SIZE).then(|| Self::take(bytes, &[]))
    }
}
