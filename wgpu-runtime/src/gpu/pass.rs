//! The three wgpu encoders that take bind groups, as one.

use super::copy_size;
use crate::ShaderData;

/// A [`wgpu::RenderPass`], a [`wgpu::ComputePass`] or a [`wgpu::RenderBundleEncoder`].
///
/// Only this crate implements the trait.
pub trait Pass: Sealed {
    #[doc(hidden)]
    fn bind(&mut self, index: u32, group: &wgpu::BindGroup, offsets: &[wgpu::DynamicOffset]);

    #[doc(hidden)]
    fn immediates(&mut self, bytes: &[u8]);
}

pub trait Sealed {}

macro_rules! passes {
    ($($pass:ident),*) => {$(
        impl Sealed for wgpu::$pass<'_> {}

        impl Pass for wgpu::$pass<'_> {
            fn bind(&mut self, index: u32, group: &wgpu::BindGroup, offsets: &[wgpu::DynamicOffset]) {
                self.set_bind_group(index, group, offsets);
            }

            fn immediates(&mut self, bytes: &[u8]) {
                self.set_immediates(0, bytes);
            }
        }
    )*};
}

passes!(RenderPass, ComputePass, RenderBundleEncoder);

/// Sets the immediates of a pass. It runs once a draw, so it stays off the heap.
pub fn set_immediates<T: ShaderData>(pass: &mut impl Pass, value: &T) {
    // The generator refuses a larger immediate.
    let bytes = &mut [0; 256][..copy_size(T::SIZE)];
    value.put(bytes, &[]);
    pass.immediates(bytes);
}
