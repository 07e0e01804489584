//! A texture with its panel, and a pipeline that draws it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{BindGroup, Panel, Texture, Uniform, egui::Key, wgpu};
use tweakgen_tests::{
    drawing::{SIDE, render},
    shaders::panel::photo,
};

use crate::{Gestures, visible_panel};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8UnormSrgb;

pub struct App {
    panel: Panel,
    pub photo: Texture,
    mask: Option<Texture>,
}

pub struct Scene {
    pub ui: Harness<'static, App>,
    gpu: (wgpu::Device, wgpu::Queue),
    pipeline: wgpu::RenderPipeline,
    view: Uniform<photo::View>,
    group: BindGroup,
    pub folder: tempfile::TempDir,
}

impl Scene {
    pub fn new() -> Self {
        let gpu = tweakgen_tests::gpu();
        let (device, queue) = &gpu;
        let module = photo::shader_module(device);
        let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&photo::Group0::layout(device))],
            ..Default::default()
        });
        let pipeline = tweakgen_tests::drawing::pipeline(
            device,
            &layout,
            (
                photo::vs_main::state(&module, &[]),
                photo::fs_main::state(&module, &[Some(FORMAT.into())]),
            ),
        );
        let (view, photo) = (Uniform::new(device), photo::Group0::create_photo(device, queue));
        let group =
            photo::Group0 { view: &view, photo: &photo, blend: photo.sampler() }.create(device);
        let ui = Harness::new_ui_state(
            |ui, App { panel, photo, mask }| {
                panel.show(ui.ctx(), photo);
                mask.iter_mut().for_each(|mask| _ = panel.show(ui.ctx(), mask));
            },
            App { panel: visible_panel(), photo, mask: None },
        );
        Self { ui, gpu, pipeline, view, group, folder: tempfile::tempdir().unwrap() }
    }

    /// The pixel at a share of the width, where that covers the image `span` times.
    pub fn pixel(&mut self, span: f32, share: f32) -> [u8; 4] {
        self.view.span = span;
        self.view.upload(&self.gpu.1);
        let pixels = render(&self.gpu, FORMAT, |encoder, view| {
            let mut pass = tweakgen_tests::drawing::begin_pass(encoder, view);
            pass.set_pipeline(&self.pipeline);
            self.group.set(&mut pass);
            pass.draw(0..3, 0..1);
        });
        pixels[(32 * SIDE + (share * SIDE as f32) as u32) as usize]
    }

    pub fn corner(&mut self) -> [u8; 4] {
        self.pixel(1.0, 0.06)
    }

    pub fn file(&self, name: &str, bytes: &[u8]) -> PathBuf {
        let path = self.folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        path
    }

    /// Drops a file on the window, and runs no frame.
    pub fn let_go(&mut self, name: &str, bytes: &[u8]) {
        let path = self.file(name, bytes);
        self.ui.input_mut().dropped_files.push(crate::version::dropped_file(path));
    }

    pub fn drop_file(&mut self, name: &str, bytes: &[u8]) {
        self.let_go(name, bytes);
        self.ui.run();
    }

    /// Shows a second texture.
    pub fn add_mask(&mut self) {
        self.ui.state_mut().mask = Some(photo::Group1::create_mask(&self.gpu.0, &self.gpu.1));
        self.ui.run();
    }

    pub fn type_path(&mut self, path: &Path) {
        self.ui.get_by_label("File path").type_text(path.to_str().unwrap());
        self.ui.press(Key::Enter);
    }

    pub fn panel(&mut self) -> &mut Panel {
        &mut self.ui.state_mut().panel
    }
}
