//! A render pipeline of two files, with vertex buffers.

use tweakgen::{Storage, Uniform, wgpu};
use tweakgen_tests::{
    drawing::texture,
    gpu,
    shaders::{
        gpu::{quad_frag, quad_vert},
        quad,
    },
};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;

fn pixel(device: &wgpu::Device, queue: &wgpu::Queue, rgba: [u8; 4]) -> wgpu::Texture {
    let texture = texture(device, 1, FORMAT);
    queue.write_texture(texture.as_image_copy(), &rgba, Default::default(), Default::default());
    texture
}

#[test]
fn two_files_draw_as_one_pipeline_through_a_bundle() {
    let (device, queue) = gpu();
    let layouts = [
        quad_vert::Corner::layout(wgpu::VertexStepMode::Vertex),
        quad_vert::PlaceInput::layout(wgpu::VertexStepMode::Instance),
    ];
    assert_eq!(layouts[0].array_stride, 12);
    #[cfg(feature = "wgpu-29")]
    let buffers = layouts;
    #[cfg(not(feature = "wgpu-29"))]
    let buffers = layouts.map(Some);
    assert_eq!(buffers[0], quad_vert::place::BUFFERS[0]);
    let pipeline = tweakgen_tests::drawing::pipeline(
        &device,
        &quad::pipeline_layout(&device),
        (
            quad_vert::place::state(&quad_vert::shader_module(&device), &buffers),
            quad_frag::paint::state(&quad_frag::shader_module(&device), &[Some(FORMAT.into())]),
        ),
    );
    let corners = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]]
        .map(|place| quad_vert::Corner { weight: 0.5, place });
    let corners = tweakgen::vertex_buffer(&device, &corners);
    let shades = tweakgen::vertex_buffer(
        &device,
        &[Default::default(), quad_vert::PlaceInput { shade: [0.0, 0.0, 0.4] }],
    );
    let group = quad::Group0 {
        scene: &Uniform::with_value(&device, quad::Scene { depth: 0.5, red: 1.0 }),
        photo: &pixel(&device, &queue, [0, 77, 0, 0]).create_view(&Default::default()),
        blend: &device.create_sampler(&Default::default()),
    };
    let group = group.create(&device);

    let formats = wgpu::RenderBundleEncoderDescriptor {
        color_formats: &[Some(FORMAT)],
        sample_count: 1,
        ..Default::default()
    };
    let mut bundle = device.create_render_bundle_encoder(&formats);
    bundle.set_pipeline(&pipeline);
    group.set(&mut bundle);
    bundle.set_vertex_buffer(0, corners.slice(..));
    bundle.set_vertex_buffer(1, shades.slice(..));
    bundle.draw(0..3, 1..2);

    let target = pixel(&device, &queue, [0; 4]);
    let view = target.create_view(&Default::default());
    let mut encoder = device.create_command_encoder(&Default::default());
    tweakgen_tests::drawing::begin_pass(&mut encoder, &view)
        .execute_bundles([&bundle.finish(&Default::default())]);
    let drawn = Storage::new(&device, &0u32);
    let destination =
        wgpu::TexelCopyBufferInfo { buffer: drawn.buffer(), layout: Default::default() };
    encoder.copy_texture_to_buffer(target.as_image_copy(), destination, Default::default());
    queue.submit([encoder.finish()]);
    assert_eq!(drawn.read(&device, &queue).unwrap().to_le_bytes(), [255, 77, 51, 255]);
}
