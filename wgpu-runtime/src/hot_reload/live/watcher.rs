//! Reads shaders again, off the frame, whenever one of their files is saved.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, mpsc},
    thread,
    time::{Duration, Instant},
};

use notify::{EventKind, RecursiveMode, Watcher as _};
use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::{Diagnostic, Options, Reflection};

use super::sync::lock;

/// A save is several events. It is over after this much quiet.
const QUIET: Duration = Duration::from_millis(12);
/// A file that is written without a pause is read after this long all the same.
const MOST_DELAY: Duration = Duration::from_millis(250);
/// How long a file may be empty or missing in the middle of a save.
const GRACE: Duration = Duration::from_millis(600);

/// Watches shaders and all that they import, until it is dropped.
#[derive(Debug)]
pub struct Watcher {
    signals: mpsc::Sender<Signal>,
    latest: Arc<Mutex<Option<Reflection>>>,
    /// Its sender goes with the first result, or with the thread.
    first_result: Mutex<mpsc::Receiver<()>>,
}

#[derive(Debug)]
enum Signal {
    /// With no paths, anything may have changed.
    Changed(Vec<PathBuf>),
    Values(BTreeMap<String, Vec<f64>>),
    Stop,
}

impl Watcher {
    /// Reads `inputs` at once, and after each change. `wake` is called from another thread with
    /// each result.
    ///
    /// # Errors
    /// If the system has no watcher or no thread to spare.
    pub fn new(
        inputs: Vec<PathBuf>,
        options: Options,
        wake: impl Fn() + Send + 'static,
    ) -> Result<Self, ShaderError> {
        let (signals, received) = mpsc::channel();
        let sender = signals.clone();
        let handler = move |event: notify::Result<notify::Event>| match event {
            // Reading a file is an event too.
            Ok(notify::Event { kind: EventKind::Access(_), .. }) => {}
            event => drop(sender.send(Signal::Changed(event.map_or(Vec::new(), |it| it.paths)))),
        };
        let failed = |error: &dyn std::error::Error| {
            ShaderError::new(format!("cannot watch the shader's files: {error}"))
        };
        let system = notify::recommended_watcher(handler).map_err(|error| failed(&error))?;
        let (latest, (is_pending, first_result)) = (Arc::<Mutex<_>>::default(), mpsc::channel());
        let mut reader = Reader {
            files: BTreeMap::new(),
            folders: BTreeSet::new(),
            has_errors: false,
            has_started: false,
            inputs,
            options,
            system,
            received,
        };
        let shared = latest.clone();
        let run = move || {
            let mut is_pending = Some(is_pending);
            while let Some(reflection) = reader.next() {
                *lock(&shared) = Some(reflection);
                drop(is_pending.take());
                wake();
            }
        };
        let thread = thread::Builder::new().name("tweakgen watcher".to_owned());
        thread.spawn(run).map_err(|error| failed(&error))?;
        Ok(Self { signals, latest, first_result: Mutex::new(first_result) })
    }

    /// The latest result, if there has been one since the last call.
    pub fn take(&self) -> Option<Reflection> {
        lock(&self.latest).take()
    }

    /// As [`take`](Self::take), once there has been a first result.
    pub fn wait(&self) -> Option<Reflection> {
        let _ = lock(&self.first_result).recv();
        self.take()
    }

    /// Reads again with these [`Options::values`], unless they are the present ones.
    pub fn set_values(&self, values: BTreeMap<String, Vec<f64>>) {
        let _ = self.signals.send(Signal::Values(values));
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        let _ = self.signals.send(Signal::Stop);
    }
}

struct Reader {
    inputs: Vec<PathBuf>,
    options: Options,
    system: notify::RecommendedWatcher,
    received: mpsc::Receiver<Signal>,
    /// As events name them, each with whether it had contents when it was last read.
    files: BTreeMap<PathBuf, bool>,
    folders: BTreeSet<PathBuf>,
    /// The cause may then be a file that is yet to be made.
    has_errors: bool,
    has_started: bool,
}

impl Reader {
    /// The next result, or `None` once the watcher is dropped.
    fn next(&mut self) -> Option<Reflection> {
        if std::mem::replace(&mut self.has_started, true) {
            self.await_change(None)?;
        }
        let mut start = Instant::now();
        loop {
            while start.elapsed() < MOST_DELAY && self.await_change(Some(QUIET))? {}
            while self.is_half_saved() && start.elapsed() < GRACE {
                self.await_change(Some(QUIET))?;
            }
            let mut errors = Vec::new();
            // Whatever is watched before it is read cannot change unnoticed.
            self.watch(self.inputs.clone(), &mut errors);
            let mut reflection = tweakgen_reflect::read(&self.inputs, &self.options);
            if self.is_half_saved() && start.elapsed() < GRACE {
                continue;
            }
            if self.watch(reflection.files.clone(), &mut errors) {
                start = Instant::now();
                continue;
            }
            reflection.shaders.retain(|(_, shader)| {
                let is_empty = shader.file.text.trim().is_empty();
                if is_empty {
                    errors
                        .push(Diagnostic::without_span(format!("`{}` is empty", shader.file.name)));
                }
                !is_empty
            });
            reflection.diagnostics.extend(errors);
            self.has_errors = reflection.diagnostics.iter().any(Diagnostic::is_error);
            self.files.iter_mut().for_each(|(file, had)| *had = has_contents(file));
            return Some(reflection);
        }
    }

    /// Says whether something that matters changed within `limit`.
    fn await_change(&mut self, limit: Option<Duration>) -> Option<bool> {
        let end = limit.map(|limit| Instant::now() + limit);
        loop {
            let left = end.map(|end| end.saturating_duration_since(Instant::now()));
            let matters = match self.received.recv_timeout(left.unwrap_or(Duration::MAX)) {
                Ok(Signal::Changed(paths)) => {
                    paths.is_empty() || paths.iter().any(|path| self.matters(path))
                }
                Ok(Signal::Values(values)) => {
                    std::mem::replace(&mut self.options.values, values) != self.options.values
                }
                Err(mpsc::RecvTimeoutError::Timeout) => return Some(false),
                Ok(Signal::Stop) | Err(mpsc::RecvTimeoutError::Disconnected) => return None,
            };
            if matters {
                return Some(true);
            }
        }
    }

    fn matters(&self, path: &Path) -> bool {
        self.files.contains_key(path)
            || self.folders.contains(path)
            || (self.has_errors && (tweakgen_reflect::is_shader(path) || path.is_dir()))
    }

    fn is_half_saved(&self) -> bool {
        self.files.iter().any(|(file, had_contents)| *had_contents && !has_contents(file))
    }

    /// Watches the folders of `files`, since a save by rename replaces the file itself. Says
    /// whether there was a new folder.
    fn watch(&mut self, files: Vec<PathBuf>, errors: &mut Vec<Diagnostic>) -> bool {
        for file in files {
            // A link and its target can each be replaced.
            for file in [in_real_folder(&file), fs::canonicalize(&file).ok()].into_iter().flatten()
            {
                self.files.entry(file).or_insert(false);
            }
        }
        let searched = self.options.include_dirs.iter().chain(self.options.packages.values());
        let searched = searched.filter_map(|folder| fs::canonicalize(folder).ok());
        // Where a folder is gone, the one around it tells of its return.
        let around = |file: &PathBuf| Some(file.ancestors().skip(1).find(|it| it.is_dir())?.into());
        let wanted: BTreeSet<PathBuf> =
            self.files.keys().filter_map(around).chain(searched).collect();
        let mut has_new = false;
        for folder in wanted {
            // A folder that was made anew has lost its watch, so each is asked for again.
            if let Err(error) = self.system.watch(&folder, RecursiveMode::NonRecursive) {
                let message = format!("cannot watch `{}`: {error}", folder.display());
                errors.push(Diagnostic::without_span(message));
            }
            has_new |= self.folders.insert(folder);
        }
        has_new
    }
}

fn in_real_folder(file: &Path) -> Option<PathBuf> {
    let file = std::path::absolute(file).ok()?;
    Some(fs::canonicalize(file.parent()?).ok()?.join(file.file_name()?))
}

fn has_contents(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|metadata| metadata.len() > 0)
}
