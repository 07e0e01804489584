//! A headless Chromium, driven through the DevTools protocol on a pipe.

use std::{
    io::{BufRead, BufReader, Write},
    process::{ChildStdin, ChildStdout, Command, Stdio},
};

use serde_json::{Value, json};
use tweakgen_xvfb::Running;

/// WebGPU and WebGL2 in software, and no traffic of the browser's own.
const FLAGS: &str = "--headless --remote-debugging-pipe --no-first-run --disable-quic \
    --disable-background-networking --disable-component-update --disable-sync --no-proxy-server \
    --enable-unsafe-swiftshader --use-angle=swiftshader --enable-unsafe-webgpu \
    --use-webgpu-adapter=swiftshader --enable-features=Vulkan --use-vulkan=swiftshader";

pub struct DevTools {
    requests: ChildStdin,
    answers: BufReader<ChildStdout>,
    last_id: u64,
    /// That of the tab, once there is one.
    session: Option<Value>,
    /// What the browser has reported unasked.
    pub events: Vec<Value>,
    process: Running,
    _profile: tempfile::TempDir,
}

impl DevTools {
    /// `CHROMIUM` names the program, unless that is `chromium` on the path.
    pub fn start() -> Self {
        let profile = tempfile::tempdir().unwrap();
        // Chromium wants the pipes as its files 3 and 4, and starts as root only without its sandbox.
        let script = r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
            exec "${CHROMIUM:-chromium}" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;
        let mut command = Command::new("sh");
        command.args(["-c", script, "sh"]).args(FLAGS.split_whitespace());
        command.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        command.arg(format!("--user-data-dir={}", profile.path().display()));
        let mut process =
            Running(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap());
        let mut tools = Self {
            requests: process.0.stdin.take().unwrap(),
            answers: BufReader::new(process.0.stdout.take().unwrap()),
            last_id: 0,
            session: None,
            events: Vec::new(),
            process,
            _profile: profile,
        };
        let tab = tools.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": tab["targetId"], "flatten": true });
        tools.session = Some(tools.call("Target.attachToTarget", attach)["sessionId"].take());
        tools
    }

    #[track_caller]
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        const GONE: &str = "Chromium is not running; `cargo xtask web --test` installs it";
        self.last_id += 1;
        let mut request = json!({ "id": self.last_id, "method": method, "params": params });
        if let Some(session) = self.session.clone().filter(|_| !method.starts_with("Browser.")) {
            request["sessionId"] = session;
        }
        write!(self.requests, "{request}\0").expect(GONE);
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).expect(GONE);
            let mut answer: Value =
                serde_json::from_slice(bytes.strip_suffix(&[0]).expect(GONE)).unwrap();
            if answer["id"] == self.last_id {
                assert!(answer["error"].is_null(), "{method}: {answer}");
                return answer["result"].take();
            }
            self.events.push(answer);
        }
    }
}

impl Drop for DevTools {
    /// Chromium writes to its profile until it has ended.
    fn drop(&mut self) {
        if write!(self.requests, "{}\0", json!({ "id": 0, "method": "Browser.close" })).is_ok() {
            std::io::copy(&mut self.answers, &mut std::io::sink()).ok();
            self.process.0.wait().ok();
        }
    }
}
