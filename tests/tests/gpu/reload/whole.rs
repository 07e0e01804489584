//! `reloading_all`: several pipelines, and a group that is set with no word of them.

use std::{
    sync::LazyLock,
    time::{Duration, Instant},
};

use tweakgen::{__v1 as rt, BindGroup, Panel, Reloading, Storage, Uniform, wgpu};
use tweakgen_tests::shaders::reload::whole::{far, near, scene, twin};

use super::app::{copied, edit};

const AT_FIRST: [f32; 3] = [11.0, 21.0, 31.0];
const MOVED: &[(&str, &str)] = &[("{ level", "{ lift: vec4f, level")];

/// Devices of different instances would pass for one.
static ADAPTER: LazyLock<wgpu::Adapter> = LazyLock::new(tweakgen_tests::adapter);

type Pipelines = Vec<wgpu::ComputePipeline>;

fn near_pipeline(device: &wgpu::Device, variant: near::Variant) -> wgpu::ComputePipeline {
    near::main::pipeline(device, &variant.shader_module(device), &variant.pipeline_layout(device))
}

fn far_pipeline(device: &wgpu::Device) -> wgpu::ComputePipeline {
    far::main::pipeline(device, &far::shader_module(device), &far::pipeline_layout(device), &[])
}

fn all(device: &wgpu::Device) -> Pipelines {
    let near = near::Variant::ALL.map(|variant| near_pipeline(device, variant));
    near.into_iter().chain([far_pipeline(device)]).collect()
}

struct Renderer {
    device: wgpu::Device,
    queue: wgpu::Queue,
    folder: tempfile::TempDir,
    pipelines: Reloading<Pipelines>,
    scene: Uniform<scene::Scene>,
    sums: Storage<scene::Sums>,
    group: BindGroup,
    /// Set in place of `group`.
    kept: Option<wgpu::BindGroup>,
    panel: Panel,
}

impl Renderer {
    fn new(build: fn(&wgpu::Device) -> Pipelines) -> Self {
        let (device, queue) =
            pollster::block_on(ADAPTER.request_device(&Default::default())).unwrap();
        let files =
            ["scene", "near", "far", "twin"].map(|it| format!("shaders/reload/whole/{it}.wgsl"));
        let (folder, first) = copied(near::__ORIGIN, &files.each_ref().map(String::as_str));
        let origins = [first, far::__ORIGIN, twin::__ORIGIN]
            .map(|origin| rt::Origin { root: first.root, ..origin });
        let pipelines = rt::reloading_all(&device, &origins, build);
        let scene = Uniform::with_value(&device, scene::Scene { level: 1.0 });
        let sums = Storage::new(&device, &Default::default());
        let group = near::Group0 { scene: &scene, sums: &sums }.create(&device);
        let panel = Panel::new();
        Self { device, queue, folder, pipelines, scene, sums, group, kept: None, panel }
    }

    fn edit(&self, name: &str, replacements: &[(&str, &str)]) {
        edit(&self.folder.path().join(format!("shaders/reload/whole/{name}.wgsl")), replacements);
    }

    fn draw(&self, pipelines: &[wgpu::ComputePipeline]) -> [f32; 3] {
        crate::compute(&self.device, &self.queue, |pass| {
            for pipeline in pipelines {
                pass.set_pipeline(pipeline);
                match &self.kept {
                    Some(raw) => pass.set_bind_group(0, raw, &[]),
                    None => self.group.set(pass),
                }
                pass.dispatch_workgroups(1, 1, 1);
            }
        });
        self.sums.read(&self.device, &self.queue).unwrap().0
    }

    /// Whether the frame had new pipelines, and what they wrote.
    fn frame(&mut self) -> (bool, [f32; 3]) {
        let is_new = self.pipelines.update();
        self.panel.sync(&mut (&mut self.scene, &mut self.pipelines));
        self.scene.upload(&self.queue);
        (is_new, self.draw(&self.pipelines))
    }

    /// The first frame with new pipelines, or with an error that has `words`.
    #[track_caller]
    fn until(&mut self, words: Option<&str>) -> [f32; 3] {
        let start = Instant::now();
        loop {
            let (is_new, sums) = self.frame();
            let error = self.pipelines.error().map(|it| it.to_string()).unwrap_or_default();
            assert!(!is_new || words.is_none(), "it was loaded");
            if words.map_or(is_new, |words| error.contains(words)) {
                return sums;
            }
            assert!(start.elapsed() < Duration::from_secs(30), "still waiting: {error}");
            std::thread::sleep(Duration::from_millis(5));
        }
    }
}

#[test]
fn every_pipeline_and_variant_follows_and_so_does_a_plain_group() {
    let mut app = Renderer::new(all);
    assert_eq!(app.frame(), (false, AT_FIRST));
    app.edit("near", &[("scene.level +", "2 * scene.level +")]);
    assert_eq!(app.until(None), [12.0, 22.0, 31.0]);

    app.edit("scene", MOVED);
    assert_eq!(app.until(None), [12.0, 22.0, 31.0]);
    app.scene.level = 2.0;
    assert_eq!(app.frame().1, [14.0, 24.0, 32.0]);

    app.group = far::Group0 { scene: &app.scene, sums: &app.sums }.create(&app.device);
    app.scene.level = 3.0;
    assert_eq!(app.frame().1, [16.0, 26.0, 33.0], "a group that is made later");
}

#[test]
fn constants_of_one_name_in_two_files_are_two_controls() {
    let mut app = Renderer::new(all);
    app.frame();
    app.panel.set("far::STEP", 50).unwrap();
    assert_eq!(app.until(None), [11.0, 21.0, 51.0]);
}

#[test]
fn a_pipeline_outside_the_closure_holds_back_only_a_change_of_its_group() {
    let mut app = Renderer::new(|device| vec![near_pipeline(device, near::Variant::ALL[0])]);
    let outside = [far_pipeline(&app.device)];
    app.edit("near", &[("STEP = 10", "STEP = 5")]);
    assert_eq!(app.until(None)[0], 6.0);
    app.edit("scene", MOVED);
    assert_eq!(app.until(Some("a module of `reload::whole::far` was made outside"))[0], 6.0);
    assert_eq!(app.draw(&outside)[2], 31.0);
}

#[test]
fn a_kept_raw_group_is_not_left_with_the_old_bytes() {
    let mut app = Renderer::new(all);
    app.kept = Some(app.group.raw().clone());
    assert_eq!([app.frame(), app.frame(), app.frame()], [(false, AT_FIRST); 3]);
    app.edit("scene", MOVED);
    assert_eq!(app.until(Some("use `group.set(&mut pass)`")), AT_FIRST);
}

#[test]
fn a_shader_that_borrows_a_group_is_not_left_with_the_old_layout() {
    let mut app = Renderer::new(|device| {
        let (module, layout) = (twin::shader_module(device), twin::pipeline_layout(device));
        vec![far_pipeline(device), twin::main::pipeline(device, &module, &layout)]
    });
    assert_eq!(app.frame().1, [1.0, 0.0, 31.0]);
    app.edit("scene", MOVED);
    assert_eq!(app.until(Some("set `share = true`")), [1.0, 0.0, 31.0]);
}

#[test]
fn what_the_program_has_worked_out_cannot_change() {
    let mut app = Renderer::new(all);
    assert_eq!(far::main::workgroup_count([8, 1, 1], &[("WIDTH", 4.0)]), [2, 1, 1]);
    app.edit("far", &[("size(WIDTH)", "size(2 * WIDTH)")]);
    assert_eq!(app.until(Some("`main` has another workgroup size")), AT_FIRST);

    let mut app = Renderer::new(all);
    app.edit("near", &[("[0, 1]", "[0, 2]")]);
    assert_eq!(app.until(Some("`@variants` no longer has `SLOT = 1`")), AT_FIRST);
}
