//! What the plugin needs to know of a material, be it generated or mirrored.

use std::ops::Range;

use bevy::{
    asset::{Asset, AssetId, Handle, uuid_handle},
    ecs::component::Component,
    image::Image,
};
use tweakgen_core::__v1::Fields;

/// The fields of a material, inside the asset that has them.
pub trait LiveMaterial: Fields + Clone + Send + Sync + 'static {
    /// The material itself, or the one that it extends another to.
    type Asset: Asset;
    /// What gives an entity the asset.
    type Component: Component;

    /// Whether the plugin writes the `@auto` fields. A hand-written material has a system for that.
    const FILLS_AUTO: bool = false;
    /// The bytes of the shader's uniforms that it has fields for, unless it has them for all.
    const HELD: Option<&'static [Range<u32>]> = None;

    /// The fields inside an asset.
    fn of(asset: &Self::Asset) -> &Self;

    /// The same, for a change.
    fn of_mut(asset: &mut Self::Asset) -> &mut Self;

    /// The asset that an entity has.
    fn asset_id(component: &Self::Component) -> AssetId<Self::Asset>;

    /// The name and the value of each field that starts as [`no_image`].
    fn required_images(&self) -> Vec<(&'static str, &Handle<Image>)> {
        Vec::new()
    }
}

/// The shader of a material, as it was compiled.
pub struct MaterialShader {
    /// From the package's folder.
    pub path: &'static str,
    /// The asset paths of the shader and of the user's modules, each with a digest of its text.
    pub files: &'static [(&'static str, u64)],
    /// What the program relies on: each part in words, with a digest.
    pub interface: &'static [(&'static str, u64)],
    /// What the configuration has in place of its `@variants`.
    pub configured_variants: &'static [(&'static str, &'static [&'static str])],
}

/// An image that never loads, so that Bevy waits rather than bind a fallback of the wrong format.
pub fn no_image() -> Handle<Image> {
    uuid_handle!("74776561-6b67-656e-0000-000000000000")
}

/// Implements [`LiveMaterial`] for one kind of material, with further items.
#[doc(hidden)]
#[macro_export]
macro_rules! __live_material {
    ($name:ident, Extension, $($items:item)*) => {
        $crate::__live_material!(
            @impl $name, ::bevy::pbr::ExtendedMaterial<::bevy::pbr::StandardMaterial, Self>,
            ::bevy::pbr::MeshMaterial3d<Self::Asset>, [.extension], $($items)*
        );
    };
    ($name:ident, Mesh3d, $($items:item)*) => {
        $crate::__live_material!(@impl $name, Self, ::bevy::pbr::MeshMaterial3d<Self>, [], $($items)*);
    };
    ($name:ident, Mesh2d, $($items:item)*) => {
        $crate::__live_material!(@impl $name, Self, ::bevy::sprite_render::MeshMaterial2d<Self>, [], $($items)*);
    };
    ($name:ident, Ui, $($items:item)*) => {
        $crate::__live_material!(@impl $name, Self, ::bevy::ui_render::ui_material::MaterialNode<Self>, [], $($items)*);
    };
    (@impl $name:ident, $asset:ty, $component:ty, [$($inside:tt)*], $($items:item)*) => {
        impl $crate::__v1::LiveMaterial for $name {
            type Asset = $asset;
            type Component = $component;

            fn of(asset: &Self::Asset) -> &Self {
                &(*asset)$($inside)*
            }

            fn of_mut(asset: &mut Self::Asset) -> &mut Self {
                &mut (*asset)$($inside)*
            }

            fn asset_id(component: &Self::Component) -> ::bevy::asset::AssetId<Self::Asset> {
                component.0.id()
            }

            $($items)*
        }
    };
}
