//! Generated code on a real device: what Rust sets is what the shader reads.

#[cfg(feature = "egui-0-35")]
extern crate kittest_0_35 as egui_kittest;
#[cfg(feature = "egui-0-37")]
extern crate kittest_0_37 as egui_kittest;

mod bindings;
mod buffers;
mod imports;
mod overlay;
mod reload;
mod render;
mod rust_first;
mod texture;

use tweakgen::wgpu;

/// Submits one compute pass.
fn compute(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    record: impl FnOnce(&mut wgpu::ComputePass<'_>),
) {
    let mut encoder = device.create_command_encoder(&Default::default());
    record(&mut encoder.begin_compute_pass(&Default::default()));
    queue.submit([encoder.finish()]);
}

/// Submits one workgroup of `pipeline`.
fn dispatch(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    pipeline: &wgpu::ComputePipeline,
    groups: &[&tweakgen::BindGroup],
) {
    compute(device, queue, |pass| {
        pass.set_pipeline(pipeline);
        groups.iter().for_each(|group| group.set(pass));
        pass.dispatch_workgroups(1, 1, 1);
    });
}
