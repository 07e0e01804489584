//! Shaders that are not one file: a declared pipeline, and a string in Rust.

use std::time::{Duration, Instant};

use tweakgen::{__v1 as rt, Reloading, Storage, Uniform, wgpu};
use tweakgen_tests::{
    gpu,
    rust_first::Glow,
    shaders::{
        gpu::{quad_frag, quad_vert},
        haze, quad,
    },
};

use super::app::{copied, edit};

/// Waits for new pipelines, or for an error.
fn outcome<P>(shader: &mut Reloading<P>) -> Result<(), String> {
    let start = Instant::now();
    while !shader.update() {
        if let Some(error) = shader.error() {
            return Err(error.to_string());
        }
        assert!(start.elapsed() < Duration::from_secs(30), "nothing was reloaded");
        std::thread::sleep(Duration::from_millis(5));
    }
    Ok(())
}

#[test]
fn an_inline_shader_reloads() {
    let (device, queue) = gpu();
    let (folder, origin) = copied(haze::__ORIGIN, &["src/lib.rs", "src/rust_first.rs"]);
    let mut pipeline = rt::reloading(&device, origin, |device: &_| {
        haze::spread::pipeline(device, &haze::shader_module(device), &haze::pipeline_layout(device))
    });
    let glows = Storage::new(&device, &vec![Glow::default(); 2]);
    let group = haze::Group0 { haze: &Uniform::new(&device), glows: &glows }.create(&device);
    assert!(!pipeline.update() && !pipeline.update(), "it is as it was built");

    edit(&folder.path().join("src/rust_first.rs"), &[("*= haze", "+= haze")]);
    outcome(&mut pipeline).unwrap();
    crate::dispatch(&device, &queue, &pipeline, &[&group.matching(&pipeline)]);
    assert_eq!(glows.read(&device, &queue).unwrap()[1], Glow { power: 5.0 });
}

#[test]
fn the_stages_of_a_pipeline_reload_together_and_must_agree() {
    let (device, queue) = gpu();
    let files = ["shaders/gpu/quad.vert.wgsl", "shaders/gpu/quad.frag.wgsl"];
    let (folder, origin) = copied(quad::__ORIGIN, &files);
    let [vertex, fragment] = files.map(|file| folder.path().join(file));
    let mut pipeline = rt::reloading(&device, origin, |device: &wgpu::Device| {
        let modules = [quad_vert::shader_module(device), quad_frag::shader_module(device)];
        let targets = [Some(wgpu::TextureFormat::Rgba8Unorm.into())];
        tweakgen_tests::drawing::pipeline(
            device,
            &quad::pipeline_layout(device),
            (
                quad_vert::place::state(&modules[0], quad_vert::place::BUFFERS),
                quad_frag::paint::state(&modules[1], &targets),
            ),
        )
    });
    let photo = quad::Group0::create_photo(&device, &queue);
    let group =
        quad::Group0 { scene: &Uniform::new(&device), photo: &photo, blend: &photo.sampler() }
            .create(&device);
    assert_eq!(group.matching(&pipeline).raw(), group.raw());

    // The vertex stage starts to read a texture that only the other could see.
    let declared = "@group(0) @binding(1) var photo: texture_2d<f32>;\n@vertex";
    edit(
        &vertex,
        &[("@vertex", declared), ("scene.depth", "textureLoad(photo, vec2i(), 0).r * scene.depth")],
    );
    outcome(&mut pipeline).unwrap();
    assert_ne!(group.matching(&pipeline).raw(), group.raw());

    // The vertex stage would read `lift` as its `depth`.
    edit(&fragment, &[("{ depth", "{ lift: f32, depth")]);
    let error = outcome(&mut pipeline).unwrap_err();
    assert!(error.contains("`scene` differs from its declaration at"), "{error}");
}

#[test]
fn two_new_members_with_other_names_do_not_share_their_bytes() {
    let files = ["shaders/gpu/quad.vert.wgsl", "shaders/gpu/quad.frag.wgsl"];
    let (folder, origin) = copied(quad::__ORIGIN, &files);
    edit(&folder.path().join(files[0]), &[("depth: f32", "depth: f32, red: f32, size: f32")]);
    edit(&folder.path().join(files[1]), &[("red: f32", "red: f32, shine: f32")]);
    let mut module = rt::reloading(&gpu().0, origin, |device: &_| quad_vert::shader_module(device));
    let error = outcome(&mut module).unwrap_err();
    assert!(error.contains("`scene` differs from its declaration at"), "{error}");
}

#[test]
fn a_glsl_pair_reloads_with_either_file_and_must_agree() {
    use tweakgen_tests::shaders::reload::pair;
    let (device, _) = gpu();
    let files = ["shaders/reload/pair.vert", "shaders/reload/pair.frag"];
    let (folder, origin) = copied(pair::__ORIGIN, &files);
    let mut module = rt::reloading(&device, origin, |device: &_| pair::shader_module(device));
    assert_eq!(pair::Uniforms::default(), pair::Uniforms { size: 0.5, tint: [1.0, 0.0, 0.0] });
    assert!(!module.update() && !module.update(), "it is as it was built");

    let vertex = folder.path().join(files[0]);
    edit(&vertex, &[("shade = 1.0", "shade = size")]);
    outcome(&mut module).unwrap();
    edit(&vertex, &[("out float shade", "float shade")]);
    assert!(outcome(&mut module).unwrap_err().contains("does not write `shade`"));
}
