//! A resource for each binding that the stages use.

use std::{cell::Ref, collections::BTreeMap};

use tweakgen::{__v1 as rt, Bind, BindGroup, wgpu};
use tweakgen_reflect::{
    Diagnostic,
    model::{Binding, BufferKind, Dimension, Resource, SampleType, SamplerKind, Shader, Stage},
};

use super::{gpu::Gpu, inputs::Inputs, stages::Stages};
use crate::Checked;

pub struct Groups {
    /// By index, with `None` for a gap.
    pub layouts: Vec<Option<wgpu::BindGroupLayout>>,
    pub groups: Vec<BindGroup>,
    /// The buffers that a control or an `@auto` field fills, each with the key of its block.
    pub fed: Vec<(usize, wgpu::Buffer)>,
}

enum Supply<'a> {
    Buffer(wgpu::Buffer),
    View(wgpu::TextureView),
    Sampler(wgpu::Sampler),
    Picture(Ref<'a, tweakgen::Texture>),
    SamplerOf(Ref<'a, tweakgen::Texture>),
}

struct Supplier<'a> {
    gpu: &'a Gpu,
    shader: &'a Shader,
    stages: &'a Stages<'a>,
    inputs: &'a Inputs,
    fed: Vec<(usize, wgpu::Buffer)>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl Groups {
    pub fn new(
        gpu: &Gpu,
        shader: &Shader,
        stages: &Stages<'_>,
        inputs: &Inputs,
        warnings: &mut Vec<Diagnostic>,
    ) -> Checked<Self> {
        let mut used = BTreeMap::<u32, BTreeMap<usize, wgpu::ShaderStages>>::new();
        for entry in stages.entries() {
            for &position in &entry.bindings {
                let group = used.entry(shader.bindings[position].group).or_default();
                *group.entry(position).or_insert(wgpu::ShaderStages::NONE) |= match entry.stage {
                    Stage::Vertex => wgpu::ShaderStages::VERTEX,
                    _ => wgpu::ShaderStages::FRAGMENT,
                };
            }
        }
        let mut supplier = Supplier { gpu, shader, stages, inputs, fed: Vec::new(), warnings };
        let (mut layouts, mut groups) = (Vec::new(), Vec::new());
        for (index, members) in used {
            let (mut entries, mut supplies) = (Vec::new(), Vec::new());
            for (position, visibility) in members {
                let binding = &shader.bindings[position];
                let (ty, supply) = supplier.supply(binding)?;
                entries.push(rt::entry(binding.binding, visibility, ty));
                supplies.push(supply);
            }
            let resources = supplies.iter().map(|supply| match supply {
                Supply::Buffer(buffer) => buffer.as_entire_binding().into(),
                Supply::View(view) => view.resource(),
                Supply::Sampler(sampler) => sampler.resource(),
                Supply::Picture(texture) => texture.resource(),
                Supply::SamplerOf(texture) => texture.sampler().resource(),
            });
            let layout = wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries };
            groups.push(rt::create_group(&gpu.device, index, &layout, &Vec::from_iter(resources)));
            layouts.resize(index as usize, None);
            layouts.push(Some(gpu.device.create_bind_group_layout(&layout)));
        }
        Ok(Self { layouts, groups, fed: supplier.fed })
    }
}

impl<'a> Supplier<'a> {
    fn supply(&mut self, binding: &Binding) -> Checked<(wgpu::BindingType, Supply<'a>)> {
        let name = &binding.item.name;
        let missing = match binding.resource {
            _ if binding.count.is_some() => "an array of resources",
            Resource::Buffer { kind, min_size, .. } => return self.buffer(binding, kind, min_size),
            Resource::Texture { sample_type, dimension, multisampled } => {
                return Ok(self.texture(binding, sample_type, dimension, multisampled));
            }
            Resource::Sampler(kind) => return Ok(self.sampler(binding, kind)),
            Resource::StorageTexture { .. } => "a storage texture",
            Resource::ExternalTexture => "a video frame",
            Resource::AccelerationStructure { .. } => "an acceleration structure",
        };
        let message = format!("this shader cannot run alone: `{name}` needs {missing}");
        let help = "run it in the application that supplies that, or choose a stage without it \
                    with `--entry`";
        Err(Diagnostic::error(&binding.item.site, message).help(help).into())
    }

    fn buffer(
        &mut self,
        binding: &Binding,
        kind: BufferKind,
        size: u32,
    ) -> Checked<(wgpu::BindingType, Supply<'a>)> {
        let (name, size, limits) = (&binding.item.name, size.into(), self.gpu.device.limits());
        let storage =
            |ty| (ty, wgpu::BufferUsages::STORAGE, limits.max_storage_buffer_binding_size);
        let (ty, usage, most) = match kind {
            BufferKind::Uniform => (
                rt::uniform(size),
                wgpu::BufferUsages::UNIFORM,
                limits.max_uniform_buffer_binding_size,
            ),
            BufferKind::ReadOnly => storage(rt::storage(size)),
            BufferKind::ReadWrite => storage(rt::storage_mut(size)),
        };
        if size > most {
            let message = format!("`{name}` has {size} bytes, and this GPU binds at most {most}");
            return Err(Diagnostic::error(&binding.item.site, message).into());
        }
        let buffer = self.gpu.device.create_buffer(&wgpu::BufferDescriptor {
            label: Some(name),
            size: size.next_multiple_of(wgpu::COPY_BUFFER_ALIGNMENT),
            usage: usage | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        match self.inputs.block_of(binding) {
            Some(block) => self.fed.push((block, buffer.clone())),
            None => self.warn_of_zeros(binding),
        }
        Ok((ty, Supply::Buffer(buffer)))
    }

    fn texture(
        &mut self,
        binding: &Binding,
        sample_type: SampleType,
        dimension: Dimension,
        multisampled: bool,
    ) -> (wgpu::BindingType, Supply<'a>) {
        use wgpu::{TextureDimension as D, TextureFormat as F};
        use wgpu::{TextureSampleType as S, TextureViewDimension as V};
        let (sample_type, format) = match sample_type {
            SampleType::Float => (S::Float { filterable: true }, F::Rgba8Unorm),
            SampleType::UnfilterableFloat => (S::Float { filterable: false }, F::Rgba8Unorm),
            SampleType::Depth => (S::Depth, F::Depth32Float),
            SampleType::Sint => (S::Sint, F::Rgba8Sint),
            SampleType::Uint => (S::Uint, F::Rgba8Uint),
        };
        // OpenGL takes a texture for a plain one unless it has more layers than that.
        let (view_dimension, dimension, layers) = match dimension {
            Dimension::D1 => (V::D1, D::D1, 1),
            Dimension::D2 => (V::D2, D::D2, 1),
            Dimension::D2Array => (V::D2Array, D::D2, 2),
            Dimension::Cube => (V::Cube, D::D2, 6),
            Dimension::CubeArray => (V::CubeArray, D::D2, 12),
            Dimension::D3 => (V::D3, D::D3, 1),
        };
        let ty = wgpu::BindingType::Texture { sample_type, view_dimension, multisampled };
        if let Some(texture) = self.inputs.texture_of(binding) {
            return (ty, Supply::Picture(texture));
        }
        self.warn_of_zeros(binding);
        let mut usage = wgpu::TextureUsages::TEXTURE_BINDING;
        usage.set(wgpu::TextureUsages::RENDER_ATTACHMENT, multisampled);
        let texture = self.gpu.device.create_texture(&wgpu::TextureDescriptor {
            label: Some(&binding.item.name),
            size: wgpu::Extent3d { width: 1, height: 1, depth_or_array_layers: layers },
            mip_level_count: 1,
            sample_count: if multisampled { 4 } else { 1 },
            dimension,
            format,
            usage,
            view_formats: &[],
        });
        let view =
            wgpu::TextureViewDescriptor { dimension: Some(view_dimension), ..Default::default() };
        (ty, Supply::View(texture.create_view(&view)))
    }

    /// A sampler has the wrap and the filter of the first image that it reads.
    fn sampler(&self, binding: &Binding, kind: SamplerKind) -> (wgpu::BindingType, Supply<'a>) {
        let ty = wgpu::BindingType::Sampler(match kind {
            SamplerKind::Filtering => wgpu::SamplerBindingType::Filtering,
            SamplerKind::NonFiltering => wgpu::SamplerBindingType::NonFiltering,
            SamplerKind::Comparison => wgpu::SamplerBindingType::Comparison,
        });
        let read = self.stages.sampled.get(&(binding.group, binding.binding));
        let first = (self.shader.bindings.iter())
            .filter(|it| read.is_some_and(|read| read.contains(&(it.group, it.binding))))
            .find_map(|it| self.inputs.texture_of(it));
        let plain = || {
            // Nothing lies in shadow.
            let compare =
                (kind == SamplerKind::Comparison).then_some(wgpu::CompareFunction::Always);
            let descriptor = wgpu::SamplerDescriptor { compare, ..Default::default() };
            Supply::Sampler(self.gpu.device.create_sampler(&descriptor))
        };
        (ty, first.map_or_else(plain, Supply::SamplerOf))
    }

    fn warn_of_zeros(&mut self, binding: &Binding) {
        let message = format!("nothing fills `{}` here, so it holds zeros", binding.item.name);
        self.warnings.push(Diagnostic::warning(&binding.item.site, message));
    }
}
