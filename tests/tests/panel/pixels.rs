//! What reaches a real device.

use egui_kittest::kittest::Queryable;
use tweakgen::{ShaderData, Uniform, wgpu};
use tweakgen_tests::drawing::render;

use crate::{Gestures, controls, flat, showing};

#[test]
fn dragging_a_slider_changes_what_the_shader_renders() {
    let gpu = tweakgen_tests::gpu();
    let (device, queue) = &gpu;
    let format = wgpu::TextureFormat::Rgba8Unorm;
    let module = flat::shader_module(device);
    let pipeline = tweakgen_tests::drawing::pipeline(
        device,
        &flat::pipeline_layout(device),
        (flat::vs_main::state(&module, &[]), flat::fs_main::state(&module, &[Some(format.into())])),
    );
    let paint = Uniform::<flat::Paint>::new(device);
    let group = flat::Group0 { paint: &paint }.create(device);
    let draw = |encoder: &mut wgpu::CommandEncoder, view: &wgpu::TextureView| {
        let mut pass = tweakgen_tests::drawing::begin_pass(encoder, view);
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
