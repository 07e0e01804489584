//! A running application, whose shaders are copies that a test may edit.

use std::{
    fs,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use tweakgen::{__v1 as rt, BindGroup, Panel, Reloading, Storage, Texture, Uniform, wgpu};
use tweakgen_tests::shaders::reload::probe;

/// A package with copies of `files`, and `origin` moved there.
pub fn copied(origin: rt::Origin, files: &[&str]) -> (tempfile::TempDir, rt::Origin) {
    let folder = tempfile::tempdir().unwrap();
    for file in files {
        let copy = folder.path().join(file);
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(Path::new(origin.root).join(file), copy).unwrap();
    }
    let root = folder.path().to_str().unwrap().to_owned().leak();
    (folder, rt::Origin { root, ..origin })
}

pub struct Files(tempfile::TempDir, rt::Origin);

impl Files {
    pub fn new() -> Self {
        let files = ["shaders/reload/probe.wgsl", "shaders/reload/parts.wgsl"];
        let (folder, origin) = copied(probe::__ORIGIN, &files);
        Self(folder, origin)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("shaders/reload").join(name)
    }

    pub fn edit(&self, name: &str, replacements: &[(&str, &str)]) {
        edit(&self.path(name), replacements);
    }
}

/// Saves by rename.
pub fn edit(file: &Path, replacements: &[(&str, &str)]) {
    let mut text = fs::read_to_string(file).unwrap();
    for (old, new) in replacements {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    fs::write(file.with_extension("tmp"), text).unwrap();
    fs::rename(file.with_extension("tmp"), file).unwrap();
}

pub fn build(device: &wgpu::Device) -> wgpu::ComputePipeline {
    let (module, layout) = (probe::shader_module(device), probe::pipeline_layout(device));
    let overrides = probe::Overrides { bias: Some(1.5) };
    probe::main::pipeline(device, &module, &layout, &overrides.constants())
}

pub struct App {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pub files: Files,
    pub pipeline: Reloading<wgpu::ComputePipeline>,
    pub params: Uniform<probe::Params>,
    pub group: BindGroup,
    pub panel: Panel,
    /// Whether it sets its group as the manual says.
    pub matches: bool,
    spare: Uniform<probe::Spare>,
    photo: Texture,
    results: Storage<probe::Results>,
}

impl App {
    pub fn new() -> Self {
        let mut app = Self::start(Files::new());
        app.frame();
        app
    }

    pub fn start(files: Files) -> Self {
        let (device, queue) = tweakgen_tests::gpu();
        let pipeline = rt::reloading(&device, files.1, build);
        let (params, spare) = (Uniform::new(&device), Uniform::new(&device));
        let photo = probe::Group0::create_photo(&device, &queue);
        let results = Storage::new(&device, &Default::default());
        let group = probe::Group0 {
            params: &params,
            results: &results,
            spare: &spare,
            photo: &photo,
            smoothly: &photo.sampler(),
        }
        .create(&device);
        let panel = Panel::new();
        Self {
            device,
            queue,
            files,
            pipeline,
            params,
            group,
            panel,
            matches: true,
            spare,
            photo,
            results,
        }
    }

    /// A group with the parameters as a plain buffer.
    pub fn group_with_buffer(&self) -> BindGroup {
        let Self { params, results, spare, photo, .. } = self;
        probe::Group0 { params: params.buffer(), results, spare, photo, smoothly: &photo.sampler() }
            .create(&self.device)
    }

    pub fn run(&self, pipeline: &wgpu::ComputePipeline, group: &BindGroup) -> [[f32; 4]; 2] {
        crate::dispatch(&self.device, &self.queue, pipeline, &[group]);
        self.results.read(&self.device, &self.queue).unwrap().0
    }

    /// Says whether the frame had a new pipeline, and what the shader wrote.
    fn step(&mut self) -> (bool, [[f32; 4]; 2]) {
        let is_new = self.pipeline.update();
        self.panel.sync(&mut (&mut self.params, &mut self.pipeline));
        self.params.upload(&self.queue);
        let group = if self.matches {
            self.group.matching(&self.pipeline).into_owned()
        } else {
            self.group.clone()
        };
        (is_new, self.run(&self.pipeline, &group))
    }

    pub fn frame(&mut self) -> [[f32; 4]; 2] {
        self.step().1
    }

    /// The very first frame with a new pipeline.
    #[track_caller]
    pub fn reloaded(&mut self) -> [[f32; 4]; 2] {
        self.until(|_, is_new| is_new)
    }

    /// The first frame with an error that has `words` in it.
    #[track_caller]
    pub fn refused(&mut self, words: &str) -> [[f32; 4]; 2] {
        self.until(|app, is_new| {
            assert!(!is_new, "it was loaded");
            app.error().contains(words)
        })
    }

    pub fn error(&self) -> String {
        self.pipeline.error().map(|error| error.to_string()).unwrap_or_default()
    }

    #[track_caller]
    pub fn until(&mut self, is_done: impl Fn(&Self, bool) -> bool) -> [[f32; 4]; 2] {
        let start = Instant::now();
        loop {
            let (is_new, results) = self.step();
            if is_done(self, is_new) {
                return results;
            }
            assert!(start.elapsed() < Duration::from_secs(30), "still waiting: {}", self.error());
            std::thread::sleep(Duration::from_millis(5));
        }
    }
}
