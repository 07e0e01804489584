//! What differs in Bevy 0.19.

use bevy::render::storage::ShaderBuffer;

#[cfg(reads_shaders)]
pub const SERIES: &str = "0.19";

pub fn shader_buffer(bytes: Vec<u8>) -> ShaderBuffer {
    ShaderBuffer::new(&bytes, Default::default())
}

/// `Material2d::specialize`.
#[doc(hidden)]
#[macro_export]
macro_rules! __specialize_2d {
    (|$descriptor:ident, $key:ident| $body:expr) => {
        fn specialize(
            $descriptor: &mut ::bevy::render::render_resource::RenderPipelineDescriptor,
            _: &::bevy::mesh::MeshVertexBufferLayoutRef,
            $key: ::bevy::sprite_render::Material2dKey<Self>,
        ) -> ::core::result::Result<(), ::bevy::render::render_resource::SpecializedMeshPipelineError> {
            Ok($body)
        }
    };
}
