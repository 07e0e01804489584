//! The types of glam and mint, stored as the arrays that they convert to.

use super::ShaderData;

macro_rules! stored_as {
    ($(<$($param:ident)?> $ty:ty: $array:ty, $to_array:expr, $from_array:expr, $open:expr, $close:expr;)*) => {$(
        impl<$($param: ShaderData + Copy)?> ShaderData for $ty {
            const SIZE: usize = <$array>::SIZE;
            const STRIDE: usize = <$array>::STRIDE;

            #[inline]
            fn put(&self, bytes: &mut [u8], strides: &[usize]) {
                let array: $array = $to_array(self);
                array.put(bytes, strides);
            }

            #[inline]
            fn take(bytes: &[u8], strides: &[usize]) -> Self {
                $from_array(<$array>::take(bytes, strides))
            }

            fn literal(&self) -> crate::data::Literal {
                let array: $array = $to_array(self);
                crate::data::Literal::List($open, vec![array.literal()], $close)
            }
        }
    )*};
}

#[cfg(feature = "glam")]
mod glam_types {
    use super::ShaderData;

    macro_rules! vectors {
        ($($scalar:ty: $two:ident $three:ident $four:ident),*) => {$(stored_as! {
            <> glam::$two: [$scalar; 2], Self::to_array, Self::from_array, "", ".into()";
            <> glam::$three: [$scalar; 3], Self::to_array, Self::from_array, "", ".into()";
            <> glam::$four: [$scalar; 4], Self::to_array, Self::from_array, "", ".into()";
        })*};
    }

    macro_rules! matrices {
        ($($name:ident: $scalar:ty, $side:literal);*) => {$(stored_as! {
            <> glam::$name: [[$scalar; $side]; $side],
                Self::to_cols_array_2d, |columns| Self::from_cols_array_2d(&columns),
                concat!("glam::", stringify!($name), "::from_cols_array_2d(&"), ")";
        })*};
    }

    vectors!(f32: Vec2 Vec3 Vec4, f64: DVec2 DVec3 DVec4, i32: IVec2 IVec3 IVec4, u32: UVec2 UVec3 UVec4);
    matrices!(Mat2: f32, 2; Mat3: f32, 3; Mat4: f32, 4; DMat2: f64, 2; DMat3: f64, 3; DMat4: f64, 4);
}

#[cfg(feature = "mint")]
mod mint_types {
    use super::ShaderData;

    macro_rules! converted {
        ($($name:ident: $array:ty),*) => {$(stored_as! {
            <T> mint::$name<T>: $array, |value: &Self| (*value).into(), Self::from, "", ".into()";
        })*};
    }

    // mint names a matrix by rows, then columns; WGSL the other way round.
    converted!(
        Vector2: [T; 2], Vector3: [T; 3], Vector4: [T; 4],
        ColumnMatrix2: [[T; 2]; 2], ColumnMatrix2x3: [[T; 2]; 3], ColumnMatrix2x4: [[T; 2]; 4],
        ColumnMatrix3x2: [[T; 3]; 2], ColumnMatrix3: [[T; 3]; 3], ColumnMatrix3x4: [[T; 3]; 4],
        ColumnMatrix4x2: [[T; 4]; 2], ColumnMatrix4x3: [[T; 4]; 3], ColumnMatrix4: [[T; 4]; 4]
    );
}
