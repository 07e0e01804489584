//! Every pipeline. They are built again after each save of a shader.

use tweakgen::wgpu;

use crate::shaders::{lit, shadow, sky};

pub const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;

pub struct Pipelines {
    pub shadow: wgpu::RenderPipeline,
    pub sky: wgpu::RenderPipeline,
    /// By `Variant::index`.
    pub lit: [wgpu::RenderPipeline; lit::Variant::ALL.len()],
}

impl Pipelines {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat) -> Self {
        let targets = [Some(format.into())];

        let module = shadow::shader_module(device);
        let vertex = shadow::vs::state(&module, shadow::vs::BUFFERS);
        let shadow = pipeline(device, &shadow::pipeline_layout(device), vertex, None);

        let module = sky::shader_module(device);
        let (vertex, fragment) = (sky::vs::state(&module, &[]), sky::fs::state(&module, &targets));
        let sky = pipeline(device, &sky::pipeline_layout(device), vertex, Some(fragment));

        let lit = lit::Variant::ALL.map(|variant| {
            let module = variant.shader_module(device);
            let vertex = lit::vs::state(&module, lit::vs::BUFFERS);
            let fragment = lit::fs::state(&module, &targets);
            pipeline(device, &variant.pipeline_layout(device), vertex, Some(fragment))
        });
        Self { shadow, sky, lit }
    }
}

fn pipeline(
    device: &wgpu::Device,
    layout: &wgpu::PipelineLayout,
    vertex: wgpu::VertexState<'_>,
    fragment: Option<wgpu::FragmentState<'_>>,
) -> wgpu::RenderPipeline {
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: Some(layout),
        vertex,
        fragment,
        primitive: wgpu::PrimitiveState { cull_mode: Some(wgpu::Face::Back), ..Default::default() },
        depth_stencil: Some(wgpu::DepthStencilState {
            format: DEPTH,
            depth_write_enabled: Some(true),
            depth_compare: Some(wgpu::CompareFunction::LessEqual),
            stencil: Default::default(),
            bias: Default::default(),
        }),
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}
