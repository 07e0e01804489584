//! Structs that are declared in Rust.

use tweakgen::{Panel, Storage, Uniform, Value, glam, wgpu};
use tweakgen_tests::{
    gpu,
    rust_first::{Glow, HandPadded, Pace, Sky, game},
    shaders::{
        gpu::{glow_oil, glow_wesl, sky},
        haze,
    },
};

use crate::{buffers::seen_by_shader, dispatch};

#[test]
fn a_shader_reads_a_rust_struct_through_its_imported_wgsl() {
    let (device, queue) = gpu();
    let (mut value, seen) = (Uniform::<Sky>::new(&device), Storage::new(&device, &vec![0.0; 13]));
    let group = sky::Group0 { sky: &value, seen: &seen }.create(&device);
    let pipeline =
        sky::copy::pipeline(&device, &sky::shader_module(&device), &sky::pipeline_layout(&device));
    dispatch(&device, &queue, &pipeline, &[&group]);
    assert_eq!(
        seen.read(&device, &queue).unwrap(),
        [0.5, 1.0, 1.0, 0.0, 2.0, 200.0, 0.0, 0.0, 2.0, 0.0, 0.0, 1.0, 0.0]
    );

    (value.tint[2], value.lit, value.pace, value.glow.power, value.r#type) =
        (0.25, false, Pace::Slow, 3.0, 7);
    (value.rings[4], value.corners[1].y, value.lamps[1].power, value.sun.z) =
        (8.0, 9.0, 10.0, 11.0);
    (value.basis.z_axis.y, value.turn, value.shift.y) =
        (12.0, glam::Quat::from_xyzw(0.0, 0.0, 0.0, 13.0), -14);
    let mut panel = Panel::new();
    panel.sync(&mut value);
    panel.set("Sky.density", 1.5).unwrap();
    panel.sync(&mut value);
    value.upload(&queue);
    dispatch(&device, &queue, &pipeline, &[&group]);
    assert_eq!(
        seen.read(&device, &queue).unwrap(),
        [1.5, 0.25, 0.0, -1.0, 3.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, -14.0]
    );
    assert_eq!(
        (value.density(), Storage::new(&device, &*value).read(&device, &queue).unwrap()),
        (1.5, *value)
    );
}

#[test]
fn its_own_wgsl_and_layout_serve_a_shader_with_no_generated_module() {
    let (device, queue) = gpu();
    let glow = Uniform::<Glow>::new(&device);
    glow_wesl::Group0 { glow: &glow }.create(&device);
    glow_oil::Group0 { glow: &glow }.create(&device);

    let source = format!(
        "{}@group(0) @binding(0) var<uniform> sky: Sky; @compute @workgroup_size(1) fn copy() {{ let all = sky; }}",
        Sky::WGSL
    );
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: None,
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    let groups = [Some(&device.create_bind_group_layout(&Uniform::<Sky>::LAYOUT))];
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &groups,
        ..Default::default()
    });
    let errors = device.push_error_scope(wgpu::ErrorFilter::Validation);
    dispatch(
        &device,
        &queue,
        &sky::copy::pipeline(&device, &module, &layout),
        &[&Uniform::<Sky>::new(&device).bind_group(&device, 0)],
    );
    assert_eq!(pollster::block_on(errors.pop()).map(|error| error.to_string()), None);
}

#[test]
fn an_inline_shader_is_a_module_like_any_other() {
    let (device, queue) = gpu();
    let glows = Storage::new(&device, &vec![Glow::default(); 2]);
    let group = haze::Group0 { haze: &Uniform::new(&device), glows: &glows }.create(&device);
    dispatch(
        &device,
        &queue,
        &haze::spread::pipeline(
            &device,
            &haze::shader_module(&device),
            &haze::pipeline_layout(&device),
        ),
        &[&group],
    );
    assert_eq!(glows.read(&device, &queue).unwrap(), [Glow { power: 2.0 }, Glow { power: 6.0 }]);
}

#[test]
fn a_mirror_has_the_defaults_the_controls_and_the_bytes_of_its_shader() {
    let (device, queue) = gpu();
    let (mut params, mut panel) = (Uniform::<HandPadded>::new(&device), Panel::new());
    panel.sync(&mut params);
    panel.set("params.edge", "Soft").unwrap();
    panel.sync(&mut params);
    params.upload(&queue);
    assert_eq!(
        (params.edge, &seen_by_shader(&device, &queue, params.buffer())[..5]),
        (-1, &[0.5, 0.75, 1.0, 0.0, -1.0][..])
    );
}

#[test]
fn host_values_and_constants_are_tuned_and_reset_like_uniforms() {
    let mut game = game::Game { log: vec!["kept".into()], ..Default::default() };
    let (mut settings, mut panel) = (game::Settings::default(), Panel::new());
    panel.sync(&mut (&mut game, &mut settings));
    let edits: [(&str, Value); 6] = [
        ("Game.title", "Bats".into()),
        ("Game.pace", "Slow".into()),
        ("Game.lives", 9.into()),
        ("Game.seconds", 0.3.into()),
        ("GRAVITY", 1.5.into()),
        ("GREETING", "Hi".into()),
    ];
    edits.into_iter().for_each(|(path, value)| panel.set(path, value).unwrap());
    panel.sync(&mut (&mut game, &mut settings));
    assert_eq!(
        (&*game.title, game.pace, game.lives, game.seconds, &*game.log[0]),
        ("Bats", Pace::Slow, 9, 0.3, "kept")
    );
    assert_eq!(settings, game::Settings { gravity: 1.5, greeting: "Hi".into() });

    panel.reset_all();
    panel.sync(&mut (&mut game, &mut settings));
    assert_eq!(
        (&*game.title, &*game.subtitle, game.pace, game.lives),
        ("Moths", "Part one", Pace::Fast, 3)
    );
    assert_eq!(settings, game::Settings { gravity: 9.8, greeting: "Hello // @no-gui".into() });
}
