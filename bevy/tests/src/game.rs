//! An app that draws into an image, whose middle pixel a test reads.

use std::{
    path::Path,
    time::{Duration, Instant},
};

use bevy::{
    camera::RenderTarget,
    core_pipeline::tonemapping::{DebandDither, Tonemapping},
    log::LogPlugin,
    prelude::*,
    render::{
        RenderPlugin,
        gpu_readback::{Readback, ReadbackComplete},
        pipelined_rendering::PipelinedRenderingPlugin,
        render_resource::{TextureFormat, TextureUsages},
        settings::WgpuSettings,
    },
    time::TimeUpdateStrategy,
    window::ExitCondition,
    winit::WinitPlugin,
};
use tweakgen::Panel;

use crate::shaders;

pub const ASSETS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../assets");
/// One row of this width needs no padding in a buffer.
const SIDE: u32 = 64;
const PATIENCE: Duration = Duration::from_secs(40);

pub struct Game {
    pub app: App,
}

#[derive(Default, Resource)]
struct Pixel(Option<[u8; 3]>);

impl Game {
    pub fn new() -> Self {
        Self::with(ASSETS.as_ref(), |_| {})
    }

    /// For a test that reads no pixel. Bevy takes seconds to compile its own shaders.
    pub fn without_gpu() -> Self {
        Self::start(WgpuSettings { backends: None, ..default() }, ASSETS.as_ref(), |_| {})
    }

    /// `prepare` runs before the plugins are finished.
    pub fn with(assets: &Path, prepare: impl FnOnce(&mut App)) -> Self {
        Self::start(WgpuSettings::default(), assets, prepare)
    }

    fn start(wgpu: WgpuSettings, assets: &Path, prepare: impl FnOnce(&mut App)) -> Self {
        let plugins = DefaultPlugins
            .set(AssetPlugin { file_path: assets.display().to_string(), ..default() })
            .set(WindowPlugin {
                primary_window: None,
                exit_condition: ExitCondition::DontExit,
                ..default()
            })
            .set(RenderPlugin {
                render_creation: wgpu.into(),
                synchronous_pipeline_compilation: true,
                ..default()
            })
            .disable::<LogPlugin>()
            .disable::<WinitPlugin>()
            .disable::<PipelinedRenderingPlugin>();
        let mut panel = Panel::default();
        panel.set_visible(false);
        let mut app = App::new();
        app.insert_resource(panel)
            .add_plugins((plugins, shaders::plugin))
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO))
            .insert_resource(ClearColor(Color::BLACK))
            .init_resource::<Pixel>();
        prepare(&mut app);
        app.finish();
        app.cleanup();
        Self { app }
    }

    pub fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    pub fn add<A: Asset>(&mut self, asset: impl Into<A>) -> Handle<A> {
        self.world().resource_mut::<Assets<A>>().add(asset)
    }

    pub fn asset<A: Asset>(&self, handle: &Handle<A>) -> &A {
        self.app.world().resource::<Assets<A>>().get(handle).unwrap()
    }

    pub fn panel(&mut self) -> Mut<'_, Panel> {
        self.world().resource_mut()
    }

    pub fn set(&mut self, path: &str, value: impl Into<tweakgen::Value>) {
        self.panel().set(path, value).unwrap();
    }

    /// A square with this material that fills the view.
    pub fn show_3d(&mut self, material: impl Bundle) {
        let mesh = self.add::<Mesh>(Rectangle::new(10.0, 10.0));
        self.world().spawn((Mesh3d(mesh), material));
        self.camera((Camera3d::default(), Transform::from_xyz(0.0, 0.0, 2.0)));
    }

    pub fn show_2d(&mut self, material: impl Bundle) {
        let mesh = self.add::<Mesh>(Rectangle::new(100.0, 100.0));
        self.world().spawn((Mesh2d(mesh), material));
        self.camera(Camera2d);
    }

    pub fn show_ui(&mut self, material: impl Bundle) {
        let camera = UiTargetCamera(self.camera(Camera2d));
        self.world().spawn((
            Node { width: percent(100), height: percent(100), ..default() },
            camera,
            material,
        ));
    }

    fn camera(&mut self, camera: impl Bundle) -> Entity {
        let mut image = Image::new_target_texture(SIDE, SIDE, TextureFormat::Rgba8Unorm, None);
        image.texture_descriptor.usage |= TextureUsages::COPY_SRC;
        let image = self.add::<Image>(image);
        self.world().spawn(Readback::texture(image.clone())).observe(
            |read: On<ReadbackComplete>, mut pixel: ResMut<Pixel>| {
                let middle = (SIDE * (SIDE + 1) / 2 * 4) as usize;
                pixel.0 = read.data[middle..].first_chunk().copied();
            },
        );
        let plain = (Msaa::Off, Tonemapping::None, DebandDither::Disabled);
        self.world().spawn((camera, RenderTarget::from(image), plain)).id()
    }

    pub fn run(&mut self, frames: usize) {
        (0..frames).for_each(|_| self.app.update());
    }

    /// Runs until `is_done`, and says whether that came to be.
    #[must_use]
    pub fn run_until(&mut self, is_done: impl Fn(&mut Self) -> bool) -> bool {
        let start = Instant::now();
        while !is_done(self) && start.elapsed() < PATIENCE {
            assert_eq!(self.app.should_exit(), None, "the renderer has failed");
            self.app.update();
        }
        is_done(self)
    }

    /// Waits for a pixel of this linear colour.
    #[track_caller]
    pub fn expect(&mut self, color: [f32; 3]) {
        let is_near = |pixel: [u8; 3]| {
            pixel
                .iter()
                .zip(color)
                .all(|(&got, wanted)| (f32::from(got) - wanted * 255.0).abs() < 3.0)
        };
        self.world().resource_mut::<Pixel>().0 = None;
        let has_come =
            self.run_until(|game| game.world().resource::<Pixel>().0.is_some_and(is_near));
        assert!(has_come, "{:?} is not {color:?}", self.world().resource::<Pixel>().0);
    }
}
