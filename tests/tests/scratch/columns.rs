//! A copy of `examples/columns`, built outside the workspace and edited while it runs.

use std::{fs, path::Path, process::Command};

use tweakgen_xvfb::{Server, Shot, wait_for};

use crate::scratch::{Scratch, workspace};

fn copy(scratch: &Scratch, folder: &str) {
    let example = workspace().join("examples/columns");
    for entry in fs::read_dir(example.join(folder)).unwrap().map(Result::unwrap) {
        let name = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_file() {
            let text = fs::read_to_string(entry.path()).unwrap();
            scratch.write(&name, &text.replace("../..", workspace().to_str().unwrap()));
        }
    }
}

fn edit(file: &Path, old: &str, new: &str) {
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains(old), "{old}");
    fs::write(file, text.replace(old, new)).unwrap();
}

fn sky(shot: &Shot) -> [u8; 3] {
    shot.pixel(40, 20)
}

/// A sunlit corner of the ground.
fn ground(shot: &Shot) -> [u8; 3] {
    shot.pixel(800, 690)
}

/// How many pixels of the ground left of the columns lie in shadow, and on a shadow's edge.
fn shadows(shot: &Shot) -> [usize; 2] {
    let reds = || (100..230).flat_map(|x| (385..410).map(move |y| shot.pixel(x, y)[0]));
    let lit = ground(shot)[0];
    [
        reds().filter(|red| *red < 110).count(),
        reds().filter(|red| (120..lit.saturating_sub(10)).contains(red)).count(),
    ]
}

/// The error's box is reddish, and lies where the first heading was.
fn has_error(shot: &Shot) -> bool {
    let [red, green, _] = shot.pixel(1200, 90);
    red > green.saturating_add(8)
}

#[test]
#[ignore = "it compiles another wgpu, so `cargo xtask package` runs it"]
fn a_copy_of_the_example_follows_each_save() {
    let scratch = Scratch::new("columns", "");
    [".", "src", "shaders"].iter().for_each(|folder| copy(&scratch, folder));
    // The copy stands still, so that two pictures can be compared.
    edit(&scratch.path("src/scene.rs"), "@range(0, 2) @default: 0.5", "@range(0, 2) @default: 0");
    edit(&scratch.path("src/renderer.rs"), "phase: 0.0", "phase: 5.0");
    let built = scratch.cargo(&["build"]).succeeds();
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);

    let server = Server::start();
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch/debug/tweakgen-columns");
    let _running = server.spawn(Command::new(program).current_dir(scratch.path("")));
    let [lit, shadow, sky_file] =
        ["lit", "shadow", "sky"].map(|it| scratch.path(&format!("shaders/{it}.wgsl")));
    let see = |what: &str, is_seen: &dyn Fn(&Shot) -> bool| {
        let measure = || {
            let shot = server.shot();
            (is_seen(&shot), sky(&shot), ground(&shot), shadows(&shot))
        };
        wait_for(what, measure, |(is_seen, ..)| *is_seen)
    };
    let (_, blue, sunlit, [_, soft_edge]) = see("first frame", &|shot| {
        sky(shot)[2] > 180 && ground(shot)[0] > 180 && shadows(shot)[0] > 50
    });

    server.xdotool("mousemove 1095 209 sleep 0.5 mousedown 1 sleep 0.5 mouseup 1 mousemove 5 5");
    see("the other variant", &|shot| shadows(shot)[1] < soft_edge * 2 / 3);

    edit(&shadow, "instance.base + ", "instance.base - vec3f(0, 9, 0) + ");
    see("shadow pass without shadows", &|shot| shadows(shot) == [0, 0]);

    // Until both copies of the camera have the new member, the last good shaders run on.
    edit(&lit, "struct Camera {", "struct Camera {\n    glow: vec3f, // @default: [1, 0, 0]");
    see("error", &|shot| has_error(shot) && (sky(shot), ground(shot)) == (blue, sunlit));
    edit(&sky_file, "struct Camera {", "struct Camera {\n    glow: vec3f,");
    see("same picture", &|shot| !has_error(shot) && (sky(shot), ground(shot)) == (blue, sunlit));
    edit(&sky_file, "color * camera.exposure", "camera.glow * camera.exposure");
    see("red sky", &|shot| (sky(shot), ground(shot)) == ([255, 0, 0], sunlit));

    // The shadow pass has a copy of the sun with no tags, which must not overrule these.
    edit(&lit, "@range(0, 4) @default: 1.6", "@range(0, 4) @default: 0");
    see("ground with no sun", &|shot| ground(shot)[0] < 120);
}
