//! What differs in Bevy 0.20.

use bevy::render::storage::ShaderBuffer;

#[cfg(reads_shaders)]
pub const SERIES: &str = "0.20";

pub fn shader_buffer(bytes: Vec<u8>) -> ShaderBuffer {
    ShaderBuffer::new(bytes, Default::default())
}

/// `Material2d::specialize`.
#[doc(hidden)]
#[macro_export]
macro_rules! __specialize_2d {
    (|$descriptor:ident, $key:ident| $body:expr) => {
        $crate::__specialize!(
            @mesh ::bevy::sprite_render::Material2dPipeline, ::bevy::sprite_render::Material2dKey<Self>,
            |$descriptor, $key| $body
        );
    };
}
