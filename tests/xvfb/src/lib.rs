//! An X server of a test's own. It has no window manager, so each window lies at the origin.

use std::{
    fmt::Debug,
    io::{BufRead, BufReader},
    process::{Child, Command, Stdio},
    time::{Duration, Instant},
};

const HELP: &str =
    "window tests need Xvfb, xdotool and setxkbmap, which `cargo xtask test` installs";
const WIDTH: usize = 1280;
const HEIGHT: usize = 720;

/// A process that ends with the test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        // SIGTERM, unlike `Child::kill`, lets Xvfb remove its socket.
        let terminate = format!("kill {}", self.0.id());
        if matches!(self.0.try_wait(), Ok(None))
            && !Command::new("sh").args(["-c", &terminate]).status().is_ok_and(|it| it.success())
        {
            self.0.kill().ok();
        }
        self.0.wait().ok();
    }
}

/// A screen of 1280 × 720 pixels.
pub struct Server {
    _process: Running,
    display: String,
    /// Holds the file in which Xvfb keeps its screen.
    folder: tempfile::TempDir,
}

/// What the screen showed at one moment.
pub struct Shot(Vec<u8>);

impl Server {
    /// Returns once the server takes clients.
    pub fn start() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new("Xvfb");
        let options =
            format!("-displayfd 1 -nolisten tcp -noreset -screen 0 {WIDTH}x{HEIGHT}x24 -fbdir");
        command.args(options.split(' ')).arg(folder.path());
        let mut process = Running(command.stdout(Stdio::piped()).spawn().expect(HELP));
        let mut number = String::new();
        BufReader::new(process.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
        let number: u32 = number.trim().parse().expect("Xvfb did not start");
        Self { _process: process, display: format!(":{number}"), folder }
    }

    /// Starts a program whose windows open here, with a pixel for each point.
    pub fn spawn(&self, command: &mut Command) -> Running {
        command.env("DISPLAY", &self.display).env("WINIT_X11_SCALE_FACTOR", "1");
        Running(command.env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET").spawn().unwrap())
    }

    /// Runs xdotool with these words.
    pub fn xdotool(&self, words: &str) {
        let status =
            Command::new("xdotool").args(words.split(' ')).env("DISPLAY", &self.display).status();
        assert!(status.expect(HELP).success(), "xdotool {words}");
    }

    /// Chooses a keyboard layout, such as `ru`.
    pub fn set_keyboard_layout(&self, layout: &str) {
        let status = Command::new("setxkbmap").args(["-display", &self.display, layout]).status();
        assert!(status.expect(HELP).success(), "setxkbmap {layout}");
    }

    /// The value of `DISPLAY` for this server.
    pub fn display(&self) -> &str {
        &self.display
    }

    /// The screen as it is now.
    pub fn shot(&self) -> Shot {
        // An XWD file ends with its pixels, here of four bytes each.
        let mut file = std::fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        Shot(file.split_off(file.len() - WIDTH * HEIGHT * 4))
    }
}

impl Shot {
    /// Red, green and blue.
    pub fn pixel(&self, x: usize, y: usize) -> [u8; 3] {
        [2, 1, 0].map(|channel| self.0[(y * WIDTH + x) * 4 + channel])
    }
}

/// Measures again and again, for up to a minute, until the result is as `wanted`.
#[track_caller]
pub fn wait_for<T: Debug>(what: &str, measure: impl Fn() -> T, wanted: impl Fn(&T) -> bool) -> T {
    let start = Instant::now();
    loop {
        let measured = measure();
        if wanted(&measured) {
            return measured;
        }
        assert!(start.elapsed().as_secs() < 60, "no {what}: there is {measured:?}");
        std::thread::sleep(Duration::from_millis(50));
    }
}
