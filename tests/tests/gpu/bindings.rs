//! Layouts that wgpu accepts.

use tweakgen::{Slots, Storage, Uniform, wgpu};
use tweakgen_reflect::model::Limit;
use tweakgen_tests::{
    gpu, gpu_with,
    shaders::gpu::{doubles, draws, extensions, handles, kernels, plain_doubles},
};

use crate::{compute, dispatch};

#[test]
fn dynamic_offsets_immediates_and_overrides_arrive() {
    assert_eq!(draws::FEATURES, wgpu::Features::IMMEDIATES);
    assert_eq!([draws::Scale::Minus1, draws::Scale::_1_5].map(f32::from), [-1.0, 1.5]);
    let (device, queue) = gpu_with(draws::FEATURES);
    let mut slots = Slots::<draws::Draw>::new(&device, 3);
    for (at, slot) in (0..).zip(slots.iter_mut()) {
        *slot = draws::Draw { at, value: at as f32 + 1.0 };
    }
    assert!(slots.upload(&queue) && !slots.upload(&queue));
    let seen = Storage::new(&device, &vec![0.0; 3]);
    let (results, per_draw) = (
        draws::Group0 { seen: &seen }.create(&device),
        draws::Group2 { draw: &slots }.create(&device),
    );

    let run = |overrides: draws::Overrides| {
        let (module, layout) = (draws::shader_module(&device), draws::pipeline_layout(&device));
        let pipeline = draws::record::pipeline(&device, &module, &layout, &overrides.constants());
        compute(&device, &queue, |pass| {
            pass.set_pipeline(&pipeline);
            results.set(pass);
            for slot in 0..slots.len() {
                per_draw.set(pass, [slots.offset(slot)]);
                draws::set_immediates(pass, &draws::Extra([0.0, slot as f32 / 4.0]));
                pass.dispatch_workgroups(1, 1, 1);
            }
        });
        seen.read(&device, &queue).unwrap()
    };
    assert_eq!(run(draws::Overrides::default()), [110.0, 120.25, 130.5]);
    assert_eq!(
        run(draws::Overrides { scale: draws::Scale::_1, shift: Some(0.0), negate: Some(true) }),
        [-1.0, -2.25, -3.5]
    );
}

#[test]
fn kernels_that_share_a_slot_each_have_a_layout() {
    let (device, queue) = gpu();
    let module = kernels::shader_module(&device);
    let (count, corner) =
        (Storage::new(&device, &Default::default()), Storage::new(&device, &Default::default()));
    let amount = kernels::Group1 { amount: &Uniform::new(&device) }.create(&device);

    let first =
        kernels::first::pipeline(&device, &module, &kernels::first::pipeline_layout(&device));
    dispatch(
        &device,
        &queue,
        &first,
        &[&kernels::first::Group0 { count: &count }.create(&device), &amount],
    );
    let second =
        kernels::second::pipeline(&device, &module, &kernels::second::pipeline_layout(&device));
    dispatch(
        &device,
        &queue,
        &second,
        &[&kernels::second::Group0 { corner: &corner }.create(&device)],
    );

    assert_eq!(count.read(&device, &queue).unwrap(), kernels::Count(3));
    assert_eq!(corner.read(&device, &queue).unwrap(), kernels::Corner([1.0, 2.0, 3.0, 4.0]));
}

#[test]
fn every_kind_of_texture_and_sampler_makes_a_pipeline() {
    assert_eq!(handles::FEATURES, wgpu::Features::empty());
    let (device, _) = gpu();
    let errors = device.push_error_scope(wgpu::ErrorFilter::Validation);
    handles::touch::pipeline(
        &device,
        &handles::shader_module(&device),
        &handles::pipeline_layout(&device),
    );
    assert_eq!(pollster::block_on(errors.pop()).map(|error| error.to_string()), None);
}

/// A software adapter has none of these features, so this holds the descriptors, not a pipeline.
#[test]
fn arrays_and_rarer_resources_are_described() {
    use wgpu::Features as F;
    let entries = extensions::Group0::LAYOUT.entries;
    let counts: Vec<_> = entries.iter().map(|entry| entry.count.map_or(0, u32::from)).collect();
    assert_eq!(counts, [4, 9, 2, 0, 0]);
    assert_eq!(entries[3].ty, wgpu::BindingType::ExternalTexture);
    assert_eq!(entries[4].ty, wgpu::BindingType::AccelerationStructure { vertex_return: false });
    let arrays =
        F::TEXTURE_BINDING_ARRAY | F::BUFFER_BINDING_ARRAY | F::STORAGE_RESOURCE_BINDING_ARRAY;
    assert_eq!(extensions::FEATURES, arrays | F::EXTERNAL_TEXTURE | F::EXPERIMENTAL_RAY_QUERY);
}

#[test]
fn the_enable_directives_of_any_wgpu_work_on_this_wgpu() {
    let (device, queue) = gpu_with(doubles::FEATURES);
    let numbers = Storage::new(&device, &doubles::Numbers([1e9, 0.5]));
    let group = doubles::Group0 { numbers: &numbers }.create(&device);
    let (module, layout) = (doubles::shader_module(&device), doubles::pipeline_layout(&device));
    dispatch(&device, &queue, &doubles::main::pipeline(&device, &module, &layout), &[&group]);
    assert_eq!(numbers.read(&device, &queue).unwrap().0, [1e9, 0.5]);

    let compiles = |module: wgpu::ShaderModule| {
        pollster::block_on(module.get_compilation_info()).messages.is_empty()
    };
    assert!(compiles(plain_doubles::shader_module(&device)));
    #[cfg(feature = "wgpu-29")]
    assert!(compiles(tweakgen_tests::shaders::gpu::no_arrays::shader_module(&device)));
}

#[test]
fn the_default_of_each_limit_is_wgpus() {
    let defaults = format!("{:#?}", wgpu::Limits::default());
    for limit in Limit::ALL {
        let line = format!("    {}: {},", limit.name(), limit.default_value());
        let is_later = matches!(limit, Limit::GroupsAndVertexBuffers | Limit::BuffersAndStructures);
        let is_known = !(cfg!(feature = "wgpu-29") && is_later);
        assert_eq!(defaults.lines().any(|it| it == line), is_known, "{line}");
    }
}
