//! A banner in the wind. `shaders/banner.vert` and `shaders/banner.frag` are one module, with one
//! uniform block. Edit either while it runs; give a file name to get a PNG in place of the window.

mod shaders {
    tweakgen::include_generated!();
}

use std::{path::PathBuf, process::ExitCode};

use shaders::banner;
use tweakgen::{BindGroup, Overlay, Reloading, Uniform, wgpu};
use tweakgen_shell::Example;

struct Banner {
    pipeline: Reloading<wgpu::RenderPipeline>,
    cloth: Uniform<banner::Cloth>,
    group: BindGroup,
    overlay: Overlay,
}

fn main() -> ExitCode {
    let png = std::env::args_os().nth(1).map(PathBuf::from);
    tweakgen_shell::run(png.as_deref(), |device, _, format, overlay| {
        let pipeline = banner::reloading(device, move |device| {
            let module = banner::shader_module(device);
            let targets = [Some(format.into())];
            let stages =
                (banner::vertex::state(&module, &[]), banner::fragment::state(&module, &targets));
            tweakgen_shell::pipeline(device, &banner::pipeline_layout(device), stages)
        });
        let cloth = Uniform::new(device);
        let group = banner::Group0 { cloth: &cloth }.create(device);
        Banner { pipeline, cloth, group, overlay }
    })
}

impl Example for Banner {
    const TITLE: &str = "tweakgen and GLSL";
    const SIZE: [u32; 2] = [1280, 720];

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
        self.pipeline.update();
        self.cloth.time = seconds;
        self.cloth.resolution = [view.texture().width() as f32, view.texture().height() as f32];

        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = tweakgen_shell::begin_pass(&mut encoder, view);
        pass.set_pipeline(&self.pipeline);
        self.group.matching(&self.pipeline).set(&mut pass);
        pass.draw(0..6 * banner::CELLS * banner::CELLS, 0..1);
        drop(pass);

        self.overlay.draw(&mut encoder, view, &mut (&mut self.cloth, &mut self.pipeline));
        self.cloth.upload(queue);
        queue.submit([encoder.finish()]);
    }
}
