//! The birds on the GPU.

use std::f32::consts::TAU;

use eframe::{
    egui::PaintCallbackInfo,
    egui_wgpu::{CallbackResources, CallbackTrait, RenderState},
};
use tweakgen::{BindGroup, SeededRng, Storage, Uniform};

use crate::{
    settings::{Birds, Formation, MOST_BIRDS},
    shaders::{flight, plumage},
};

pub struct Flock {
    pub birds: Uniform<Birds>,
    pub places: Storage<Vec<[f32; 4]>>,
    step: Uniform<flight::Step>,
    aspect: Uniform<plumage::Aspect>,
    kernels: [wgpu::ComputePipeline; 2],
    flight: BindGroup,
    picture: Picture,
}

/// What egui needs to draw the birds in its own pass.
#[derive(Clone)]
pub struct Picture {
    pipeline: wgpu::RenderPipeline,
    group: BindGroup,
    count: u32,
}

impl Flock {
    pub fn new(RenderState { device, target_format, .. }: &RenderState) -> Self {
        let (birds, step, aspect) =
            (Uniform::new(device), Uniform::new(device), Uniform::new(device));
        let places = Storage::new(device, &vec![[0.0; 4]; MOST_BIRDS]);
        let forces = Storage::new(device, &vec![[0.0; 2]; MOST_BIRDS]);
        let flight = flight::Group0 { birds: &birds, tick: &step, flock: &places, forces: &forces }
            .create(device);
        let (module, layout) = (flight::shader_module(device), flight::pipeline_layout(device));
        let kernels = [flight::steer::pipeline, flight::fly::pipeline]
            .map(|create| create(device, &module, &layout));

        let module = plumage::shader_module(device);
        let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
        let target = wgpu::ColorTargetState { blend, ..(*target_format).into() };
        let topology = wgpu::PrimitiveTopology::TriangleStrip;
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some("plumage"),
            layout: Some(&plumage::pipeline_layout(device)),
            vertex: plumage::place::state(&module, &[]),
            fragment: Some(plumage::shade::state(&module, &[Some(target)])),
            primitive: wgpu::PrimitiveState { topology, ..Default::default() },
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        let group =
            plumage::Group0 { birds: &birds, aspect: &aspect, flock: &places }.create(device);
        Self {
            birds,
            places,
            step,
            aspect,
            kernels,
            flight,
            picture: Picture { pipeline, group, count: 0 },
        }
    }

    pub fn arrange(&self, gpu: &RenderState, formation: Formation) {
        let mut rng = SeededRng::new(1);
        let mut bird = || {
            let ((y, x), share) = ((TAU * rng.next_f32()).sin_cos(), rng.next_f32());
            let (radius, [east, north]) = match formation {
                Formation::Ring => (0.45 + 0.25 * share, [-y, x]),
                Formation::Cloud => (0.7 * share.sqrt(), [x, y]),
            };
            [x * radius, y * radius, 0.3 * east, 0.3 * north]
        };
        let places = (0..MOST_BIRDS).map(|_| bird()).collect();
        self.places.write(&gpu.queue, &places).expect("the buffer was made for this many");
    }

    pub fn advance(&mut self, gpu: &RenderState, step: flight::Step) -> Picture {
        (*self.step, self.aspect.0) = (step, step.aspect);
        self.birds.upload(&gpu.queue);
        self.step.upload(&gpu.queue);
        self.aspect.upload(&gpu.queue);
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        for kernel in &self.kernels {
            pass.set_pipeline(kernel);
            self.flight.set(&mut pass);
            pass.dispatch_workgroups(step.count.div_ceil(flight::steer::WORKGROUP_SIZE[0]), 1, 1);
        }
        drop(pass);
        gpu.queue.submit([encoder.finish()]);
        Picture { count: step.count, ..self.picture.clone() }
    }
}

impl CallbackTrait for Picture {
    fn paint(
        &self,
        _: PaintCallbackInfo,
        pass: &mut wgpu::RenderPass<'static>,
        _: &CallbackResources,
    ) {
        pass.set_pipeline(&self.pipeline);
        self.group.set(pass);
        pass.draw(0..4, 0..self.count);
    }
}
