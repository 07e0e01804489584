//! The shader, its uniform and the panel over them: all that the application does with tweakgen.

use tweakgen::{BindGroup, Overlay, Reloading, Uniform, wgpu};
use tweakgen_shell::Example;

use crate::shaders::lake;

pub struct Picture {
    pipeline: Reloading<wgpu::RenderPipeline>,
    scene: Uniform<lake::Scene>,
    group: BindGroup,
    overlay: Overlay,
}

impl Picture {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat, mut overlay: Overlay) -> Self {
        // This runs again whenever the shader is saved.
        let pipeline = lake::reloading(device, move |device| {
            let module = lake::shader_module(device);
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some("lake"),
                layout: Some(&lake::pipeline_layout(device)),
                vertex: lake::vs_main::state(&module, &[]),
                fragment: Some(lake::fs_main::state(&module, &[Some(format.into())])),
                primitive: Default::default(),
                depth_stencil: None,
                multisample: Default::default(),
                multiview_mask: None,
                cache: None,
            })
        });
        let scene = Uniform::<lake::Scene>::new(device);
        let group = lake::Group0 { scene: &scene }.create(device);
        overlay.panel_mut().set_title("Lake");
        if cfg!(target_family = "wasm") {
            overlay.panel_mut().persist(".tweakgen");
        }
        Self { pipeline, scene, group, overlay }
    }
}

impl Example for Picture {
    const TITLE: &str = "tweakgen demo";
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
        self.scene.time = seconds;
        self.scene.resolution = [view.texture().width() as f32, view.texture().height() as f32];

        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops: Default::default(),
            })],
            ..Default::default()
        });
        pass.set_pipeline(&self.pipeline);
        self.group.matching(&self.pipeline).set(&mut pass);
        pass.draw(0..3, 0..1);
        drop(pass);

        self.overlay.draw(&mut encoder, view, &mut (&mut self.scene, &mut self.pipeline));
        // An upload lands before the commands of the next submit, so this frame has the edit.
        self.scene.upload(queue);
        queue.submit([encoder.finish()]);
    }
}
