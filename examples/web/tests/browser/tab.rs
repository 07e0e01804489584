//! What a person does and sees in a tab.

use std::{
    fmt::Debug,
    io::Cursor,
    path::Path,
    time::{Duration, Instant},
};

use base64::Engine as _;
use serde_json::{Value, json};

use crate::devtools::DevTools;

pub type Point = [u32; 2];

pub struct Tab {
    pub tools: DevTools,
    pub downloads: tempfile::TempDir,
}

/// What the tab showed at one moment.
pub struct Shot {
    rgb: Vec<u8>,
    width: u32,
}

impl Shot {
    pub fn pixel(&self, [x, y]: Point) -> [u8; 3] {
        self.rgb.as_chunks().0[(y * self.width + x) as usize]
    }
}

impl Tab {
    /// A browser with an empty profile, and a tab of 640 by 640 pixels.
    pub fn new() -> Self {
        let mut tab = Self { tools: DevTools::start(), downloads: tempfile::tempdir().unwrap() };
        let dark = json!([{ "name": "prefers-color-scheme", "value": "dark" }]);
        for (method, params) in [
            ("Page.enable", json!({})),
            ("Runtime.enable", json!({})),
            ("Log.enable", json!({})),
            ("Page.setInterceptFileChooserDialog", json!({ "enabled": true })),
            ("Emulation.setFocusEmulationEnabled", json!({ "enabled": true })),
            ("Emulation.setEmulatedMedia", json!({ "features": dark })),
            (
                "Emulation.setDeviceMetricsOverride",
                json!({ "width": 640, "height": 640, "deviceScaleFactor": 1, "mobile": false }),
            ),
            (
                "Browser.setDownloadBehavior",
                json!({ "behavior": "allow", "downloadPath": tab.downloads.path() }),
            ),
        ] {
            tab.tools.call(method, params);
        }
        tab
    }

    /// Loads a page anew, and returns once its canvas shows something.
    pub fn load(&mut self, url: &str) {
        self.tools.events.clear();
        self.tools.call("Page.navigate", json!({ "url": url }));
        self.wait_for_event("Page.loadEventFired");
        self.see("first frame", |shot| {
            shot.pixel([5, 400]) != [0; 3] && shot.pixel([5, 400]) != [255; 3]
        });
        self.let_frames_pass();
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let params =
            json!({ "expression": expression, "awaitPromise": true, "returnByValue": true });
        let mut answer = self.tools.call("Runtime.evaluate", params);
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }

    /// The panel needs a frame to learn where the pointer is, and some more to open a menu.
    fn let_frames_pass(&mut self) {
        self.evaluate("(async () => { for (const _ of Array(4)) await new Promise(requestAnimationFrame); })()");
    }

    fn mouse(&mut self, kind: &str, [x, y]: Point, is_down: bool) {
        let button = if is_down || kind == "mouseReleased" { "left" } else { "none" };
        let buttons = u8::from(is_down);
        let event = json!({ "type": kind, "x": x, "y": y, "button": button, "buttons": buttons, "clickCount": 1 });
        self.tools.call("Input.dispatchMouseEvent", event);
        self.let_frames_pass();
    }

    pub fn drag(&mut self, from: Point, to: Point) {
        self.mouse("mouseMoved", from, false);
        self.mouse("mousePressed", from, true);
        self.mouse("mouseMoved", to, true);
        self.mouse("mouseReleased", to, false);
    }

    /// The press and the release come together, since egui takes a long press for no click.
    pub fn click(&mut self, [x, y]: Point) {
        self.mouse("mouseMoved", [x, y], false);
        let press = json!({ "type": "mousePressed", "x": x, "y": y, "button": "left", "buttons": 1, "clickCount": 1 });
        self.tools.call("Input.dispatchMouseEvent", press);
        self.mouse("mouseReleased", [x, y], false);
    }

    /// Presses a key by its name in the DOM, with Ctrl or without.
    pub fn press(&mut self, key: &str, with_control: bool) {
        let is_letter = key.len() == 1;
        let code = if is_letter { format!("Key{}", key.to_uppercase()) } else { key.to_owned() };
        let number = if is_letter { key.to_uppercase().as_bytes()[0] } else { 0 };
        for kind in ["keyDown", "keyUp"] {
            let modifiers = 2 * u8::from(with_control);
            let event = json!({ "type": kind, "key": key, "code": code, "modifiers": modifiers, "windowsVirtualKeyCode": number });
            self.tools.call("Input.dispatchKeyEvent", event);
        }
        self.let_frames_pass();
    }

    /// Answers the dialog that the page has opened.
    pub fn choose_file(&mut self, file: &Path) {
        let input = self.wait_for_event("Page.fileChooserOpened")["backendNodeId"].take();
        self.tools
            .call("DOM.setFileInputFiles", json!({ "files": [file], "backendNodeId": input }));
    }

    pub fn drop_file(&mut self, file: &Path, [x, y]: Point) {
        let data = json!({ "items": [], "files": [file], "dragOperationsMask": 1 });
        for kind in ["dragEnter", "dragOver", "drop"] {
            self.tools.call(
                "Input.dispatchDragEvent",
                json!({ "type": kind, "x": x, "y": y, "data": data }),
            );
        }
    }

    fn png(&mut self) -> Vec<u8> {
        let answer = self.tools.call("Page.captureScreenshot", json!({ "optimizeForSpeed": true }));
        base64::prelude::BASE64_STANDARD.decode(answer["data"].as_str().unwrap()).unwrap()
    }

    pub fn shot(&mut self) -> Shot {
        let mut reader = png::Decoder::new(Cursor::new(self.png())).read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();
        let rgb = samples.chunks(frame.color_type.samples()).flat_map(|pixel| &pixel[..3]);
        Shot { rgb: rgb.copied().collect(), width: frame.width }
    }

    #[track_caller]
    pub fn see(&mut self, what: &str, is_seen: impl Fn(&Shot) -> bool) {
        self.wait_for(what, |tab| is_seen(&tab.shot()).then_some(()));
    }

    #[track_caller]
    fn wait_for_event(&mut self, method: &str) -> Value {
        self.wait_for(method, |tab| {
            // Events are read only on the way to an answer.
            tab.tools.call("Browser.getVersion", json!({}));
            let at = tab.tools.events.iter().position(|event| event["method"] == method)?;
            Some(tab.tools.events.remove(at)["params"].take())
        })
    }

    /// Tries for a minute, but no longer than the console stays free of errors. A failure leaves a screenshot.
    #[track_caller]
    pub fn wait_for<T: Debug>(
        &mut self,
        what: &str,
        attempt: impl Fn(&mut Self) -> Option<T>,
    ) -> T {
        let start = Instant::now();
        loop {
            let (found, errors) = (attempt(self), self.errors());
            match found {
                Some(found) if errors.is_empty() => return found,
                _ if errors.is_empty() && start.elapsed().as_secs() < 60 => {
                    std::thread::sleep(Duration::from_millis(50));
                }
                _ => {
                    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{what}.png"));
                    std::fs::write(&file, self.png()).unwrap();
                    panic!("no {what}; see {}\n{}", file.display(), errors.join("\n"));
                }
            }
        }
    }

    /// Panics, exceptions, and what the browser's own GPU validation reports.
    fn errors(&self) -> Vec<String> {
        let is_error = |event: &&Value| {
            let entry = &event["params"]["entry"];
            let is_invalid = entry["source"] == "rendering"
                && entry["text"].as_str().is_some_and(|it| it.to_lowercase().contains("invalid"));
            event["method"] == "Runtime.exceptionThrown"
                || event["params"]["type"] == "error"
                || entry["level"] == "error"
                || is_invalid
        };
        self.tools.events.iter().filter(is_error).map(Value::to_string).collect()
    }
}
