//! A material's `@variants`, as controls and as Bevy's shader defs.

use bevy::{render::render_resource::RenderPipelineDescriptor, shader::ShaderDefVal};
use tweakgen_core::__v1::{Reader, Writer};

/// A name of `@variants`, or a define of the configuration, which has one value.
pub struct Define {
    /// As the shader spells it.
    pub name: &'static str,
    /// At least one.
    pub values: &'static [ShaderDef],
}

/// One value of a [`Define`].
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "the names say it")]
pub enum ShaderDef {
    Flag(bool),
    Int(i32),
    UInt(u32),
}

impl Define {
    /// A control holds the position of a value, but a toggle is 1 for `true` in either order. This
    /// converts both ways.
    fn convert(&self, number: usize) -> usize {
        match self.values {
            [ShaderDef::Flag(true), ShaderDef::Flag(_)] => usize::from(number == 0),
            values => number.min(values.len() - 1),
        }
    }
}

/// The position of each define's value in the variant at `index`. The first define varies slowest.
fn positions(defines: &[Define], index: usize) -> impl Iterator<Item = (&Define, usize)> {
    let count: usize = defines.iter().map(|define| define.values.len()).product();
    defines.iter().scan(count, move |step, define| {
        *step /= define.values.len();
        Some((define, index / *step % define.values.len()))
    })
}

/// Writes a `u32` for each define that varies.
pub fn store_variant(defines: &[Define], index: usize, to: &mut Writer<'_>, at: usize) {
    let varying = positions(defines, index).filter(|(define, _)| define.values.len() > 1);
    for ((define, position), at) in varying.zip((at..).step_by(size_of::<u32>())) {
        to.put(at, define.convert(position) as u32, &[]);
    }
}

/// The reverse of [`store_variant`].
pub fn load_variant(defines: &[Define], from: &Reader<'_>, at: usize) -> usize {
    let varying = defines.iter().filter(|define| define.values.len() > 1);
    varying.zip((at..).step_by(size_of::<u32>())).fold(0, |index, (define, at)| {
        index * define.values.len() + define.convert(from.take::<u32>(at, &[]) as usize)
    })
}

/// Gives both stages the shader defs of the variant at `index`.
pub fn add_shader_defs(pipeline: &mut RenderPipelineDescriptor, defines: &[Define], index: usize) {
    for (define, position) in positions(defines, index) {
        let name = define.name.into();
        let def = match define.values[position] {
            // `#ifdef` holds for a def that is false.
            ShaderDef::Flag(false) => continue,
            ShaderDef::Flag(true) => ShaderDefVal::Bool(name, true),
            ShaderDef::Int(number) => ShaderDefVal::Int(name, number),
            ShaderDef::UInt(number) => ShaderDefVal::UInt(name, number),
        };
        if let Some(fragment) = &mut pipeline.fragment {
            fragment.shader_defs.push(def.clone());
        }
        pipeline.vertex.shader_defs.push(def);
    }
}

/// The method `specialize` of each kind of material. With `variant`, the bind group's data chooses
/// among the defines.
#[doc(hidden)]
#[macro_export]
macro_rules! __specialize {
    ($kind:ident, $defines:ident) => {
        $crate::__specialize!(@$kind |pipeline, _key| $crate::__v1::add_shader_defs(pipeline, $defines, 0));
    };
    ($kind:ident, $defines:ident, variant) => {
        $crate::__specialize!(
            @$kind |pipeline, key| $crate::__v1::add_shader_defs(pipeline, $defines, key.bind_group_data.index())
        );
    };
    (@Mesh3d $($closure:tt)*) => {
        $crate::__specialize!(
            @mesh ::bevy::pbr::MaterialPipeline, ::bevy::pbr::MaterialPipelineKey<Self>, $($closure)*
        );
    };
    (@Extension $($closure:tt)*) => {
        $crate::__specialize!(
            @mesh ::bevy::pbr::MaterialExtensionPipeline, ::bevy::pbr::MaterialExtensionKey<Self>, $($closure)*
        );
    };
    (@Mesh2d $($closure:tt)*) => {
        $crate::__specialize_2d!($($closure)*);
    };
    (@Ui |$descriptor:ident, $key:ident| $body:expr) => {
        fn specialize(
            $descriptor: &mut ::bevy::render::render_resource::RenderPipelineDescriptor,
            $key: ::bevy::ui_render::ui_material::UiMaterialKey<Self>,
        ) {
            $body
        }
    };
    (@mesh $pipeline:ty, $key_type:ty, |$descriptor:ident, $key:ident| $body:expr) => {
        fn specialize(
            _: &$pipeline,
            $descriptor: &mut ::bevy::render::render_resource::RenderPipelineDescriptor,
            _: &::bevy::mesh::MeshVertexBufferLayoutRef,
            $key: $key_type,
        ) -> ::core::result::Result<(), ::bevy::render::render_resource::SpecializedMeshPipelineError> {
            Ok($body)
        }
    };
}
