//! What may fill each field of a generated group.

use std::{rc::Rc, sync::Arc};

use super::{Resource, Slots, Storage, Uniform, entry::Source};

/// Something that a generated group accepts where the shader declares a `Kind`.
///
/// | `Kind` | Accepted |
/// |---|---|
/// | [`Uniform<T>`] | itself, [`Slots<T>`], [`wgpu::Buffer`], [`wgpu::BufferBinding`] |
/// | [`Storage<T>`] | itself, [`Slots<T>`], [`wgpu::Buffer`], [`wgpu::BufferBinding`] |
/// | [`wgpu::TextureView`] | itself, [`Texture`](crate::Texture) |
/// | [`wgpu::Sampler`] | itself, [`Texture::sampler`](crate::Texture::sampler) |
/// | [`wgpu::ExternalTexture`], [`wgpu::Tlas`] | itself |
///
/// Only this crate implements the trait.
#[diagnostic::on_unimplemented(
    message = "the shader wants a `{Kind}` here, not a `{Self}`",
    label = "does not match the shader's declaration"
)]
pub trait Bind<Kind> {
    #[doc(hidden)]
    fn resource(&self) -> Resource<'_>;
}

macro_rules! binds {
    ($(<$($param:ident)?> $source:ty as $kind:ty: |$this:ident| $resource:expr;)*) => {$(
        impl<$($param)?> Bind<$kind> for $source {
            fn resource(&self) -> Resource<'_> {
                let $this = self;
                Resource(Source::Fixed($resource))
            }
        }
    )*};
}

impl<T> Bind<Self> for Uniform<T> {
    fn resource(&self) -> Resource<'_> {
        self.as_resource()
    }
}

binds! {
    <T> Slots<T> as Uniform<T>: |slots| slots.buffer().as_entire_binding();
    <T> wgpu::Buffer as Uniform<T>: |buffer| buffer.as_entire_binding();
    <T> wgpu::BufferBinding<'_> as Uniform<T>: |part| wgpu::BindingResource::Buffer(part.clone());
    <T> Storage<T> as Storage<T>: |storage| storage.buffer().as_entire_binding();
    <T> Slots<T> as Storage<T>: |slots| slots.buffer().as_entire_binding();
    <T> wgpu::Buffer as Storage<T>: |buffer| buffer.as_entire_binding();
    <T> wgpu::BufferBinding<'_> as Storage<T>: |part| wgpu::BindingResource::Buffer(part.clone());
    <> wgpu::TextureView as wgpu::TextureView: |view| wgpu::BindingResource::TextureView(view);
    <> wgpu::Sampler as wgpu::Sampler: |sampler| wgpu::BindingResource::Sampler(sampler);
    <> wgpu::ExternalTexture as wgpu::ExternalTexture: |texture| wgpu::BindingResource::ExternalTexture(texture);
    <> wgpu::Tlas as wgpu::Tlas: |structure| structure.as_binding();
}

// A `&dyn Bind` field does not dereference its argument as a `&wgpu::Buffer` field would.
macro_rules! binds_through {
    ($($pointer:ty),*) => {$(
        impl<Kind, B: Bind<Kind> + ?Sized> Bind<Kind> for $pointer {
            fn resource(&self) -> Resource<'_> {
                (**self).resource()
            }
        }
    )*};
}

binds_through!(&B, &mut B, Box<B>, Rc<B>, Arc<B>);
