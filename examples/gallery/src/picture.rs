//! The shader, and what the application computes from its controls.

use std::time::Instant;

use tweakgen::{
    BindGroup, FrameTime, Overlay, SeededRng, Texture, Tweak, Uniform, ease, spring, wgpu,
};
use tweakgen_shell::Example;

use crate::shaders::planet;

pub struct Picture {
    pipeline: wgpu::RenderPipeline,
    world: Uniform<planet::World>,
    moon: Texture,
    group: BindGroup,
    overlay: Overlay,
    name: String,
    frame_time: FrameTime,
    last_frame: Instant,
    /// When the planet was last poked, in seconds.
    poked: f32,
}

impl Picture {
    pub fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        format: wgpu::TextureFormat,
        overlay: Overlay,
    ) -> Self {
        let module = planet::shader_module(device);
        let targets = [Some(format.into())];
        let stages =
            (planet::vs_main::state(&module, &[]), planet::fs_main::state(&module, &targets));
        let pipeline = tweakgen_shell::pipeline(device, &planet::pipeline_layout(device), stages);
        let world = Uniform::<planet::World>::new(device);
        let moon = planet::Group0::create_moon_map(device, queue);
        let group =
            planet::Group0 { world: &world, moon_map: &moon, blend: moon.sampler() }.create(device);
        Self {
            pipeline,
            world,
            moon,
            group,
            overlay,
            name: "Ember".to_owned(),
            frame_time: FrameTime::default(),
            last_frame: Instant::now(),
            poked: 0.0,
        }
    }

    /// Turns the seed, the easing, the button and the spring into what the shader draws.
    fn animate(&mut self, seconds: f32) {
        let world = &mut *self.world;
        let mut rng = SeededRng::new(world.surface.seed.into());
        world.terrain = [(); 3].map(|()| 100.0 * rng.next_f32());

        let motion = &mut world.motion;
        if motion.poke {
            self.poked = seconds;
        }
        motion.swell = 0.7 + 0.3 * spring(motion.bounce, seconds - self.poked);
        motion.moon = ease(motion.orbit, (seconds / motion.period).fract());
    }
}

impl Example for Picture {
    const TITLE: &str = "tweakgen gallery";
    const SIZE: [u32; 2] = [1408, 1056];
    // Long enough to fill the graphs.
    const LEAD_IN: u16 = 120;

    fn overlay(&mut self) -> &mut Overlay {
        &mut self.overlay
    }

    fn draw(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &wgpu::TextureView,
        seconds: f32,
    ) {
        self.frame_time.record(std::mem::replace(&mut self.last_frame, Instant::now()).elapsed());
        self.world.time = seconds;
        self.world.resolution = [view.texture().width() as f32, view.texture().height() as f32];
        self.animate(seconds);

        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = tweakgen_shell::begin_pass(&mut encoder, view);
        pass.set_pipeline(&self.pipeline);
        self.group.set(&mut pass);
        pass.draw(0..3, 0..1);
        drop(pass);

        self.overlay.panel_mut().set_title(&self.name);
        let mut name = self.name.named("Name");
        let mut values = (&mut name, &mut self.world, &mut self.moon, &mut self.frame_time);
        self.overlay.draw(&mut encoder, view, &mut values);
        self.world.upload(queue);
        queue.submit([encoder.finish()]);
    }
}
