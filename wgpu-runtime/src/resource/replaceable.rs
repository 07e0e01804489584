//! Resources that their owner may exchange while bind groups hold them.

use std::sync::{
    Arc, Mutex, PoisonError,
    atomic::{AtomicU64, Ordering},
};

use wgpu::BindingResource;

/// A resource shared by its owner and by every group that binds it.
#[derive(Clone, Debug)]
pub(crate) struct Replaceable(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    version: AtomicU64,
    current: Mutex<Owned>,
}

impl Replaceable {
    pub fn new(resource: Owned) -> Self {
        Self(Arc::new(Shared { version: AtomicU64::new(0), current: Mutex::new(resource) }))
    }

    /// Each group takes the new resource when it is next set.
    pub fn replace(&self, resource: Owned) {
        *self.0.current.lock().unwrap_or_else(PoisonError::into_inner) = resource;
        self.0.version.fetch_add(1, Ordering::Release);
    }

    /// How often it has been replaced.
    pub(super) fn version(&self) -> u64 {
        self.0.version.load(Ordering::Acquire)
    }

    pub fn current(&self) -> Owned {
        self.0.current.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// A [`BindingResource`] that borrows nothing.
#[derive(Clone, Debug)]
pub(crate) enum Owned {
    Buffer(BufferPart),
    Buffers(Vec<BufferPart>),
    View(wgpu::TextureView),
    Views(Vec<wgpu::TextureView>),
    /// `unfiltered` stands in where the layout forbids filtering.
    Sampler {
        usual: wgpu::Sampler,
        unfiltered: Option<wgpu::Sampler>,
    },
    Samplers(Vec<wgpu::Sampler>),
    External(wgpu::ExternalTexture),
    Structure(Box<wgpu::Tlas>),
    Structures(Vec<wgpu::Tlas>),
}

#[derive(Clone, Debug)]
pub(crate) struct BufferPart {
    pub buffer: wgpu::Buffer,
    offset: wgpu::BufferAddress,
    size: Option<wgpu::BufferSize>,
}

impl BufferPart {
    fn of(part: &wgpu::BufferBinding<'_>) -> Self {
        Self { buffer: part.buffer.clone(), offset: part.offset, size: part.size }
    }

    fn binding(&self) -> wgpu::BufferBinding<'_> {
        wgpu::BufferBinding { buffer: &self.buffer, offset: self.offset, size: self.size }
    }
}

/// Room for the list of references that wgpu wants of a binding array.
#[derive(Default)]
pub(super) struct Lists<'a> {
    buffers: Vec<wgpu::BufferBinding<'a>>,
    views: Vec<&'a wgpu::TextureView>,
    samplers: Vec<&'a wgpu::Sampler>,
    structures: Vec<&'a wgpu::Tlas>,
}

impl Owned {
    pub fn of(resource: &BindingResource<'_>) -> Self {
        fn all<T: Clone>(list: &[&T]) -> Vec<T> {
            list.iter().copied().cloned().collect()
        }
        match *resource {
            BindingResource::Buffer(ref part) => Self::Buffer(BufferPart::of(part)),
            BindingResource::BufferArray(parts) => {
                Self::Buffers(parts.iter().map(BufferPart::of).collect())
            }
            BindingResource::TextureView(view) => Self::View(view.clone()),
            BindingResource::TextureViewArray(views) => Self::Views(all(views)),
            BindingResource::Sampler(it) => Self::Sampler { usual: it.clone(), unfiltered: None },
            BindingResource::SamplerArray(samplers) => Self::Samplers(all(samplers)),
            BindingResource::ExternalTexture(texture) => Self::External(texture.clone()),
            BindingResource::AccelerationStructure(it) => Self::Structure(Box::new(it.clone())),
            BindingResource::AccelerationStructureArray(list) => Self::Structures(all(list)),
            _ => unreachable!("no generated group has a field for {resource:?}"),
        }
    }

    pub(super) fn binding<'a: 'b, 'b>(
        &'a self,
        ty: wgpu::BindingType,
        lists: &'b mut Lists<'a>,
    ) -> BindingResource<'b> {
        fn fill<T>(list: &mut Vec<T>, elements: impl IntoIterator<Item = T>) -> &[T] {
            list.extend(elements);
            list
        }
        match self {
            Self::Buffer(part) => BindingResource::Buffer(part.binding()),
            Self::Buffers(parts) => BindingResource::BufferArray(fill(
                &mut lists.buffers,
                parts.iter().map(BufferPart::binding),
            )),
            Self::View(view) => BindingResource::TextureView(view),
            Self::Views(views) => BindingResource::TextureViewArray(fill(&mut lists.views, views)),
            Self::Sampler { unfiltered: Some(sampler), .. }
                if ty == wgpu::BindingType::Sampler(wgpu::SamplerBindingType::NonFiltering) =>
            {
                BindingResource::Sampler(sampler)
            }
            Self::Sampler { usual, .. } => BindingResource::Sampler(usual),
            Self::Samplers(all) => BindingResource::SamplerArray(fill(&mut lists.samplers, all)),
            Self::External(texture) => BindingResource::ExternalTexture(texture),
            Self::Structure(structure) => BindingResource::AccelerationStructure(structure),
            Self::Structures(all) => {
                BindingResource::AccelerationStructureArray(fill(&mut lists.structures, all))
            }
        }
    }
}
