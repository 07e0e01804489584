//! What `tweak!` and inline shaders give.

use std::fmt::Debug;

use tweakgen::{ShaderData, Storage, Uniform, Value};
use tweakgen_released_a755c76::annotated::{Game, Lamp, Pace, PaddedFog, Settings, Weather};

use crate::support::{dispatch, gpu, implements, shaders::inline, synced, words};

implements!([Clone + Debug + PartialEq] for Settings);

#[test]
fn a_struct_gets_defaults_a_layout_and_controls() {
    let mut weather = Weather::default();
    assert_eq!(words(&weather)[..3], [1, 4, 200]);
    assert_eq!((Weather::SIZE, weather.lamp.power), (96, 2.0));
    let wgsl: &'static str = Weather::WGSL;
    for part in ["struct Lamp", "struct Weather", "type_"] {
        assert!(wgsl.contains(part), "{wgsl}");
    }

    let mut panel = synced(&mut weather);
    panel.set("Weather.pace", "Slow").unwrap();
    panel.set("Weather.wind", [1, 2, 3]).unwrap();
    panel.set("Weather.lamp.power", 3).unwrap();
    panel.set("Weather.taps[5]", 0.5).unwrap();
    panel.sync(&mut weather);
    assert_eq!((weather.pace, weather.wind), (Pace::Slow, glam::vec3(1.0, 2.0, 3.0)));
    assert_eq!((weather.lamp.power, weather.taps[5]), (3.0, 0.5));
    assert_eq!(words(&weather)[9], 0.5_f32.to_bits());
}

#[test]
fn host_values_constants_and_mirrors_have_controls() {
    let (mut game, mut settings, mut fog) =
        (Game::default(), Settings::default(), PaddedFog::default());
    assert_eq!((game.lives, &settings), (3, &Settings { gravity: 9.5 }));
    let all = &mut (&mut game, &mut settings, &mut fog);
    let mut panel = synced(all);
    assert_eq!(
        [panel.get("Game.seconds"), panel.get("Game.log")],
        [Some(Value::Number(0.25)), None]
    );
    panel.reset("Game.lives").unwrap();
    panel.set("Game.title", "Bats").unwrap();
    panel.set("GRAVITY", 1).unwrap();
    panel.set("params.edge", "Hard").unwrap();
    panel.sync(all);
    assert_eq!((game.lives, &*game.title, settings.gravity, fog.edge), (5, "Bats", 1.0, 4));
}

#[test]
fn an_inline_shader_runs_on_a_struct_of_rust() {
    let (device, queue) = &gpu(inline::FEATURES);
    let dimmer = Uniform::<inline::Dimmer>::new(device);
    let lamps = Storage::new(device, &vec![Lamp::default(); 2]);
    let group = inline::Group0 { dimmer: &dimmer, lamps: &lamps }.create(device);
    let (module, layout) = (inline::shader_module(device), inline::pipeline_layout(device));
    let pipeline = inline::main::pipeline(device, &module, &layout);
    dispatch((device, queue), &pipeline, |pass| group.set(pass));
    assert_eq!(lamps.read(device, queue).unwrap(), [Lamp { power: 2.0 }, Lamp { power: 6.0 }]);
}

#[test]
fn a_struct_serves_a_shader_with_no_module() {
    let (device, queue) = &gpu(inline::FEATURES);
    let source = Lamp::WGSL.to_owned()
        + "@group(0) @binding(0) var<uniform> dimmer: f32;
           @group(0) @binding(1) var<storage, read_write> lamps: array<Lamp>;
           @group(1) @binding(0) var<uniform> lamp: Lamp;
           @compute @workgroup_size(1) fn main() { lamps[0] = lamp; }";
    let source = wgpu::ShaderSource::Wgsl(source.into());
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });
    let own = device.create_bind_group_layout(&Uniform::<Lamp>::LAYOUT);
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        bind_group_layouts: &[Some(&inline::Group0::layout(device)), Some(&own)],
        ..Default::default()
    });
    let dimmer = Uniform::<inline::Dimmer>::new(device);
    let lamps = Storage::new(device, &vec![Lamp::default()]);
    dispatch((device, queue), &inline::main::pipeline(device, &module, &layout), |pass| {
        inline::Group0 { dimmer: &dimmer, lamps: &lamps }.create(device).set(pass);
        Uniform::with_value(device, Lamp { power: 3.5 }).bind_group(device, 1).set(pass);
    });
    assert_eq!(lamps.read(device, queue).unwrap(), [Lamp { power: 3.5 }]);
}
