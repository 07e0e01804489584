//! What reaches a real device.

use egui_kittest::kittest::Queryable;
use tweakgen::{Overlay, ShaderData, Uniform, wgpu};

use crate::{Gestures, controls, flat, showing};

pub const SIDE: u32 = 512;

/// The RGBA pixels, by row, of what `draw` puts on a new texture.
pub fn render(
    (device, queue): &(wgpu::Device, wgpu::Queue),
    format: wgpu::TextureFormat,
    draw: impl FnOnce(&mut wgpu::CommandEncoder, &wgpu::TextureView),
) -> Vec<[u8; 4]> {
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: SIDE, height: SIDE, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
        view_formats: &[],
    });
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: (SIDE * SIDE * 4).into(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let mut encoder = device.create_command_encoder(&Default::default());
    draw(&mut encoder, &texture.create_view(&Default::default()));
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(SIDE * 4), ..Default::default() };
    let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
    encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
    queue.submit([encoder.finish()]);
    let (sender, mapped) = std::sync::mpsc::channel();
    buffer.map_async(wgpu::MapMode::Read, .., move |result| sender.send(result).unwrap());
    device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
    mapped.recv().unwrap().unwrap();
    buffer.get_mapped_range(..).unwrap().as_chunks().0.to_vec()
}

#[test]
fn dragging_a_slider_changes_what_the_shader_renders() {
    let gpu = tweakgen_tests::gpu();
    let (device, queue) = &gpu;
    let format = wgpu::TextureFormat::Rgba8Unorm;
    let module = flat::shader_module(device);
    let pipeline = tweakgen_shell::pipeline(
        device,
        &flat::pipeline_layout(device),
        (flat::vs_main::state(&module, &[]), flat::fs_main::state(&module, &[Some(format.into())])),
    );
    let paint = Uniform::<flat::Paint>::new(device);
    let group = flat::Group0 { paint: &paint }.create(device);
    let draw = |encoder: &mut wgpu::CommandEncoder, view: &wgpu::TextureView| {
        let mut pass = tweakgen_shell::begin_pass(encoder, view);
        pass.set_pipeline(&pipeline);
        group.set(&mut pass);
        pass.draw(0..3, 0..1);
    };

    let mut ui = showing(paint);
    assert_eq!(render(&gpu, format, draw)[0], [0, 0, 0, 255]);
    ui.drag(&[ui.along("Level", 0.1), ui.along("Level", 0.8)]);
    assert!(ui.state_mut().upload(queue));
    assert_eq!(render(&gpu, format, draw)[0], [204, 0, 0, 255]);
}

#[test]
fn looking_changes_no_byte_and_uploads_nothing() {
    let (device, queue) = tweakgen_tests::gpu();
    let nan = f32::from_bits(0x7fc0_1234);
    let odd = controls::Params {
        density: 0.37,
        scale: -5.0,
        offset: [nan, -0.0],
        tint: [7.5, 0.123_456_7, -1.0, 1.5],
        ink: [nan, f32::INFINITY, 1e-40],
        height: nan,
        ..Default::default()
    };
    let bytes = odd.to_bytes();
    let mut ui = showing(Uniform::with_value(&device, odd));
    for label in ["Density", "Scale", "Offset X", "Height"] {
        ui.get_by_label(label).hover();
        ui.run_steps(5);
    }
    // Each of these opens something, and the second click closes it or moves its cursor.
    for label in ["Tint", "Ink", "Mode", "Offset X", "Offset Y", "Tint hex"] {
        ui.click(label);
        ui.click(label);
    }
    ui.click("Parameters");
    assert_eq!(ui.state().to_bytes(), bytes);
    assert!(!ui.state_mut().upload(&queue));
}

#[test]
fn the_overlay_has_the_same_colours_on_srgb_and_plain_targets() {
    let gpu = tweakgen_tests::gpu();
    let mut params = controls::Params {
        ink: [0.2, 0.4, 0.6],
        tint: [0.215_861, 0.0, 1.0, 1.0],
        ..Default::default()
    };
    for format in [wgpu::TextureFormat::Rgba8Unorm, wgpu::TextureFormat::Rgba8UnormSrgb] {
        let mut overlay = Overlay::offscreen(&gpu.0, &gpu.1, format);
        for visible in [true, false, true] {
            overlay.panel_mut().set_visible(visible);
            let pixels = render(&gpu, format, |encoder, view| {
                assert!(!overlay.draw(encoder, view, &mut params))
            });
            for swatch in [[51, 102, 153, 255], [128, 0, 255, 255]] {
                let area = pixels.iter().filter(|&&pixel| pixel == swatch).count();
                assert_eq!(area > 500, visible, "{area} pixels of {swatch:?} on {format:?}");
            }
            assert_eq!(pixels.iter().any(|&pixel| pixel != [0; 4]), visible);
        }
    }
}
