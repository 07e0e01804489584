//! WESL, naga_oil and GLSL.

use tweakgen::{Storage, Uniform, Value};
use tweakgen_released_a755c76::annotated::Lamp;
use wgpu::Features;

use crate::support::{
    FORMAT, dispatch, gpu, pixel, render_pipeline,
    shaders::{
        glsl::{flat, isf, pair, retro, toy, tweaked, vulkan, wipe},
        imports::{with_oil, with_wesl},
    },
    synced,
};

#[test]
fn wesl_imports_a_package_rust_and_a_define() {
    use with_wesl::{Group0, Result, Sun, main, pipeline_layout, shader_module};

    let (device, queue) = &gpu(Features::empty());
    let result = Storage::new(device, &Result(0.0));
    let (sun, lamp) = (Uniform::<Sun>::new(device), Uniform::<Lamp>::new(device));
    let group = Group0 { result: &result, sun: &sun, lamp: &lamp }.create(device);
    let pipeline = main::pipeline(device, &shader_module(device), &pipeline_layout(device));
    dispatch((device, queue), &pipeline, |pass| group.set(pass));
    assert_eq!(result.read(device, queue).unwrap().0, 40.0);
}

#[test]
fn naga_oil_imports_a_module_rust_and_a_define() {
    use with_oil::{Group0, Result, Sea, main, pipeline_layout, shader_module};

    let (device, queue) = &gpu(Features::empty());
    let result = Storage::new(device, &Result(0.0));
    let (sea, lamp) = (Uniform::<Sea>::new(device), Uniform::<Lamp>::new(device));
    let group = Group0 { result: &result, sea: &sea, lamp: &lamp }.create(device);
    let pipeline = main::pipeline(device, &shader_module(device), &pipeline_layout(device));
    dispatch((device, queue), &pipeline, |pass| group.set(pass));
    assert_eq!(result.read(device, queue).unwrap().0, 48.0);
}

#[test]
fn vulkan_glsl_has_blocks_immediates_and_overrides() {
    let (device, queue) = &gpu(vulkan::FEATURES);
    let tuning = Uniform::<vulkan::Tuning>::new(device);
    assert_eq!(*tuning, vulkan::Tuning { gain: 3.0, active_now: true });
    let results = Storage::new(device, &vulkan::Results { values: vec![0.0] });
    let (module, layout) = (vulkan::shader_module(device), vulkan::pipeline_layout(device));
    let constants = vulkan::Overrides { copies: Some(5) }.constants();
    let pipeline = vulkan::compute::pipeline(device, &module, &layout, &constants);
    dispatch((device, queue), &pipeline, |pass| {
        vulkan::Group0 { tuning: &tuning, results: &results }.create(device).set(pass);
        vulkan::set_immediates(pass, &vulkan::Push { extra: 0.5 });
    });
    assert_eq!(results.read(device, queue).unwrap().values, [15.5]);
}

#[test]
fn a_lone_fragment_stage_gets_a_vertex_stage() {
    let (device, queue) = &gpu(Features::empty());
    let module = flat::shader_module(device);
    let pipeline = render_pipeline(
        device,
        &flat::pipeline_layout(device),
        flat::vertex::state(&module, &[]),
        flat::fragment::state(&module, &[Some(FORMAT.into())]),
    );
    let uniforms = Uniform::<flat::Uniforms>::new(device);
    let color = pixel((device, queue), |pass| {
        pass.set_pipeline(&pipeline);
        flat::Group0 { uniforms: &uniforms }.create(device).set(pass);
        pass.draw(0..3, 0..1);
    });
    assert_eq!(color, [0, 51, 0, 255]);
}

#[test]
fn opengl_stages_of_one_name_are_one_module() {
    let _: fn(pair::Group0) = |group| {
        let pair::Group0 {
            uniforms: _,
            photo: _,
            photo_sampler: _,
            material_skin: _,
            material_skin_sampler: _,
        } = group;
    };
    let bindings = pair::Group0::LAYOUT.entries.iter().map(|entry| entry.binding);
    assert_eq!(bindings.collect::<Vec<_>>(), [0, 1, 2, 101, 102]);
    let mut uniforms = pair::Uniforms { density: 0.25, target_resolution: [0.0; 2] };
    assert_eq!(uniforms, Default::default());
    assert_eq!(synced(&mut uniforms).get("density"), Some(Value::Number(0.25)));
    assert_eq!([pair::vertex::NAME, pair::fragment::NAME], ["vertex", "fragment"]);
    assert_eq!(pair::VertexInput::ATTRIBUTES, wgpu::vertex_attr_array![0 => Float32x2]);
}

#[test]
fn hosted_dialects_have_their_inputs() {
    let _ = (toy::Group0::create_i_channel0, wipe::Group0::create_from, wipe::Group0::create_to);
    let toy = toy::Uniforms::default();
    assert_eq!((toy.i_time, toy.i_resolution), (0.0, [0.0; 3]));
    let wipe = wipe::Uniforms::default();
    assert_eq!((wipe.softness, wipe.progress, wipe.target_resolution), (0.5, 0.0, [0.0; 2]));
    let isf = isf::Uniforms::default();
    assert_eq!((isf.level, isf.time, isf.rendersize), (2.0, 0.0, [0.0; 2]));
    assert_eq!(retro::Push::default(), retro::Push { glow: 0.75 });
    assert_eq!(tweaked::Inputs::default(), tweaked::Inputs { blur: 0.125 });
}
