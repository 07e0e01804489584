//! What the tests share.

use std::path::{Path, PathBuf};

use egui_kittest::Harness;
use tweakgen::{Panel, ShaderData, Storage, Tweak};
pub use tweakgen_released_a755c76::shaders;

pub const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

/// Compiles only if each type has the traits.
macro_rules! implements {
    ([$($bounds:tt)*] for $($ty:ty),+ $(,)?) => {
        const _: () = {
            const fn check<T: ?Sized + $($bounds)*>() {}
            $(check::<$ty>();)+
        };
    };
}
pub(crate) use implements;

pub fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(name)
}

/// A panel that knows the controls of `params`.
pub fn synced(params: &mut impl Tweak) -> Panel {
    let mut panel = Panel::new();
    panel.sync(params);
    panel
}

/// A floating panel in an egui application, with room for every row.
pub fn showing<T: Tweak>(mut panel: Panel, params: T) -> Harness<'static, (Panel, T)> {
    panel.set_visible(true);
    let frame = |ui: &mut egui::Ui, (panel, params): &mut (Panel, T)| {
        panel.show(ui.ctx(), params);
    };
    let builder = Harness::builder().with_size([800.0, 2000.0]).with_step_dt(0.02);
    let mut harness = builder.with_max_steps(200).build_ui_state(frame, (panel, params));
    harness.run_steps(4);
    harness
}

/// A real device. With none, the test fails.
pub fn gpu(features: wgpu::Features) -> (wgpu::Device, wgpu::Queue) {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter =
        pollster::block_on(instance.request_adapter(&Default::default())).expect("no GPU adapter");
    let descriptor = wgpu::DeviceDescriptor {
        required_features: features,
        required_limits: adapter.limits(),
        ..Default::default()
    };
    pollster::block_on(adapter.request_device(&descriptor)).expect("the adapter lacks a feature")
}

/// Runs one workgroup.
pub fn dispatch(
    (device, queue): (&wgpu::Device, &wgpu::Queue),
    pipeline: &wgpu::ComputePipeline,
    bind: impl FnOnce(&mut wgpu::ComputePass<'_>),
) {
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(pipeline);
    bind(&mut pass);
    pass.dispatch_workgroups(1, 1, 1);
    drop(pass);
    queue.submit([encoder.finish()]);
}

pub fn render_pipeline(
    device: &wgpu::Device,
    layout: &wgpu::PipelineLayout,
    vertex: wgpu::VertexState<'_>,
    fragment: wgpu::FragmentState<'_>,
) -> wgpu::RenderPipeline {
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: Some(layout),
        vertex,
        fragment: Some(fragment),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}

/// The pixels of a square after `draw`. Its `side` is a multiple of 64.
pub fn picture(
    (device, queue): (&wgpu::Device, &wgpu::Queue),
    side: u32,
    draw: impl FnOnce(&mut wgpu::CommandEncoder, &wgpu::TextureView),
) -> Vec<[u8; 4]> {
    let size = wgpu::Extent3d { width: side, height: side, depth_or_array_layers: 1 };
    let target = device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size,
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: FORMAT,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
        view_formats: &[],
    });
    let pixels = Storage::new(device, &vec![0_u32; (side * side) as usize]);
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(side * 4), ..Default::default() };
    let mut encoder = device.create_command_encoder(&Default::default());
    draw(&mut encoder, &target.create_view(&Default::default()));
    let copy = wgpu::TexelCopyBufferInfo { buffer: pixels.buffer(), layout };
    encoder.copy_texture_to_buffer(target.as_image_copy(), copy, size);
    queue.submit([encoder.finish()]);
    pixels.read(device, queue).unwrap().into_iter().map(u32::to_le_bytes).collect()
}

/// The first pixel after a render pass.
pub fn pixel(
    gpu: (&wgpu::Device, &wgpu::Queue),
    draw: impl FnOnce(&mut wgpu::RenderPass<'_>),
) -> [u8; 4] {
    picture(gpu, 64, |encoder, view| {
        let target = wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops: Default::default(),
        };
        draw(&mut encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(target)],
            ..Default::default()
        }));
    })[0]
}

/// The bytes of a value, four at a time.
pub fn words(value: &impl ShaderData) -> Vec<u32> {
    value.to_bytes().as_chunks().0.iter().map(|word| u32::from_le_bytes(*word)).collect()
}
