//! Numbers and toggles.

use half::f16;
use tweakgen_schema::Scalar;

use super::{Literal, ShaderData};

macro_rules! scalars {
    ($($ty:ty),*) => {$(
        impl ShaderData for $ty {
            const SIZE: usize = size_of::<Self>();
            const IS_SCALAR: bool = true;

            #[inline]
            fn put(&self, bytes: &mut [u8], _: &[usize]) {
                bytes[..Self::SIZE].copy_from_slice(&self.to_le_bytes());
            }

            #[inline]
            fn take(bytes: &[u8], _: &[usize]) -> Self {
                Self::from_le_bytes(std::array::from_fn(|index| bytes[index]))
            }

            fn literal(&self) -> Literal {
                Literal::number(stringify!($ty), format!("{self:?}"))
            }
        }
    )*};
}

scalars!(f16, f32, f64, i8, i16, i32, i64, u8, u16, u32, u64);

/// A `bool` of GLSL, which takes four bytes.
impl ShaderData for bool {
    const SIZE: usize = 4;
    const IS_SCALAR: bool = true;

    #[inline]
    fn put(&self, bytes: &mut [u8], _: &[usize]) {
        put_toggle(*self, Scalar::Bool, bytes);
    }

    #[inline]
    fn take(bytes: &[u8], _: &[usize]) -> Self {
        take_toggle(Scalar::Bool, bytes)
    }

    fn literal(&self) -> Literal {
        Literal::Atom(self.to_string())
    }
}

/// Writes a `@toggle` as the 0 or 1 of the type that the shader declares.
#[inline]
pub fn put_toggle(on: bool, scalar: Scalar, bytes: &mut [u8]) {
    scalar.write(f64::from(on), bytes);
}

/// Reads a `@toggle`: anything but zero is on.
#[inline]
pub fn take_toggle(scalar: Scalar, bytes: &[u8]) -> bool {
    scalar.read(bytes) != 0.0
}
