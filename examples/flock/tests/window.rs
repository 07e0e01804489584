//! The flock in a real eframe window, on an X server of the test's own.
#![cfg(target_os = "linux")]

use std::{fs, process::Command};

use tweakgen_xvfb::{Server, wait_for};

#[test]
fn dragging_and_typing_reach_the_birds_and_the_saved_state() {
    let (server, folder) = (Server::start(), tempfile::tempdir().unwrap());
    let _flock =
        server.spawn(Command::new(env!("CARGO_BIN_EXE_tweakgen-flock")).current_dir(&folder));
    // The bright pixels of the sky, above the caption.
    let birds = || {
        let shot = server.shot();
        let places = (0..640).flat_map(|y| (0..860).map(move |x| (x, y)));
        places.filter(|&(x, y)| shot.pixel(x, y).iter().any(|&channel| channel > 90)).count()
    };
    let saved =
        || fs::read_to_string(folder.path().join(".tweakgen/state.json")).unwrap_or_default();
    wait_for("flock", birds, |count| *count > 5000);
    server.xdotool("search --name tweakgen.flock windowfocus --sync");

    // Count is the third row.
    server.xdotool("mousemove 1100 142 sleep 1 mousedown 1 sleep 1 mousemove 900 142");
    wait_for("single bird", birds, |count| *count < 100);
    server.xdotool("mouseup 1");
    wait_for("saved drag", saved, |text| text.contains(r#""Scene.count": 1"#));

    server.xdotool("mousemove 1180 142 sleep 0.5 click 1 sleep 0.5 type 600");
    server.xdotool("key Return");
    wait_for("saved number", saved, |text| text.contains(r#""Scene.count": 600"#));
    wait_for("more birds", birds, |count| *count > 1500);
}
