//! What one field of a generated group gives to its bind group.

use crate::{hot_reload::UniformLink, resource::Replaceable};

/// One entry of a bind group.
#[derive(Debug)]
pub struct Resource<'a>(pub(super) Source<'a>);

#[derive(Debug)]
pub(super) enum Source<'a> {
    Fixed(wgpu::BindingResource<'a>),
    Replaceable(&'a Replaceable),
    Uniform(&'a wgpu::Buffer, &'a UniformLink),
}

impl Resource<'_> {
    /// A buffer with no size given is then bound to its end, also under a dynamic offset.
    pub fn whole(mut self) -> Self {
        if let Source::Fixed(wgpu::BindingResource::Buffer(part)) = &mut self.0 {
            let rest = wgpu::BufferSize::new(part.buffer.size().saturating_sub(part.offset));
            part.size = part.size.or(rest);
        }
        self
    }
}

impl<'a> From<&'a Replaceable> for Resource<'a> {
    fn from(resource: &'a Replaceable) -> Self {
        Self(Source::Replaceable(resource))
    }
}

impl<'a> From<wgpu::BindingResource<'a>> for Resource<'a> {
    fn from(resource: wgpu::BindingResource<'a>) -> Self {
        Self(Source::Fixed(resource))
    }
}
