//! Notices when the files of a job change. It polls, which works on every file system.

use std::{
    fs,
    path::PathBuf,
    thread,
    time::{Duration, SystemTime},
};

use tweakgen_build::__cli::{Job, is_rust};
use tweakgen_reflect::files_under;

const INTERVAL: Duration = Duration::from_millis(150);

pub struct Watch {
    places: Vec<PathBuf>,
    seen: Vec<(PathBuf, Option<(SystemTime, u64)>)>,
}

impl Watch {
    /// Starts from the files as they are now.
    pub fn new(job: &Job) -> Self {
        let mut places = [job.watched(), job.files_read.clone()].concat();
        places.push(job.options.base.join("shaders"));
        places.sort();
        places.dedup();
        let mut watch = Self { places, seen: Vec::new() };
        watch.has_changed();
        watch
    }

    /// Whether anything differs from the last look.
    fn has_changed(&mut self) -> bool {
        // What `generate` writes is Rust, and the Rust that it reads is listed file by file.
        let listed = |place: &PathBuf| {
            files_under(place, |file| !is_rust(file)).unwrap_or_else(|_| vec![place.clone()])
        };
        let stamped = |file: PathBuf| {
            let stamp = fs::metadata(&file).and_then(|it| Ok((it.modified()?, it.len())));
            (file, stamp.ok())
        };
        let now = self.places.iter().flat_map(listed).map(stamped).collect();
        std::mem::replace(&mut self.seen, now) != self.seen
    }

    /// Returns after a change, once the files are at rest.
    pub fn wait(&mut self, earlier: &mut Self) {
        // `earlier` has seen the files before they were read, so a save since then is not lost.
        let mut is_changed = earlier.has_changed();
        while !is_changed {
            thread::sleep(INTERVAL);
            is_changed = self.has_changed();
        }
        while is_changed {
            thread::sleep(INTERVAL / 3);
            is_changed = self.has_changed();
        }
    }
}
