//! Uniform and storage buffers.

use tweakgen::{ShaderData, Storage, StorageError, Uniform, wgpu, wgpu::util::DeviceExt as _};
use tweakgen_tests::{
    gpu,
    shaders::gpu::{copy, swarm},
};

use crate::dispatch;

/// The numbers that `copy.wgsl` finds in its uniforms.
pub fn seen_by_shader(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    params: &dyn tweakgen::Bind<Uniform<copy::Params>>,
) -> Vec<f32> {
    let seen = Storage::new(device, &vec![0.0; 7]);
    let group = copy::Group0 {
        params,
        spin: &Uniform::new(device),
        mode: &Uniform::new(device),
        seen: &seen,
    }
    .create(device);
    let pipeline =
        copy::copy::pipeline(device, &copy::shader_module(device), &copy::pipeline_layout(device));
    dispatch(device, queue, &pipeline, &[&group]);
    seen.read(device, queue).unwrap()
}

#[test]
fn uniforms_start_at_their_defaults_and_follow_an_upload() {
    let (device, queue) = gpu();
    let mut params = Uniform::<copy::Params>::new(&device);
    assert_eq!(seen_by_shader(&device, &queue, &params), [0.5, 0.75, 1.0, 0.0, 4.0, 1.5, 1.0]);

    *params = copy::Params {
        gain: 2.0,
        tint: [0.0, 0.0, 9.0],
        lit: false,
        fade: true,
        edge: copy::Edge::Soft,
    };
    params.upload(&queue);
    assert_eq!(seen_by_shader(&device, &queue, &params), [2.0, 9.0, 0.0, 1.0, -1.0, 1.5, 1.0]);
    assert_eq!((copy::Spin::default().0, copy::Mode::default()), (1.5, copy::Mode::Low));
}

#[test]
fn only_a_change_is_uploaded() {
    let (device, queue) = gpu();
    let mut params = Uniform::<copy::Params>::new(&device);
    let mut upload_of = |gain| {
        params.gain = gain;
        params.upload(&queue)
    };
    assert_eq!(
        [0.5, 1.0, 1.0, 0.5, f32::NAN, f32::NAN].map(&mut upload_of),
        [false, true, false, true, true, false]
    );
    assert!(!params.upload(&queue));
    // Another field than the one that changed last.
    params.edge = copy::Edge::Soft;
    assert!(params.upload(&queue));
    params.gain = 3.0;
    assert!(params.upload(&queue));
}

#[test]
fn an_unchanged_frame_neither_writes_nor_allocates() {
    let (device, queue) = gpu();
    let mut params = Uniform::<copy::Params>::new(&device);
    let mut slots = tweakgen::Slots::<copy::Params>::new(&device, 3);
    // Any write of the uniform would replace this.
    queue.write_buffer(params.buffer(), 0, &7.0_f32.to_le_bytes());
    let counted = allocation_counter::measure(|| {
        assert!(!params.upload(&queue) && !slots.upload(&queue));
        (params.gain, slots[1].gain) = (0.5, 0.5);
        assert!(!params.upload(&queue) && !slots.upload(&queue));
    });
    assert_eq!(counted.count_total, 0);
    assert_eq!(seen_by_shader(&device, &queue, &params)[0], 7.0);

    params.gain = 1.0;
    let changed = allocation_counter::measure(|| assert!(params.upload(&queue)));
    assert!(changed.count_total > 0, "wgpu's staging buffer shows that the counter counts");
}

#[test]
fn a_buffer_of_the_user_serves_as_well() {
    let (device, queue) = gpu();
    let params = copy::Params { gain: 1.25, ..Default::default() };
    let contents = [vec![0; 256], params.to_bytes()].concat();
    let buffer = device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: None,
        contents: &contents,
        usage: wgpu::BufferUsages::UNIFORM,
    });
    assert_eq!(seen_by_shader(&device, &queue, &buffer)[0], 0.0);
    assert_eq!(
        seen_by_shader(
            &device,
            &queue,
            &wgpu::BufferBinding { buffer: &buffer, offset: 256, size: None }
        )[0],
        1.25
    );
    assert_eq!(copy::Params::from_bytes(&contents[256..]), Some(params));
    assert_eq!(copy::Params::from_bytes(&contents[257..]), None);
}

#[test]
fn runtime_sized_storage_is_written_and_read_back() {
    let (device, queue) = gpu();
    let agent = |x: f32, y, age| swarm::Agent { place: [x, y, 0.0], age, heading: [x, -x] };
    let agents =
        Storage::new(&device, &swarm::Swarm { moved: 0, agents: vec![Default::default(); 2] });
    agents
        .write(
            &queue,
            &swarm::Swarm { moved: 10, agents: vec![agent(1.0, 0.0, 5), agent(2.0, 0.0, 6)] },
        )
        .unwrap();
    let points = Storage::new(&device, &vec![[1.0, 2.0, 0.0]; 2]);
    let triples = Storage::new(&device, &swarm::Triples(vec![[0.0, 0.0, 3.0], [0.0, 0.0, 4.0]]));
    let field = Storage::new(&device, &swarm::Field::default());
    let group = swarm::Group0 { swarm: &agents, points: &points, triples: &triples, field: &field }
        .create(&device);
    let pipeline = swarm::advance::pipeline(
        &device,
        &swarm::shader_module(&device),
        &swarm::pipeline_layout(&device),
    );
    dispatch(&device, &queue, &pipeline, &[&group]);

    assert_eq!(
        agents.read(&device, &queue).unwrap(),
        swarm::Swarm { moved: 12, agents: vec![agent(1.0, 1.0, 6), agent(2.0, 1.0, 7)] }
    );
    assert_eq!(points.read(&device, &queue).unwrap(), [[1.0, 2.0, 3.0], [1.0, 2.0, 4.0]]);
    assert_eq!(field.read(&device, &queue).unwrap().0[999_997..], [0, 7, 7]);
    assert!(matches!(
        points.write(&queue, &vec![]),
        Err(StorageError::Size { buffer: 32, value: 0, .. })
    ));
    assert_eq!(
        (swarm::LANES, swarm::UP, swarm::advance::WORKGROUP_SIZE),
        (8, [0.0, 1.0, 0.0], [8, 1, 1])
    );
}

#[test]
fn an_empty_tail_can_be_bound_and_stays_empty() {
    let (device, queue) = gpu();
    let empty = Storage::new(&device, &swarm::Swarm::default());
    assert_eq!(empty.buffer().size(), 48);
    assert_eq!(empty.read(&device, &queue).unwrap(), swarm::Swarm::default());
}
