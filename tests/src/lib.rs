//! What the tests that cross crates share.

pub mod drawing;
pub mod rust_first;

use tweakgen::wgpu;

/// The modules for `shaders/`.
pub mod shaders {
    tweakgen::include_generated!();
}

/// A real device with WebGPU's features and limits.
///
/// # Panics
/// If the machine has no adapter: a GPU test never skips.
pub fn gpu() -> (wgpu::Device, wgpu::Queue) {
    gpu_with(wgpu::Features::empty())
}

/// A real device with `features`, and the adapter's own limits if there are any.
///
/// # Panics
/// If the machine has no such adapter.
pub fn gpu_with(features: wgpu::Features) -> (wgpu::Device, wgpu::Queue) {
    let adapter = adapter();
    let required_limits =
        if features.is_empty() { wgpu::Limits::default() } else { adapter.limits() };
    let descriptor = wgpu::DeviceDescriptor {
        required_features: features,
        required_limits,
        ..Default::default()
    };
    pollster::block_on(adapter.request_device(&descriptor))
        .expect("the adapter lacks a feature that the test needs")
}

/// A real adapter, of an instance of its own.
///
/// # Panics
/// If the machine has none.
pub fn adapter() -> wgpu::Adapter {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    pollster::block_on(instance.request_adapter(&Default::default()))
        .expect("no GPU adapter; `cargo xtask test` installs a software driver")
}
