//! Draws egui's meshes. egui-wgpu would tie each egui to one wgpu, and has no release for some.

use egui::{
    ClippedPrimitive, Context, FullOutput, Mesh, Rect, Vec2,
    epaint::{Primitive, Vertex},
    vec2,
};

use super::images::{Images, LABEL};
use crate::{gpu::growing::GrowingBuffer, version};

const VERTEX_SIZE: usize = 20;
const INDEX_SIZE: usize = 4;

pub(super) struct Painter {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipeline: wgpu::RenderPipeline,
    images: Images,
    vertices: GrowingBuffer,
    indices: GrowingBuffer,
}

impl Painter {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, format: wgpu::TextureFormat) -> Self {
        let pipeline = pipeline(device, format);
        let buffer = |usage| GrowingBuffer::new::<Self>(device, usage, 0, |_| {});
        Self {
            device: device.clone(),
            queue: queue.clone(),
            images: Images::new(pipeline.get_bind_group_layout(0)),
            pipeline,
            vertices: buffer(wgpu::BufferUsages::VERTEX),
            indices: buffer(wgpu::BufferUsages::INDEX),
        }
    }

    pub fn paint(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        ctx: &Context,
        mut output: FullOutput,
    ) {
        for (id, delta) in version::take_uploads(&mut output.textures_delta) {
            self.images.upload(&self.device, &self.queue, id, &delta);
        }
        let scale = output.pixels_per_point;
        let primitives = ctx.tessellate(output.shapes, scale);
        // The other primitives are callbacks into another renderer.
        let meshes = primitives.iter().filter_map(|ClippedPrimitive { clip_rect, primitive }| {
            let Primitive::Mesh(mesh) = primitive else { return None };
            Some((*clip_rect * scale, mesh))
        });
        let meshes: Vec<_> = meshes.collect();
        self.write_buffers(&meshes, size_in_pixels(view) / scale);
        self.record(encoder, view, &meshes);
        for id in std::mem::take(&mut output.textures_delta.free) {
            self.images.free(id);
        }
    }

    fn write_buffers(&mut self, meshes: &[(Rect, &Mesh)], screen: Vec2) {
        let vertices = meshes.iter().flat_map(|(_, mesh)| &mesh.vertices);
        let length = VERTEX_SIZE * vertices.clone().count();
        self.vertices.write::<Self>(&self.queue, length, |bytes| {
            for (bytes, vertex) in bytes.chunks_exact_mut(VERTEX_SIZE).zip(vertices) {
                bytes.copy_from_slice(encode(vertex, screen).as_flattened());
            }
        });
        let length = INDEX_SIZE * meshes.iter().map(|(_, mesh)| mesh.indices.len()).sum::<usize>();
        self.indices.write::<Self>(&self.queue, length, |bytes| {
            // WebGL2 has no base vertex, so the indices count from the start of the buffer.
            let (mut slots, mut base) = (bytes.as_chunks_mut::<INDEX_SIZE>().0.iter_mut(), 0);
            for (_, mesh) in meshes {
                for (index, slot) in mesh.indices.iter().zip(&mut slots) {
                    *slot = (base + index).to_le_bytes();
                }
                base += mesh.vertices.len() as u32;
            }
        });
    }

    /// Each mesh comes with its clip rectangle in pixels.
    fn record(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        view: &wgpu::TextureView,
        meshes: &[(Rect, &Mesh)],
    ) {
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some(LABEL),
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view,
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations { load: wgpu::LoadOp::Load, store: wgpu::StoreOp::Store },
            })],
            ..Default::default()
        });
        pass.set_pipeline(&self.pipeline);
        pass.set_vertex_buffer(0, self.vertices.slice());
        pass.set_index_buffer(self.indices.slice(), wgpu::IndexFormat::Uint32);
        let (screen, mut end) = (Rect::from_min_size(egui::Pos2::ZERO, size_in_pixels(view)), 0);
        for (clip, mesh) in meshes {
            let start = end;
            end += mesh.indices.len() as u32;
            let clip = Rect::from_min_max(clip.min.round(), clip.max.round()).intersect(screen);
            if let Some(group) = self.images.group(mesh.texture_id)
                && clip.is_positive()
            {
                let [x, y, width, height] =
                    [clip.left(), clip.top(), clip.width(), clip.height()].map(|it| it as u32);
                pass.set_scissor_rect(x, y, width, height);
                pass.set_bind_group(0, group, &[]);
                pass.draw_indexed(start..end, 0, 0..1);
            }
        }
    }
}

pub(super) fn size_in_pixels(view: &wgpu::TextureView) -> Vec2 {
    vec2(view.texture().width() as f32, view.texture().height() as f32)
}

/// The position goes to clip space here, which spares the shader a uniform.
fn encode(Vertex { pos, uv, color }: &Vertex, screen: Vec2) -> [[u8; 4]; VERTEX_SIZE / 4] {
    let clip = [2.0 * pos.x / screen.x - 1.0, 1.0 - 2.0 * pos.y / screen.y];
    let [x, y, u, v] = [clip[0], clip[1], uv.x, uv.y].map(f32::to_le_bytes);
    [x, y, u, v, color.to_array()]
}

/// Whether a shader writes linear light to such a target: an sRGB format encodes the light, and a
/// float format stores it.
fn takes_linear_light(format: wgpu::TextureFormat) -> bool {
    use wgpu::TextureFormat::{Rg11b10Ufloat, Rgba16Float, Rgba32Float};
    format != format.remove_srgb_suffix()
        || matches!(format, Rgba16Float | Rgba32Float | Rg11b10Ufloat)
}

fn pipeline(device: &wgpu::Device, format: wgpu::TextureFormat) -> wgpu::RenderPipeline {
    let module = &device.create_shader_module(wgpu::include_wgsl!("painter.wgsl"));
    let vertices = wgpu::VertexBufferLayout {
        array_stride: VERTEX_SIZE as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Unorm8x4],
    };
    let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
    let entry_point = if takes_linear_light(format) { "write_linear" } else { "write_encoded" };
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(LABEL),
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[version::vertex_slot(vertices)],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some(entry_point),
            compilation_options: Default::default(),
            targets: &[Some(wgpu::ColorTargetState { blend, ..format.into() })],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    })
}
