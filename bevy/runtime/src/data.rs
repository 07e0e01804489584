//! The bytes of Bevy's vectors, matrices and colours.
//!
//! The core's `ShaderData` cannot be implemented for them here, and the core knows no Bevy.

use bevy::{
    color::{Color, ColorToComponents as _, LinearRgba, Srgba},
    math::{
        DMat2, DMat3, DMat4, DVec2, DVec3, DVec4, IVec2, IVec3, IVec4, Mat2, Mat3, Mat4, UVec2,
        UVec3, UVec4, Vec2, Vec3, Vec4,
    },
};
use tweakgen_core::{
    __v1::{Literal, boxed},
    ShaderData,
};

/// Marks a colour of which a shader has only red, green and blue.
pub enum Rgb {}

/// A type that is stored as the arrays that it converts to.
pub trait BevyData<Part = ()>: Sized {
    /// Those arrays.
    type Plain: ShaderData;

    /// The value's numbers.
    fn to_plain(&self) -> Self::Plain;

    /// The reverse of [`Self::to_plain`].
    fn from_plain(plain: &Self::Plain) -> Self;

    /// The value as Rust source.
    fn literal(&self) -> Literal;

    /// As in `ShaderData`.
    fn put(&self, bytes: &mut [u8], strides: &[usize]) {
        self.to_plain().put(bytes, strides);
    }

    /// As in `ShaderData`.
    fn take(bytes: &[u8], strides: &[usize]) -> Self {
        Self::from_plain(&ShaderData::take(bytes, strides))
    }
}

macro_rules! converted {
    ($part:ty, $to:ident, $from:ident($($borrow:tt)?):) => {};
    ($part:ty, $to:ident, $from:ident($($borrow:tt)?): $name:ident $plain:ty, $($rest:tt)*) => {
        impl BevyData<$part> for $name {
            type Plain = $plain;

            fn to_plain(&self) -> $plain {
                self.$to()
            }

            fn from_plain(plain: &$plain) -> Self {
                let numbers = *plain;
                Self::$from($($borrow)? numbers)
            }

            fn literal(&self) -> Literal {
                let call = concat!(stringify!($name), "::", stringify!($from), "(", $(stringify!($borrow))?);
                Literal::List(call, vec![self.$to().literal()], ")")
            }
        }
        converted!($part, $to, $from($($borrow)?): $($rest)*);
    };
}

converted!((), to_array, from_array():
    Vec2 [f32; 2], Vec3 [f32; 3], Vec4 [f32; 4], DVec2 [f64; 2], DVec3 [f64; 3], DVec4 [f64; 4],
    IVec2 [i32; 2], IVec3 [i32; 3], IVec4 [i32; 4], UVec2 [u32; 2], UVec3 [u32; 3], UVec4 [u32; 4],
);
converted!((), to_cols_array_2d, from_cols_array_2d(&):
    Mat2 [[f32; 2]; 2], Mat3 [[f32; 3]; 3], Mat4 [[f32; 4]; 4],
    DMat2 [[f64; 2]; 2], DMat3 [[f64; 3]; 3], DMat4 [[f64; 4]; 4],
);
converted!((), to_f32_array, from_f32_array(): LinearRgba [f32; 4], Srgba [f32; 4],);
converted!(Rgb, to_f32_array_no_alpha, from_f32_array_no_alpha(): LinearRgba [f32; 3], Srgba [f32; 3],);

impl<Part, T: BevyData<Part>, const N: usize> BevyData<Part> for [T; N] {
    type Plain = [T::Plain; N];

    fn to_plain(&self) -> Self::Plain {
        self.each_ref().map(T::to_plain)
    }

    fn from_plain(plain: &Self::Plain) -> Self {
        plain.each_ref().map(T::from_plain)
    }

    fn literal(&self) -> Literal {
        Literal::List("[", self.iter().map(T::literal).collect(), "]")
    }
}

/// An array too large for the stack.
impl<Part, T: BevyData<Part>, const N: usize> BevyData<Part> for Box<[T; N]> {
    type Plain = Box<[T::Plain; N]>;

    fn to_plain(&self) -> Self::Plain {
        boxed(|index| self[index].to_plain())
    }

    fn from_plain(plain: &Self::Plain) -> Self {
        boxed(|index| T::from_plain(&plain[index]))
    }

    fn literal(&self) -> Literal {
        Literal::List("Box::new([", self.iter().map(T::literal).collect(), "])")
    }
}

impl<Part, T: BevyData<Part>> BevyData<Part> for Vec<T> {
    type Plain = Vec<T::Plain>;

    fn to_plain(&self) -> Self::Plain {
        self.iter().map(T::to_plain).collect()
    }

    fn from_plain(plain: &Self::Plain) -> Self {
        plain.iter().map(T::from_plain).collect()
    }

    fn literal(&self) -> Literal {
        Literal::List("vec![", self.iter().map(T::literal).collect(), "]")
    }
}

/// A colour in a struct of the user's.
pub trait Rgba: Copy + From<Self::Edited> {
    /// The type whose numbers the panel edits.
    type Edited: From<Self> + BevyData<Plain = [f32; 4]>;

    /// Red, green, blue and alpha.
    fn numbers(&self) -> [f32; 4] {
        Self::Edited::from(*self).to_plain()
    }

    /// A `Color` keeps its space until it is edited itself.
    fn set_numbers(&mut self, numbers: [f32; 4]) {
        if numbers != self.numbers() {
            *self = Self::Edited::from_plain(&numbers).into();
        }
    }

    /// The value as Rust source.
    fn literal(&self) -> Literal {
        Literal::List("", vec![Self::Edited::from(*self).literal()], ".into()")
    }
}

impl Rgba for Color {
    type Edited = LinearRgba;
}

impl Rgba for LinearRgba {
    type Edited = Self;
}

impl Rgba for Srgba {
    type Edited = Self;
}
