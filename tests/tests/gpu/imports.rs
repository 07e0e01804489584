//! What several shaders import is one Rust type and one bind group, with either linker.

use tweakgen::{Storage, Uniform};
use tweakgen_tests::gpu;

use crate::dispatch;

macro_rules! one_group_serves_both_shaders {
    ($linker:ident) => {
        #[test]
        fn $linker() {
            use tweakgen_tests::shaders::imports::$linker::{sea, sky};

            let (device, queue) = gpu();
            let mut sun = Uniform::<sky::Sun>::new(&device);
            assert_eq!((sun.height, sun.power), (3.0, 2.0));
            *sun = sea::Sun { power: 5.0, ..Default::default() };
            sun.upload(&queue);
            let seen = Storage::new(&device, &vec![0.0; 2]);
            let entries: sea::Group0 = sky::Group0 { sun: &sun, seen: &seen };
            let group = entries.create(&device);

            let (module, layout) = (sky::shader_module(&device), sky::pipeline_layout(&device));
            dispatch(&device, &queue, &sky::paint::pipeline(&device, &module, &layout), &[&group]);
            let (module, layout) = (sea::shader_module(&device), sea::pipeline_layout(&device));
            let constants = sea::Overrides { gain: Some(10.0) }.constants();
            let pipeline = sea::paint::pipeline(&device, &module, &layout, &constants);
            dispatch(&device, &queue, &pipeline, &[&group]);
            assert_eq!(seen.read(&device, &queue).unwrap(), [3.0, 50.0]);
        }
    };
}

one_group_serves_both_shaders!(wesl);
one_group_serves_both_shaders!(oil);
