//! A shader's pipeline with all that it binds.

use tweakgen::{
    __v1::Auto,
    wgpu::{self, util::DeviceExt as _},
};
use tweakgen_reflect::{
    Diagnostic,
    model::{Convention, Shader},
};

use super::{
    full_screen,
    gpu::Gpu,
    groups::Groups,
    inputs::Inputs,
    stages::{Choice, Stages, Vertex},
    warning,
};
use crate::Checked;

const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;

pub struct Scene {
    gpu: Gpu,
    pipeline: wgpu::RenderPipeline,
    groups: Groups,
    /// The key of its block.
    immediate: Option<usize>,
    vertex_count: u32,
    writes_depth: bool,
    color_location: usize,
    autos: Vec<Auto>,
    /// The latest picture, with what it was drawn from.
    latest: Option<(wgpu::Texture, RenderCacheKey)>,
    format: wgpu::TextureFormat,
    vertex_buffer: Option<wgpu::Buffer>,
    pub convention: Convention,
    pub follows_drags: bool,
    /// How the picture differs from what an application would draw.
    pub warnings: Vec<Diagnostic>,
}

#[derive(PartialEq)]
struct RenderCacheKey {
    size: [u32; 2],
    bytes: Vec<Vec<u8>>,
    groups: Vec<wgpu::BindGroup>,
}

/// The format that gives a shader's output the look that its author saw.
pub fn format_for(shader: &Shader) -> wgpu::TextureFormat {
    if shader.host.writes_srgb {
        wgpu::TextureFormat::Rgba8Unorm
    } else {
        wgpu::TextureFormat::Rgba8UnormSrgb
    }
}

impl Scene {
    pub fn new(gpu: &Gpu, shader: &Shader, choice: &Choice, inputs: &Inputs) -> Checked<Self> {
        let scene = Self::create(gpu, shader, choice, inputs);
        // What wgpu refused on the way to another error must not be blamed on the next shader.
        let refusal = gpu.check();
        scene.and_then(|scene| refusal.map(|()| scene))
    }

    fn create(gpu: &Gpu, shader: &Shader, choice: &Choice, inputs: &Inputs) -> Checked<Self> {
        let device = &gpu.device;
        let mut warnings: Vec<_> = shader.notes_for_preview.iter().map(warning).collect();
        warnings.extend_from_slice(&inputs.warnings);
        let stages = Stages::choose(shader, choice, &mut warnings)?;
        let groups = Groups::new(gpu, shader, &stages, inputs, &mut warnings)?;
        gpu.check_features(shader)?;
        let constants = overrides(shader)?;
        let immediate = stages.entries().find_map(|entry| entry.immediate);
        let immediate = immediate.map(|position| shader.immediates[position].contents.descriptor);

        let label = Some(shader.file.name.as_str());
        let compile = |code: &str| {
            let source = wgpu::ShaderSource::Wgsl(code.into());
            device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source })
        };
        let module = compile(&shader.code);
        let options =
            wgpu::PipelineCompilationOptions { constants: &constants, ..Default::default() };
        let (vertex_module, vertex_entry, vertex_options) = match &stages.vertex {
            Vertex::Own(own) => (module.clone(), own.linked_name.as_str(), options.clone()),
            Vertex::Supplied(code) => (compile(code), full_screen::ENTRY, Default::default()),
        };
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts: &Vec::from_iter(groups.layouts.iter().map(Option::as_ref)),
            immediate_size: immediate.map_or(0, |key| inputs.blocks[&key].bytes.len() as u32),
        });
        let color_location = stages.color_location.unwrap_or(0) as usize;
        let mut targets = vec![None; color_location.min(u8::MAX.into())];
        let write_mask =
            stages.color_location.map_or(wgpu::ColorWrites::empty(), |_| wgpu::ColorWrites::ALL);
        targets.push(Some(wgpu::ColorTargetState { write_mask, ..format_for(shader).into() }));
        let topology = match stages.vertex_count {
            4 => wgpu::PrimitiveTopology::TriangleStrip,
            _ => wgpu::PrimitiveTopology::TriangleList,
        };
        let descriptor = wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &vertex_module,
                entry_point: Some(vertex_entry),
                compilation_options: vertex_options,
                buffers: &Vec::from_iter(stages.quad.iter().map(|quad| Some(quad.layout()))),
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some(&stages.fragment.linked_name),
                compilation_options: options,
                targets: &targets,
            }),
            primitive: wgpu::PrimitiveState { topology, ..Default::default() },
            depth_stencil: stages.writes_depth.then(|| wgpu::DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(true),
                depth_compare: Some(wgpu::CompareFunction::Always),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        };
        let pipeline = gpu.render_pipeline(&descriptor)?;

        let keys = groups.fed.iter().map(|(key, _)| key).chain(&immediate);
        let autos = keys.flat_map(|key| inputs.blocks[key].descriptor.autos.iter());
        let autos = autos.map(|field| field.source).collect();
        Ok(Self {
            gpu: gpu.clone(),
            pipeline,
            groups,
            immediate,
            vertex_count: stages.vertex_count,
            writes_depth: stages.writes_depth,
            color_location,
            autos,
            latest: None,
            format: format_for(shader),
            vertex_buffer: stages.quad.as_ref().map(|quad| {
                let (contents, usage) = (&quad.bytes, wgpu::BufferUsages::VERTEX);
                device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
                    label,
                    contents,
                    usage,
                })
            }),
            convention: shader.convention,
            follows_drags: shader.host.follows_drags,
            warnings,
        })
    }

    /// Whether it has a field that the host fills with this.
    pub fn reads(&self, auto: Auto) -> bool {
        self.autos.contains(&auto)
    }

    /// The picture for these inputs. The shader runs only if they or the size have changed.
    pub fn draw(&mut self, inputs: &Inputs, size: [u32; 2]) -> wgpu::Texture {
        let keys = self.groups.fed.iter().map(|(key, _)| key).chain(&self.immediate);
        let now = RenderCacheKey {
            size,
            bytes: keys.map(|key| inputs.blocks[key].bytes.clone()).collect(),
            groups: self.groups.groups.iter().map(|group| group.raw()).collect(),
        };
        let picture = match self.latest.take() {
            Some((picture, before)) if before.size == size => {
                if before != now {
                    self.run(inputs, &picture);
                }
                picture
            }
            _ => {
                let picture = self.gpu.target(size, self.format);
                self.run(inputs, &picture);
                picture
            }
        };
        self.latest.insert((picture, now)).0.clone()
    }

    fn run(&self, inputs: &Inputs, picture: &wgpu::Texture) {
        for (key, buffer) in &self.groups.fed {
            self.gpu.queue.write_buffer(buffer, 0, &inputs.blocks[key].bytes);
        }
        let view = picture.create_view(&Default::default());
        let mut colors = vec![None; self.color_location];
        colors.push(Some(wgpu::RenderPassColorAttachment {
            view: &view,
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        }));
        let depth = self.writes_depth.then(|| {
            let size = [picture.width(), picture.height()];
            self.gpu.target(size, DEPTH).create_view(&Default::default())
        });
        let mut encoder = self.gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &colors,
            depth_stencil_attachment: depth.as_ref().map(|view| {
                let depth_ops = Some(Default::default());
                wgpu::RenderPassDepthStencilAttachment { view, depth_ops, stencil_ops: None }
            }),
            ..Default::default()
        });
        pass.set_pipeline(&self.pipeline);
        self.groups.groups.iter().for_each(|group| group.set(&mut pass));
        if let Some(key) = &self.immediate {
            pass.set_immediates(0, &inputs.blocks[key].bytes);
        }
        if let Some(buffer) = &self.vertex_buffer {
            pass.set_vertex_buffer(0, buffer.slice(..));
        }
        pass.draw(0..self.vertex_count, 0..1);
        drop(pass);
        self.gpu.queue.submit([encoder.finish()]);
    }
}

/// The defaults that tags give overrides. A tuned value is in the code already.
fn overrides(shader: &Shader) -> Checked<Vec<(&str, f64)>> {
    let mut values = Vec::new();
    for declared in &shader.overrides {
        let control = shader
            .tunables
            .iter()
            .find(|it| it.item.site == declared.item.site && it.item.name == declared.item.name);
        if control.is_some_and(|control| control.has_given_value) {
            continue;
        }
        if declared.value.is_tagged || (control.is_some() && !declared.has_initializer) {
            values.extend(declared.value.default.first().map(|value| (&*declared.key, *value)));
        } else if !declared.has_initializer {
            let name = &declared.item.name;
            let message = format!("this shader cannot run alone: `{name}` needs a value");
            let help = "give it an initialiser, or a `// @default: 1` above it";
            return Err(Diagnostic::error(&declared.item.site, message).help(help).into());
        }
    }
    Ok(values)
}
