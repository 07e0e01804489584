//! A still picture of exact colours. It draws only on demand, so a test sees a missing redraw.

mod shaders {
    tweakgen::include_generated!();
}

use shaders::bands;
use tweakgen::{BindGroup, Overlay, Texture, Uniform, wgpu};
use tweakgen_shell::Example;

struct Bands {
    pipeline: wgpu::RenderPipeline,
    values: (Uniform<bands::Levels>, Texture, Texture),
    group: BindGroup,
    overlay: Overlay,
}

fn main() -> std::process::ExitCode {
    tweakgen_shell::run(None, |device, queue, format, mut overlay| {
        let (module, targets) = (bands::shader_module(device), [Some(format.into())]);
        let stages =
            (bands::vs_main::state(&module, &[]), bands::fs_main::state(&module, &targets));
        let pipeline = tweakgen_shell::pipeline(device, &bands::pipeline_layout(device), stages);
        let levels = Uniform::new(device);
        let upper = bands::Group0::create_upper(device, queue);
        let lower = bands::Group0::create_lower(device, queue);
        let group = bands::Group0 { levels: &levels, upper: &upper, lower: &lower }.create(device);
        overlay.panel_mut().persist(".tweakgen");
        Bands { pipeline, values: (levels, upper, lower), group, overlay }
    })
}

impl Example for Bands {
    const TITLE: &str = "tweakgen bands";
    const SIZE: [u32; 2] = [640, 640];
    const IS_ANIMATED: bool = false;

    fn overlay(&mut self) -> &mut Overlay {
        &mut self.overlay
    }

    fn draw(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &wgpu::TextureView,
        _: f32,
    ) {
        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = tweakgen_shell::begin_pass(&mut encoder, view);
        pass.set_pipeline(&self.pipeline);
        self.group.set(&mut pass);
        pass.draw(0..3, 0..1);
        drop(pass);
        let (levels, upper, lower) = &mut self.values;
        self.overlay.draw(&mut encoder, view, &mut (levels, upper, lower));
        self.values.0.upload(queue);
        queue.submit([encoder.finish()]);
    }
}
