//! Vectors, matrices and arrays, which are all arrays in Rust.

use super::{Literal, ShaderData};

/// The stride of an array of `T`, and the strides left for `T` itself.
#[inline]
fn split<T: ShaderData>(strides: &[usize]) -> (usize, &[usize]) {
    strides.split_first().map_or((T::STRIDE, strides), |(&stride, inner)| (stride, inner))
}

/// Writes `elements` as the array that starts at `bytes`.
#[inline]
pub fn put_all<T: ShaderData>(elements: &[T], bytes: &mut [u8], strides: &[usize]) {
    let (stride, inner) = split::<T>(strides);
    for (index, element) in elements.iter().enumerate() {
        element.put(&mut bytes[index * stride..], inner);
    }
}

#[inline]
fn take_one<T: ShaderData>(index: usize, bytes: &[u8], strides: &[usize]) -> T {
    let (stride, inner) = split::<T>(strides);
    T::take(&bytes[index * stride..], inner)
}

impl<T: ShaderData, const N: usize> ShaderData for [T; N] {
    const SIZE: usize = N * T::STRIDE;
    const STRIDE: usize = if N == 3 && T::IS_SCALAR { 4 * T::SIZE } else { Self::SIZE };

    #[inline]
    fn put(&self, bytes: &mut [u8], strides: &[usize]) {
        // Not `put_all`, which is shared by all lengths and so is seldom unrolled.
        let (stride, inner) = split::<T>(strides);
        for (index, element) in self.iter().enumerate() {
            element.put(&mut bytes[index * stride..], inner);
        }
    }

    #[inline]
    fn take(bytes: &[u8], strides: &[usize]) -> Self {
        std::array::from_fn(|index| take_one(index, bytes, strides))
    }

    fn literal(&self) -> Literal {
        Literal::List("[", self.iter().map(T::literal).collect(), "]")
    }
}

/// An array too large for the stack.
impl<T: ShaderData, const N: usize> ShaderData for Box<[T; N]> {
    const SIZE: usize = N * T::STRIDE;

    fn put(&self, bytes: &mut [u8], strides: &[usize]) {
        put_all(&**self, bytes, strides);
    }

    fn take(bytes: &[u8], strides: &[usize]) -> Self {
        boxed(|index| take_one(index, bytes, strides))
    }

    fn literal(&self) -> Literal {
        Literal::List("Box::new([", self.iter().map(T::literal).collect(), "])")
    }
}

/// A runtime-sized array.
impl<T: ShaderData> ShaderData for Vec<T> {
    const SIZE: usize = T::STRIDE;
    const FIXED_SIZE: usize = 0;

    fn put(&self, bytes: &mut [u8], strides: &[usize]) {
        put_all(self, bytes, strides);
    }

    fn take(bytes: &[u8], strides: &[usize]) -> Self {
        let count = bytes.len() / split::<T>(strides).0;
        (0..count).map(|index| take_one(index, bytes, strides)).collect()
    }

    fn byte_size(&self) -> usize {
        self.len() * T::STRIDE
    }

    fn literal(&self) -> Literal {
        Literal::List("vec![", self.iter().map(T::literal).collect(), "]")
    }
}

/// Builds an array on the heap without passing it through the stack.
pub fn boxed<T, const N: usize>(element: impl FnMut(usize) -> T) -> Box<[T; N]> {
    let elements: Box<[T]> = (0..N).map(element).collect();
    elements.try_into().unwrap_or_else(|_| unreachable!("N elements were collected"))
}
