//! Translates a compute shader, and runs it with wgpu.

use std::sync::OnceLock;

use tweakgen_reflect::{
    Diagnostic, Options,
    model::{BufferKind, Resource, Shader},
};
use wgpu::util::DeviceExt as _;

pub fn translate(source: &str) -> Result<Shader, String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("test.comp");
    std::fs::write(&file, source).unwrap();
    let mut reflection = tweakgen_reflect::read(&[file], &Options::default());
    let errors = || reflection.diagnostics.iter().map(Diagnostic::render).collect();
    reflection.shaders.pop().map(|(_, shader)| shader).ok_or_else(errors)
}

/// With every feature that the adapter has.
fn gpu() -> &'static (wgpu::Device, wgpu::Queue) {
    static GPU: OnceLock<(wgpu::Device, wgpu::Queue)> = OnceLock::new();
    GPU.get_or_init(|| {
        // The OpenGL backend would take the thread's context from the native driver.
        let usual = wgpu::InstanceDescriptor::new_without_display_handle();
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
            backends: wgpu::Backends::PRIMARY,
            ..usual
        });
        let adapter = pollster::block_on(instance.request_adapter(&Default::default()))
            .expect("no GPU adapter; `cargo xtask test` installs a software driver");
        let descriptor = wgpu::DeviceDescriptor {
            required_features: adapter.features() - wgpu::Features::all_experimental_mask(),
            required_limits: adapter.limits(),
            ..Default::default()
        };
        pollster::block_on(adapter.request_device(&descriptor)).unwrap()
    })
}

/// Runs one workgroup. `buffers` has the words of each binding from 0 on; the first comes back.
pub fn run(shader: &Shader, buffers: &[&[u32]], constants: &[(&str, f64)]) -> Vec<u32> {
    let (device, queue) = gpu();
    let source = wgpu::ShaderSource::Wgsl(shader.code.as_str().into());
    let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: None,
        module: &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source }),
        entry_point: None,
        compilation_options: wgpu::PipelineCompilationOptions { constants, ..Default::default() },
        cache: None,
    });
    let mut bound: Vec<_> = shader.bindings.iter().filter(|it| !it.visibility.is_empty()).collect();
    bound.sort_by_key(|it| it.binding);
    let filled = bound.iter().map(|binding| {
        let usage = match binding.resource {
            Resource::Buffer { kind: BufferKind::Uniform, .. } => wgpu::BufferUsages::UNIFORM,
            _ => wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC,
        };
        let contents: Vec<_> =
            buffers[binding.binding as usize].iter().flat_map(|it| it.to_le_bytes()).collect();
        device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: None,
            contents: &contents,
            usage,
        })
    });
    let filled: Vec<_> = filled.collect();
    let entries = bound.iter().zip(&filled);
    let entries: Vec<_> = entries
        .map(|(it, buffer)| wgpu::BindGroupEntry {
            binding: it.binding,
            resource: buffer.as_entire_binding(),
        })
        .collect();
    let layout = pipeline.get_bind_group_layout(0);
    let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &layout,
        entries: &entries,
    });
    let results = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: filled[0].size(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &group, &[]);
    pass.dispatch_workgroups(1, 1, 1);
    drop(pass);
    encoder.copy_buffer_to_buffer(&filled[0], 0, &results, 0, None);
    encoder.map_buffer_on_submit(&results, wgpu::MapMode::Read, .., |result| result.unwrap());
    queue.submit([encoder.finish()]);
    device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    let bytes = results.get_mapped_range(..).unwrap();
    bytes.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word)).collect()
}
