//! A `Texture` under a bind group that follows it.

use tweakgen::{Uniform, wgpu};
use tweakgen_tests::{
    drawing::{begin_pass, pipeline, render},
    shaders::panel::photo,
};

#[test]
fn a_group_shows_each_image_that_its_texture_loads() {
    let gpu = tweakgen_tests::gpu();
    let (device, queue) = &gpu;
    let format = wgpu::TextureFormat::Rgba8UnormSrgb;
    let (module, targets) = (photo::shader_module(device), [Some(format.into())]);
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &[Some(&photo::Group0::layout(device))],
        ..Default::default()
    });
    let stages = (photo::vs_main::state(&module, &[]), photo::fs_main::state(&module, &targets));
    let pipeline = pipeline(device, &layout, stages);
    let mut image = photo::Group0::create_photo(device, queue);
    let view = &Uniform::<photo::View>::new(device);
    let group = photo::Group0 { view, photo: &image, blend: image.sampler() }.create(device);

    for rgba in [[200, 40, 10, 255], [0, 90, 255, 255]] {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 1);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header().unwrap().write_image_data(&rgba).unwrap();
        image.load_bytes(&file).unwrap();
        let pixels = render(&gpu, format, |encoder, target| {
            let mut pass = begin_pass(encoder, target);
            pass.set_pipeline(&pipeline);
            group.set(&mut pass);
            pass.draw(0..3, 0..1);
        });
        assert_eq!(pixels[0], rgba);
    }
}
