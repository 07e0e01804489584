//! The demo in a real window, on an X server of the test's own.

use std::{
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    time::{Duration, Instant},
};

const HELP: &str = "window tests need Xvfb and xdotool, which `cargo xtask test` installs";

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // SIGTERM, unlike `Child::kill`, lets Xvfb remove its socket.
        let terminate = format!("kill {}", self.0.id());
        if !Command::new("sh")
            .args(["-c", &terminate])
            .status()
            .is_ok_and(|status| status.success())
        {
            self.0.kill().ok();
        }
        self.0.wait().ok();
    }
}

struct Server {
    _process: Running,
    display: String,
    /// Holds the file in which Xvfb keeps its screen.
    folder: tempfile::TempDir,
}

impl Server {
    fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new("Xvfb");
        command.args("-displayfd 1 -nolisten tcp -noreset -screen 0 1280x720x24 -fbdir".split(' '));
        let mut process =
            Running(command.arg(folder.path()).stdout(Stdio::piped()).spawn().expect(HELP));
        let mut number = String::new();
        BufReader::new(process.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let number: u32 = number.trim().parse().expect("Xvfb did not start");
        Self { _process: process, display: format!(":{number}"), folder }
    }

    fn xdotool(&self, words: &str) {
        let status =
            Command::new("xdotool").args(words.split(' ')).env("DISPLAY", &self.display).status();
        assert!(status.expect(HELP).success(), "xdotool {words}");
    }

    /// Waits until the mean brightness left of the panel, from 0 to 255, is as wanted.
    fn wait_for(&self, what: &str, wanted: impl Fn(f64) -> bool) -> f64 {
        let start = Instant::now();
        loop {
            // An XWD file ends with its pixels, here of four bytes each.
            let file = std::fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
            let rows = file[file.len() - 1280 * 720 * 4..].chunks(1280 * 4).step_by(10);
            let greens =
                rows.flat_map(|row| row[..900 * 4].chunks(4).map(|pixel| f64::from(pixel[1])));
            let brightness = greens.sum::<f64>() / (72.0 * 900.0);
            if wanted(brightness) {
                return brightness;
            }
            assert!(start.elapsed().as_secs() < 60, "no {what}: the brightness is {brightness}");
            std::thread::sleep(Duration::from_millis(100));
        }
    }
}

#[test]
fn dragging_a_slider_changes_the_picture() {
    let server = Server::start();
    let mut demo = super::demo();
    demo.env("DISPLAY", &server.display).env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    let _demo =
        Running(demo.env("WINIT_X11_SCALE_FACTOR", "1").env("TWEAKGEN", "1").spawn().unwrap());
    let first = server.wait_for("first frame", |brightness| brightness > 30.0);

    // With no window manager the window lies at the origin. Exposure is the panel's first row.
    server.xdotool("mousemove 1150 97 sleep 0.5 mousedown 1");
    // The picture answers within the gesture, so the press has been seen before the release.
    server.xdotool("sleep 0.5 mousemove 1250 97");
    server.wait_for("brighter picture", |brightness| brightness > first * 1.5);
    server.xdotool("mousemove 1000 97 sleep 0.5 mouseup 1");
    server.wait_for("darker picture", |brightness| brightness < first * 0.6);
}
