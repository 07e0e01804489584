//! The buffers, the bind groups and the two passes of a frame.

use tweakgen::{BindGroup, IndexBuffer, Overlay, Reloading, Uniform, VertexBuffer, wgpu};

use crate::{
    pipelines::{DEPTH, Pipelines},
    scene::{self, Scene},
    shaders::{self, lit, shadow, sky},
};

const SHADOW_MAP_SIZE: [u32; 2] = [1024, 1024];

pub struct Renderer {
    scene: Scene,
    phase: f32,
    pipelines: Reloading<Pipelines>,
    camera: Uniform<lit::Camera>,
    sun: Uniform<lit::Sun>,
    sky: Uniform<sky::Sky>,
    groups: Groups,
    cubes: Cubes,
    shadow_map: wgpu::TextureView,
    depth: wgpu::TextureView,
}

struct Groups {
    camera: BindGroup,
    sun: BindGroup,
    shadow_map: BindGroup,
    sky: BindGroup,
}

struct Cubes {
    vertices: VertexBuffer<lit::Vertex>,
    indices: IndexBuffer,
    instances: VertexBuffer<lit::Instance>,
}

impl Renderer {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat) -> Self {
        let (camera, sun, sky) = (Uniform::new(device), Uniform::new(device), Uniform::new(device));
        let shadow_map = depth_texture(device, SHADOW_MAP_SIZE);
        let shadow_sampler = device.create_sampler(&wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            compare: Some(wgpu::CompareFunction::LessEqual),
            ..Default::default()
        });
        let groups = Groups {
            camera: lit::Group0 { camera: &camera }.create(device),
            sun: lit::Group1 { sun: &sun }.create(device),
            shadow_map: lit::Group2 { shadow_map: &shadow_map, shadow_sampler: &shadow_sampler }
                .create(device),
            sky: sky::Group0 { sky: &sky }.create(device),
        };
        let (vertices, indices) = scene::cube();
        let cubes = Cubes {
            vertices: VertexBuffer::new(device, &vertices),
            indices: IndexBuffer::new(device, &indices),
            instances: VertexBuffer::new(device, &[]),
        };
        Self {
            scene: Scene::default(),
            phase: 0.0,
            pipelines: shaders::reloading_all(device, move |device| Pipelines::new(device, format)),
            depth: depth_texture(device, [1, 1]),
            camera,
            sun,
            sky,
            groups,
            cubes,
            shadow_map,
        }
    }

    /// Draws and submits one frame, `seconds` after the last.
    pub fn draw(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        target: &wgpu::TextureView,
        overlay: &mut Overlay,
        seconds: f32,
    ) {
        self.pipelines.update();
        let size = target.texture().size();
        if self.depth.texture().size() != size {
            self.depth = depth_texture(device, [size.width, size.height]);
        }
        self.phase += self.scene.speed * seconds;
        self.cubes.instances.write(queue, &self.scene.instances(self.phase));

        let mut encoder = device.create_command_encoder(&Default::default());
        self.draw_shadows(&mut begin_pass(&mut encoder, None, &self.shadow_map));
        self.draw_scene(&mut begin_pass(&mut encoder, Some(target), &self.depth));
        let Self { scene, camera, sun, sky, pipelines, .. } = self;
        overlay.draw(
            &mut encoder,
            target,
            &mut (&mut *scene, &mut *camera, &mut *sun, &mut *sky, pipelines),
        );

        (camera.eye, camera.clip_from_world) = scene.view(size.width as f32 / size.height as f32);
        camera.world_from_clip = camera.clip_from_world.inverse();
        sun.clip_from_world = scene::sun_view(sun.direction);
        camera.upload(queue);
        sun.upload(queue);
        sky.upload(queue);
        queue.submit([encoder.finish()]);
    }

    fn draw_shadows(&self, pass: &mut wgpu::RenderPass<'_>) {
        pass.set_pipeline(&self.pipelines.shadow);
        self.groups.sun.set_at(pass, shadow::Group0::INDEX);
        self.cubes.draw(pass);
    }

    fn draw_scene(&self, pass: &mut wgpu::RenderPass<'_>) {
        let variant = lit::Variant { soft_shadows: self.scene.soft_shadows };
        pass.set_pipeline(&self.pipelines.lit[variant.index()]);
        self.groups.camera.set(pass);
        self.groups.sun.set(pass);
        self.groups.shadow_map.set(pass);
        self.cubes.draw(pass);

        pass.set_pipeline(&self.pipelines.sky);
        self.groups.sky.set(pass);
        self.groups.camera.set_at(pass, sky::Group1::INDEX);
        pass.draw(0..3, 0..1);
    }
}

impl Cubes {
    fn draw(&self, pass: &mut wgpu::RenderPass<'_>) {
        pass.set_vertex_buffer(0, self.vertices.slice());
        pass.set_vertex_buffer(1, self.instances.slice());
        self.indices.set(pass);
        pass.draw_indexed(0..self.indices.count(), 0, 0..self.instances.count());
    }
}

fn depth_texture(device: &wgpu::Device, [width, height]: [u32; 2]) -> wgpu::TextureView {
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some("depth"),
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: DEPTH,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
        texture_binding_view_dimension: None,
    });
    texture.create_view(&Default::default())
}

/// A pass that clears its targets.
fn begin_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    color: Option<&wgpu::TextureView>,
    depth: &wgpu::TextureView,
) -> wgpu::RenderPass<'a> {
    let color = color.map(|view| wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: Default::default(),
    });
    let depth_ops =
        Some(wgpu::Operations { load: wgpu::LoadOp::Clear(1.0), store: wgpu::StoreOp::Store });
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: color.is_some().then_some(color).as_slice(),
        depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
            view: depth,
            depth_ops,
            stencil_ops: None,
        }),
        ..Default::default()
    })
}
