//! The macros through which generated structs and enums get their layout.

/// Implements `ShaderData` for a struct from its size and its fields' offsets.
///
/// After an offset, `by [..]` gives array strides and `as U32` the scalar behind a `bool`, and `via`
/// a trait with the methods of `ShaderData` for a type that this crate does not know.
/// `tail` names a runtime-sized last field with its offset and stride.
#[doc(hidden)]
#[macro_export]
macro_rules! __layout {
    (
        $name:ident, size $size:literal $(, tail $tail:tt at $start:literal by $step:literal)?
        $(; padded $padded:literal)? {
            $($field:tt: $offset:literal $(by $strides:tt)? $(as $scalar:ident)? $(via $via:path)?,)*
        }
    ) => {
        impl $crate::ShaderData for $name {
            const SIZE: usize = $size;
            $(const IS_PADDED: bool = $padded;)?

            #[inline]
            fn put(&self, bytes: &mut [u8], _: &[usize]) {
                // After this one check, the compiler drops those of the fields and joins their copies.
                ::core::assert!(bytes.len() >= <Self as $crate::ShaderData>::FIXED_SIZE);
                $($crate::__layout!(@put self.$field, &mut bytes[$offset..], $(by $strides)? $(as $scalar)? $(via $via)?);)*
            }

            #[inline]
            fn take(bytes: &[u8], _: &[usize]) -> Self {
                Self { $($field: $crate::__layout!(@take &bytes[$offset..], $(by $strides)? $(as $scalar)? $(via $via)?),)* }
            }

            // Inline, so that only a crate that shows the struct in a panel compiles this.
            #[inline]
            fn literal(&self) -> $crate::__v1::Literal {
                let fields = [$((stringify!($field), $crate::__layout!(@literal self.$field, $(as $scalar)? $(via $via)?))),*];
                $crate::__v1::Literal::Struct(stringify!($name), fields.into())
            }

            $(
                const FIXED_SIZE: usize = $start;

                fn byte_size(&self) -> usize {
                    $start + self.$tail.len() * $step
                }
            )?
        }
    };
    (@put $value:expr, $bytes:expr, as $scalar:ident) => {
        $crate::__v1::put_toggle($value, $crate::__v1::Scalar::$scalar, $bytes)
    };
    (@put $value:expr, $bytes:expr, by $strides:tt) => { $crate::ShaderData::put(&$value, $bytes, &$strides) };
    (@put $value:expr, $bytes:expr,) => { $crate::ShaderData::put(&$value, $bytes, &[]) };
    (@literal $value:expr, as $scalar:ident) => { $crate::__v1::Literal::Atom($crate::__v1::format!("{}", $value)) };
    (@literal $value:expr,) => { $crate::ShaderData::literal(&$value) };
    (@take $bytes:expr, as $scalar:ident) => { $crate::__v1::take_toggle($crate::__v1::Scalar::$scalar, $bytes) };
    (@take $bytes:expr, by $strides:tt) => { $crate::ShaderData::take($bytes, &$strides) };
    (@take $bytes:expr,) => { $crate::ShaderData::take($bytes, &[]) };
    (@put $value:expr, $bytes:expr, by $strides:tt via $via:path) => { <_ as $via>::put(&$value, $bytes, &$strides) };
    (@literal $value:expr, via $via:path) => { <_ as $via>::literal(&$value) };
    (@take $bytes:expr, by $strides:tt via $via:path) => { <_ as $via>::take($bytes, &$strides) };
}

/// Implements `ShaderData` for an `@options` enum, and its conversion to the shader's number.
#[doc(hidden)]
#[macro_export]
macro_rules! __options {
    ($name:ident as $scalar:ty $(; padded $padded:literal)? { $($variant:ident = $value:expr,)* }) => {
        impl ::core::convert::From<$name> for $scalar {
            #[inline]
            fn from(option: $name) -> Self {
                match option { $($name::$variant => $value,)* }
            }
        }

        impl $crate::ShaderData for $name {
            const SIZE: usize = <$scalar as $crate::ShaderData>::SIZE;
            $(const IS_PADDED: bool = $padded;)?

            #[inline]
            fn put(&self, bytes: &mut [u8], _: &[usize]) {
                $crate::ShaderData::put(&<$scalar as ::core::convert::From<_>>::from(*self), bytes, &[]);
            }

            fn take(bytes: &[u8], _: &[usize]) -> Self {
                let number: $scalar = $crate::ShaderData::take(bytes, &[]);
                $(if number == $value { return $name::$variant; })*
                ::core::default::Default::default()
            }

            #[inline]
            fn literal(&self) -> $crate::__v1::Literal {
                $crate::__v1::Literal::Atom($crate::__v1::format!("{}::{self:?}", stringify!($name)))
            }
        }
    };
}
