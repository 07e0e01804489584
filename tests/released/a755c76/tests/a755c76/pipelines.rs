//! Generated entry points, vertex layouts, overrides, immediates and `reloading`, on a device.

use std::{sync::mpsc, time::Duration};

use tweakgen::{Reloading, Slots, Storage, Uniform, vertex_buffer};
use wgpu::{Features, VertexStepMode};

use crate::support::{
    FORMAT, dispatch, gpu, pixel, render_pipeline,
    shaders::{
        draws, kernels, lit, live,
        quad::{paint_frag, place_vert},
        tinted,
    },
    synced,
};

#[test]
fn overrides_immediates_and_slots_reach_the_shader() {
    let (device, queue) = &gpu(draws::FEATURES);
    assert_eq!(
        draws::Overrides::default(),
        draws::Overrides { scale: 10.0_f32, shift: None, negate: None }
    );
    let overrides = draws::Overrides { scale: 2.0, shift: Some(0.5_f32), negate: Some(true) };
    let (module, layout) = (draws::shader_module(device), draws::pipeline_layout(device));
    let pipeline = draws::record::pipeline(device, &module, &layout, &overrides.constants());

    let seen = Storage::new(device, &vec![0.0_f32; 2]);
    let mut slots = Slots::<draws::Draw>::new(device, 3);
    slots[2] = draws::Draw { at: 1, value: 4.0 };
    assert!(slots.upload(queue) && !slots.upload(queue));
    dispatch((device, queue), &pipeline, |pass| {
        draws::Group0 { seen: &seen }.create(device).set(pass);
        draws::Group2 { draw: &slots }.create(device).set(pass, [slots.offset(2)]);
        draws::set_immediates(pass, &draws::Extra(30.0));
    });
    assert_eq!(seen.read(device, queue).unwrap(), [0.0, -38.5]);
}

#[test]
fn entry_points_have_their_own_layouts() {
    use kernels::{first, second};

    let (device, queue) = &gpu(kernels::FEATURES);
    let module = kernels::shader_module(device);
    assert_eq!((first::NAME, first::WORKGROUP_SIZE), ("first", [2, 3, 1]));

    let count = Storage::new(device, &kernels::Count(0));
    let pipeline = first::pipeline(device, &module, &first::pipeline_layout(device));
    dispatch((device, queue), &pipeline, |pass| {
        first::Group0 { count: &count }.create(device).set(pass);
        kernels::set_amount(pass, &kernels::Amount(3));
    });
    assert_eq!(count.read(device, queue).unwrap().0, 3);

    let corner = Storage::new(device, &kernels::Corner::default());
    let pipeline = second::pipeline(device, &module, &second::pipeline_layout(device));
    dispatch((device, queue), &pipeline, |pass| {
        second::Group0 { corner: &corner }.create(device).set(pass);
        kernels::set_factor(pass, &kernels::Factor(2.0));
    });
    assert_eq!(corner.read(device, queue).unwrap().0, [2.0, 4.0]);
}

#[test]
fn vertex_inputs_are_packed() {
    use place_vert::{Corner, VsInput, vs};

    const CORNERS: wgpu::VertexBufferLayout<'static> = Corner::layout(VertexStepMode::Vertex);
    let attributes: &'static [wgpu::VertexAttribute] = Corner::ATTRIBUTES;
    assert_eq!(attributes, wgpu::vertex_attr_array![0 => Float32, 1 => Float32x2]);
    assert_eq!(
        (CORNERS.array_stride, CORNERS.attributes, size_of::<Corner>()),
        (12, attributes, 12)
    );
    assert_eq!(vs::BUFFERS, [Some(CORNERS), Some(VsInput::layout(VertexStepMode::Vertex))]);
    assert_eq!(VsInput::layout(VertexStepMode::Instance).step_mode, VertexStepMode::Instance);
}

#[test]
fn a_declared_pipeline_draws_and_its_group_follows_the_texture() {
    let (device, queue) = &gpu(lit::FEATURES);
    let pipeline: Reloading<wgpu::RenderPipeline> = lit::reloading(device, |device| {
        render_pipeline(
            device,
            &lit::pipeline_layout(device),
            place_vert::vs::state(&place_vert::shader_module(device), place_vert::vs::BUFFERS),
            paint_frag::fs::state(&paint_frag::shader_module(device), &[Some(FORMAT.into())]),
        )
    });
    let corners = [[-1.0, -1.0], [3.0, -1.0], [-1.0, 3.0]];
    let corners =
        vertex_buffer(device, &corners.map(|place| place_vert::Corner { weight: 2.0, place }));
    let shades = vertex_buffer(device, &[place_vert::VsInput { shade: [0.0, 0.0, 0.3] }; 3]);
    let scene = Uniform::<paint_frag::Scene>::new(device);
    let mut photo = lit::Group0::create_photo(device, queue);
    let group = lit::Group0 { scene: &scene, photo: &photo, blend: photo.sampler() }.create(device);

    photo.set_srgb(false);
    photo.load_bytes(include_bytes!("../../data/green.png")).unwrap();
    let color = pixel((device, queue), |pass| {
        pass.set_pipeline(&pipeline);
        group.matching(&pipeline).set(pass);
        pass.set_vertex_buffer(0, corners.slice(..));
        pass.set_vertex_buffer(1, shades.slice(..));
        pass.draw(0..3, 0..1);
    });
    assert_eq!(color, [51, 102, 153, 255]);
    assert!(synced(&mut photo).get("photo.wrap").is_some());
}

#[test]
fn render_stages_take_overrides() {
    let (device, queue) = &gpu(Features::empty());
    let module = tinted::shader_module(device);
    let constants = tinted::Overrides { level: Some(0.4) }.constants();
    let pipeline = render_pipeline(
        device,
        &tinted::pipeline_layout(device),
        tinted::cover::state(&module, &[], &constants),
        tinted::paint::state(&module, &[Some(FORMAT.into())], &constants),
    );
    let color = pixel((device, queue), |pass| {
        pass.set_pipeline(&pipeline);
        pass.draw(0..3, 0..1);
    });
    assert_eq!(color, [102, 0, 0, 255]);
}

#[test]
fn a_tuned_constant_builds_the_pipeline_again() {
    let (device, queue) = &gpu(Features::empty());
    let mut pipeline = live::reloading(device, |device| {
        let (module, layout) = (live::shader_module(device), live::pipeline_layout(device));
        live::main::pipeline(device, &module, &layout, &live::Overrides::default().constants())
    });
    let (wake, woken) = mpsc::channel();
    pipeline.set_wake_callback(move || _ = wake.send(()));
    let result = Storage::new(device, &live::Result(0.0));
    let gains = Slots::<live::Gain>::new(device, 1);
    let plain = live::Group0 { result: &result }.create(device);
    let dynamic = live::Group1 { gain: &gains }.create(device);
    let run = |pipeline: &Reloading<wgpu::ComputePipeline>| {
        dispatch((device, queue), pipeline, |pass| {
            plain.matching(pipeline).set(pass);
            dynamic.matching(pipeline).set(pass, [0]);
        });
        result.read(device, queue).unwrap().0
    };
    assert_eq!(run(&pipeline), 80.5);

    // The source is read on another thread, first for the controls and then with their values.
    let mut panel = synced(&mut pipeline);
    let wait = || woken.recv_timeout(Duration::from_secs(120)).expect("nothing was reloaded");
    loop {
        pipeline.update();
        panel.sync(&mut pipeline);
        if panel.get("STEPS").is_some() {
            break;
        }
        wait();
    }
    for (path, value) in [("STEPS", 5.0), ("OCTAVES", 3.0), ("BIAS", 0.25)] {
        panel.set(path, value).unwrap();
    }
    panel.sync(&mut pipeline);
    while !pipeline.update() {
        wait();
    }
    assert!(pipeline.error().is_none());
    assert_eq!(run(&pipeline), 150.25);
}
