//! Bevy's `ShaderType` for bytes that tweakgen lays out.
//!
//! The derive knows no `bool` and no enum, and would work the offsets out a second time.

use std::num::NonZeroU64;

use bevy::render::render_resource::encase::{
    ShaderType,
    private::{AlignmentValue, BufferMut, Metadata, SizeValue, WriteInto, Writer},
};
use tweakgen_core::{
    __v1::{Fields, put_fields},
    ShaderData,
};

/// What `ShaderType` knows of a struct.
pub const fn struct_metadata(size: usize, alignment: u64) -> Metadata<()> {
    Metadata {
        alignment: AlignmentValue::new(alignment),
        has_uniform_min_alignment: true,
        min_size: SizeValue::new(size as u64),
        is_pod: false,
        extra: (),
    }
}

/// The size of a value in a buffer, in which a runtime-sized array has at least one element.
pub fn padded_size<T: ShaderData + ShaderType>(value: &T) -> NonZeroU64 {
    let size = T::METADATA.alignment().round_up(value.byte_size() as u64);
    NonZeroU64::new(size).map_or(T::min_size(), |size| size.max(T::min_size()))
}

/// Writes all of a value's [`padded_size`].
pub fn write_padded<T: ShaderData + ShaderType>(value: &T, writer: &mut Writer<impl BufferMut>) {
    let mut bytes = value.to_bytes();
    bytes.resize(padded_size(value).get() as usize, 0);
    writer.write_slice(&bytes);
}

/// Implements `ShaderType` for a generated struct.
#[doc(hidden)]
#[macro_export]
macro_rules! __shader_type {
    ($name:ident, align $alignment:literal) => {
        $crate::__shader_type!($name, align $alignment, runtime-sized);

        impl $crate::__v1::encase::ShaderSize for $name {}
    };
    ($name:ident, align $alignment:literal, runtime-sized) => {
        const _: () = {
            use $crate::__v1::encase::private as encase;

            impl encase::ShaderType for $name {
                type ExtraMetadata = ();
                const METADATA: encase::Metadata<()> =
                    $crate::__v1::struct_metadata(<Self as $crate::ShaderData>::SIZE, $alignment);

                fn size(&self) -> ::core::num::NonZeroU64 {
                    $crate::__v1::padded_size(self)
                }
            }

            impl encase::WriteInto for $name {
                fn write_into<__Buffer: encase::BufferMut>(&self, writer: &mut encase::Writer<__Buffer>) {
                    $crate::__v1::write_padded(self, writer);
                }
            }
        };
    };
}

/// One uniform among the bytes of a material, for `AsBindGroup`.
pub struct UniformBytes<const START: usize, const SIZE: usize>(Vec<u8>);

impl<M: Fields, const START: usize, const SIZE: usize> From<&M> for UniformBytes<START, SIZE> {
    fn from(material: &M) -> Self {
        let mut all = vec![0; M::BYTES];
        put_fields(material, &mut all);
        Self(all)
    }
}

impl<const START: usize, const SIZE: usize> ShaderType for UniformBytes<START, SIZE> {
    type ExtraMetadata = ();
    const METADATA: Metadata<()> = struct_metadata(SIZE, 16);
}

impl<const START: usize, const SIZE: usize> WriteInto for UniformBytes<START, SIZE> {
    fn write_into<B: BufferMut>(&self, writer: &mut Writer<B>) {
        writer.write_slice(&self.0[START..][..SIZE]);
    }
}
