//! `preview` in a real window.

use std::{fs, thread::sleep, time::Duration};

use tweakgen_xvfb::{Running, Server, wait_for};

use crate::{picture::Picture, project::Project};

/// The middle of each row of a panel without headings, and the ends of its sliders.
const ROWS: [u32; 5] = [97, 125, 153, 181, 209];
const LEFT: u32 = 430;
const RIGHT: u32 = 636;
const UNDO: u32 = 531;

const FLAT: &str = "
struct Params {
    red: f32, // @range: 0..1 @default: 0.2158
}
@group(0) @binding(0) var<uniform> params: Params;
@fragment fn paint() -> @location(0) vec4f { return vec4f(params.red, 0, 0, 1); }";

const MOVING: &str = "
struct Host { time: f32, mouse: vec2f }
@group(0) @binding(0) var<uniform> host: Host;
@fragment fn paint() -> @location(0) vec4f {
    return vec4f(fract(host.time / 7), f32(all(host.mouse == vec2f(50, 400))), 1, 1);
}";

struct Preview {
    process: Running,
    server: Server,
    project: Project,
}

impl Preview {
    fn open(project: Project) -> Self {
        Self::open_in(project, "", &["a.wgsl"])
    }

    fn open_in(project: Project, folder: &str, arguments: &[&str]) -> Self {
        let server = Server::start();
        let mut command = project.command(&["preview", "--size", "640x480"]);
        command.args(arguments).current_dir(project.path(folder));
        let log = fs::File::create(project.path("log")).unwrap();
        let process = server.spawn(command.stdout(log.try_clone().unwrap()).stderr(log));
        Self { process, server, project }
    }

    fn color(&self) -> [u8; 3] {
        self.server.shot().pixel(100, 100)
    }

    #[track_caller]
    fn shows(&self, what: &str, wanted: [u8; 3]) {
        let is_near = |color: &[u8; 3]| (0..3).all(|it| color[it].abs_diff(wanted[it]) <= 1);
        wait_for(what, || self.color(), is_near);
    }

    /// An error's box is reddish, and lies where the first row's grey label was.
    #[track_caller]
    fn shows_error(&self, wanted: bool) {
        let color = || self.server.shot().pixel(420, 86);
        wait_for("change of the error's box", color, |[red, green, _]| {
            (*red > green.saturating_add(8)) == wanted
        });
    }

    #[track_caller]
    fn has_in(&self, file: &str, words: &str) -> String {
        let text = || fs::read_to_string(self.project.path(file)).unwrap_or_default();
        wait_for(words, text, |text| text.contains(words))
    }

    fn click(&self, x: u32, y: u32) {
        self.server
            .xdotool(&format!("mousemove {x} {y} sleep 0.4 mousedown 1 sleep 0.2 mouseup 1"));
    }

    fn drag(&self, y: u32, to: u32) {
        self.server.xdotool(&format!("mousemove 530 {y} sleep 0.4 mousedown 1 sleep 0.4"));
        self.server.xdotool(&format!(
            "mousemove {} {y} sleep 0.2 mousemove {to} {y} sleep 0.4 mouseup 1",
            to.midpoint(530)
        ));
    }

    /// Waits for half a second in which the thread that draws does not run at all.
    #[track_caller]
    fn rests(&self) {
        let activity = || {
            let status =
                fs::read_to_string(format!("/proc/{}/status", self.process.0.id())).unwrap();
            let lines =
                status.lines().filter(|it| it.contains("ctxt_switches") || it.starts_with("State"));
            lines.collect::<String>()
        };
        let interval = || (activity(), sleep(Duration::from_millis(500)), activity());
        wait_for("rest", interval, |(before, (), after)| {
            before == after && after.contains("sleeping")
        });
    }

    #[track_caller]
    fn moves(&self) {
        let first = wait_for("picture", || self.color(), |color| color[2] == 255);
        wait_for("motion", || self.color(), |color| color[2] == 255 && color[0] != first[0]);
    }
}

#[test]
fn a_tuned_value_outlasts_broken_saves_new_layouts_and_a_restart() {
    let preview = Preview::open(Project::new(&[("a.wgsl", FLAT)]));
    let save = |text: &str| preview.project.write("a.wgsl", text);
    preview.shows("default", [128, 0, 0]);
    preview.drag(ROWS[2] + 8, RIGHT);
    preview.shows("tuned value", [255, 0, 0]);
    preview.has_in(".tweakgen/a/state.json", r#""params.red": 1"#);
    preview.shows_error(false);

    save(&FLAT.replace("0, 0, 1", "0, oops, 1"));
    preview.shows_error(true);
    preview.has_in("log", "a.wgsl:6:");
    preview.shows("last good shader", [255, 0, 0]);

    save(&FLAT.replace("0, 0, 1", "0, 1, 1"));
    preview.shows("fixed shader", [255, 0, 255]);
    preview.shows_error(false);

    // Only wgpu knows that this is too far.
    save(&FLAT.replace("@binding(0)", "@binding(4000000000)"));
    preview.shows_error(true);
    preview.shows("last good shader", [255, 0, 255]);

    preview
        .project
        .write("more.wgsl", "@group(1) @binding(0) var<uniform> blue: f32; // @default: 0.2158");
    let grown = FLAT
        .replace("    red:", "    green: f32, // @default: 1\n    red:")
        .replace("0, 0, 1", "params.green, blue, 1");
    save(&format!("#include \"more.wgsl\"{grown}"));
    preview.shows("new member and binding", [255, 255, 128]);
    preview.project.write("more.wgsl", "const blue = 0.0;");
    preview.shows("changed import", [255, 255, 0]);

    let Preview { process, project, .. } = preview;
    drop(process);
    Preview::open(project).shows("saved value", [255, 255, 0]);
}

#[test]
fn a_still_shader_rests_and_its_constant_recompiles() {
    let shader = "const STEPS = 0; // @range: 0..4
        @fragment fn paint() -> @location(0) vec4f { return vec4f(1, f32(STEPS) / 4, 0, 1); }";
    let preview = Preview::open(Project::new(&[("a.wgsl", shader), ("a-1.png", "mine")]));
    preview.shows("first frame", [255, 0, 0]);
    preview.rests();
    preview.drag(ROWS[0], LEFT);
    preview.drag(ROWS[2] + 8, RIGHT);
    preview.shows("tuned constant", [255, 255, 0]);

    preview.click(530, ROWS[1]);
    preview.has_in("log", "a-2.png");
    let screenshot = Picture::open(&preview.project, "a-2.png");
    assert_eq!((screenshot.size, screenshot.pixel(53, 10)), ([64, 48], [255, 255, 0, 255]));
    assert_eq!(preview.project.read("a-1.png"), "mine");
    assert!(!preview.has_in(".tweakgen/a/state.json", "STEPS").contains("preview."));

    // The menu, its "Write to source", and then "Write".
    preview.click(603, 60);
    preview.click(400, 146);
    assert_eq!(preview.project.read("a.wgsl"), shader);
    preview.click(400, 146);
    assert_eq!(preview.has_in("a.wgsl", "STEPS = 4"), shader.replace("STEPS = 0", "STEPS = 4"));
    preview.rests();
    preview.click(UNDO, 60);
    assert_eq!(preview.has_in("a.wgsl", "STEPS = 0"), shader);
    preview.shows("constant that is tuned again", [255, 255, 0]);
}

#[test]
fn a_chosen_image_stays_a_changed_value_through_a_save_and_is_found_from_another_folder() {
    let shader = "@group(0) @binding(0) var photo: texture_2d<f32>;
        @fragment fn paint() -> @location(0) vec4f { return textureLoad(photo, vec2(0), 0) * vec4f(1, 1, 1, 1); }";
    let project = Project::new(&[("fx/a.wgsl", shader), ("flat.wgsl", FLAT)]);
    project.run(&["render", "flat.wgsl", "--out", "red.png", "--size", "1x1"]).ends_with(0);
    let preview = Preview::open_in(project, "", &["fx/a.wgsl", "--texture", "photo=red.png"]);
    preview.shows("image", [128, 0, 0]);
    preview
        .project
        .write("fx/a.wgsl", shader.replace("1, 1, 1, 1); }", "1, 0, 1, 1) + vec4f(0, 1, 0, 0); }"));
    preview.shows("edited shader", [128, 255, 0]);
    preview.click(UNDO, 60);
    preview.shows("grey checks", [0x66, 255, 0x66]);
    preview.click(UNDO + 24, 60);
    preview.has_in("fx/.tweakgen/a/state.json", r#""photo": "red.png""#);

    let Preview { process, project, .. } = preview;
    drop(process);
    let preview = Preview::open_in(project, "fx", &["a.wgsl"]);
    preview.shows("saved image", [128, 255, 0]);
    preview.project.write("fx/a.wgsl", shader);
    preview.shows("first shader", [128, 0, 0]);
    // The menu, then its "Reset all".
    preview.click(603, 60);
    preview.click(400, 120);
    preview.shows("grey checks", [0x66; 3]);
}

#[test]
fn a_variant_is_a_control() {
    let shader = "// @variants: { GREEN: [false, true] }
        @fragment fn paint() -> @location(0) vec4f {
        #ifdef GREEN\nreturn vec4f(0, 1, 0, 1);\n#else\nreturn vec4f(1, 0, 0, 1);\n#endif\n}";
    let preview = Preview::open(Project::new(&[("a.wgsl", shader)]));
    preview.shows("first variant", [255, 0, 0]);
    preview.click(455, ROWS[2] + 8);
    preview.shows("second variant", [0, 255, 0]);
    preview.project.write("a.wgsl", shader.replace("0, 1, 0", "0, 1, 1"));
    preview.shows("save in the chosen variant", [0, 255, 255]);
}

#[test]
fn a_moving_shader_rests_while_hidden_or_paused() {
    let preview = Preview::open(Project::new(&[("a.wgsl", MOVING)]));
    preview.moves();
    let window = "search --name a.-.tweakgen.preview";
    preview.server.xdotool(&format!("{window} windowunmap --sync"));
    preview.rests();
    preview.server.xdotool(&format!("{window} windowmap --sync"));
    preview.moves();

    preview.project.write("cover.wgsl", FLAT);
    let cover = preview.server.spawn(&mut preview.project.command(&["preview", "cover.wgsl"]));
    preview.shows("covering window", [128, 0, 0]);
    preview.rests();
    drop(cover);
    preview.moves();

    preview.click(452, ROWS[0]);
    preview.rests();
    let [paused, ..] = preview.color();
    preview.server.xdotool("mousemove 50 400");
    preview.shows("pointer", [paused, 255, 255]);
    preview.drag(ROWS[2], RIGHT);
    wait_for("scrubbed time", || preview.color(), |color| color[0].abs_diff(paused) > 2);
    preview.click(452, ROWS[0]);
    preview.moves();
}

#[test]
fn with_no_display_it_points_to_render() {
    let project = Project::new(&[("a.wgsl", FLAT)]);
    let mut command = project.command(&["preview", "a.wgsl"]);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    let output = command.output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("use `cargo tweakgen render`"));
}

#[test]
fn shadertoys_pointer_follows_only_a_drag() {
    let shader = "void mainImage(out vec4 o, vec2 p) { o = vec4(iMouse.x / 255.0, iMouse.z > 0.0, iMouse.w < 0.0, 1) + 0.0 * iTime; }";
    let preview = Preview::open_in(Project::new(&[("a.glsl", shader)]), "", &["a.glsl"]);
    let panel = || preview.server.shot().pixel(420, 86);
    wait_for("first frame", panel, |color| *color != [0; 3]);
    preview.server.xdotool("mousemove 50 300 sleep 0.4 mousedown 1 sleep 0.4 mousemove 80 300");
    preview.shows("drag", [80, 255, 255]);
    preview.server.xdotool("mouseup 1 sleep 0.2 mousemove 200 300 sleep 0.4");
    preview.shows("release", [80, 0, 255]);
}
