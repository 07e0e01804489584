//! After any edit, a run with a record must give what one without gives.

mod project;

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use super::{Report, build};
use crate::config::Config;

struct Package {
    folder: TempDir,
    templates: BTreeMap<String, String>,
    /// The switches that are on, each with its file.
    on: BTreeSet<(String, String)>,
}

impl Package {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let package = Self { folder, templates: project::templates(), on: BTreeSet::new() };
        package.templates.keys().for_each(|file| package.write(file));
        assert_eq!(package.build("out").messages, []);
        package
    }

    fn write(&self, file: &str) {
        let lines = self.templates[file].lines().filter_map(|line| match switch(line) {
            Some((name, wanted, rest)) => {
                (self.on.contains(&(file.into(), name.into())) == wanted).then_some(rest)
            }
            None => Some(line),
        });
        let text: String = lines.map(|line| format!("{line}\n")).collect();
        let path = self.folder.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, &text).unwrap();
        if text.is_empty() {
            fs::remove_file(path).unwrap();
        }
    }

    fn flip(&mut self, file: &str, name: &str) {
        let switch = (file.to_owned(), name.to_owned());
        if !self.on.remove(&switch) {
            self.on.insert(switch);
        }
        self.write(file);
    }

    fn build(&self, out: &str) -> Report {
        build(self.folder.path().to_owned(), Config::default(), &self.folder.path().join(out))
    }

    /// Builds with the record and without, and returns the first report if the two agree.
    fn check(&self) -> Report {
        let _ = fs::remove_dir_all(self.folder.path().join("fresh"));
        let reports = [self.build("out"), self.build("fresh")];
        let [messages, expected] = reports.each_ref().map(|it| BTreeSet::from_iter(&it.messages));
        assert_eq!(messages, expected, "with {:?}", self.on);
        let [watched, expected] = reports.each_ref().map(|it| BTreeSet::from_iter(&it.watched));
        assert_eq!(watched, expected, "with {:?}", self.on);
        if !has_error(&reports[1]) {
            let [files, expected] = ["out", "fresh"].map(|out| self.generated(out));
            assert!(files.keys().eq(expected.keys()), "with {:?}", self.on);
            for (name, text) in files {
                assert_eq!(text, expected[&name], "{name:?} with {:?}", self.on);
            }
        }
        reports.into_iter().next().unwrap()
    }

    fn generated(&self, out: &str) -> BTreeMap<PathBuf, String> {
        let files = fs::read_dir(self.folder.path().join(out).join("tweakgen")).unwrap().flatten();
        files.map(|it| (it.file_name().into(), fs::read_to_string(it.path()).unwrap())).collect()
    }

    fn names_read(&self) -> Vec<String> {
        let name = |path: &Path| path.file_stem().unwrap().to_string_lossy().into_owned();
        self.check().inputs_read.iter().map(|path| name(path)).collect()
    }
}

/// The name of a line's switch, whether it must be on, and the rest of the line.
fn switch(line: &str) -> Option<(&str, bool, &str)> {
    let (word, rest) = line.split_once(' ')?;
    Some((word.strip_suffix(['?', '!'])?, word.ends_with('?'), rest))
}

fn has_error(report: &Report) -> bool {
    report.messages.iter().any(|(_, text)| text.starts_with("error"))
}

#[test]
fn an_edit_reads_only_what_it_concerns() {
    let mut package = Package::new();
    // The mirror in Rust is checked in every run.
    assert_eq!(package.names_read(), ["mirrored"]);
    package.flip("src/lib.rs", "body");
    let after_rust = package.names_read();
    assert!(after_rust.iter().all(|name| !name.starts_with('s') || name.len() < 4));
    assert!(!after_rust.contains(&"s0".to_owned()), "{after_rust:?}");

    package.flip("shaders/s0.wgsl", "member");
    package.flip("shaders/pair.vert", "member");
    package.flip("shaders/s3.wgsl", "body");
    let read = package.names_read();
    for name in ["lone", "pair", "s0", "s3"] {
        assert!(read.contains(&name.to_owned()), "{read:?}");
    }
    assert!(!read.contains(&"s1".to_owned()), "{read:?}");

    // `s10` imports what `s16` and `s22` do, and comes first.
    package.flip("shaders/s22.wgsl", "member");
    let read = package.names_read();
    assert_eq!(["s10", "s16", "s22"].map(|it| read.contains(&it.to_owned())), [true, false, true]);
}

#[test]
fn a_damaged_record_or_a_missing_file_costs_only_time() {
    let package = Package::new();
    let (out, all) = (package.folder.path().join("out"), package.build("other").inputs_read.len());
    let record = fs::read(out.join("tweakgen.record")).unwrap();
    for damaged in [&record[..record.len() / 2], &record[..record.len() - 1], &record[3..], b""] {
        fs::write(out.join("tweakgen.record"), damaged).unwrap();
        assert_eq!(package.check().inputs_read.len(), all);
    }
    fs::remove_file(out.join("tweakgen/s7.shader.rs")).unwrap();
    assert_eq!(package.check().inputs_read.len(), all);
}

#[test]
fn random_edits_give_what_a_full_run_gives() {
    let mut package = Package::new();
    let all = package.build("other").inputs_read.len();
    let switches: BTreeSet<_> = (package.templates.iter())
        .flat_map(|(file, text)| {
            text.lines().filter_map(switch).map(|it| (it.0.to_owned(), file.clone()))
        })
        .collect();
    let switches = Vec::from_iter(switches);
    let mut random = fastrand::Rng::with_seed(8);
    let (steps, mut partial) = (std::env::var("EDITS").map_or(120, |it| it.parse().unwrap()), 0);
    for _ in 0..steps {
        // By name first, or the many plain shaders would get nearly all edits.
        let names = BTreeSet::from_iter(switches.iter().map(|(name, _)| name));
        let name = random.choice(names).unwrap();
        let files: Vec<_> = switches.iter().filter(|it| it.0 == *name).collect();
        let (name, file) = random.choice(files).unwrap();
        // Few stay on, so that most shaders still share alike.
        let oldest =
            package.on.iter().nth(random.usize(..8)).filter(|_| package.on.len() > 5).cloned();
        let (file, name) = oldest.unwrap_or((file.clone(), name.clone()));
        package.flip(&file, &name);
        let report = package.check();
        partial += usize::from(report.inputs_read.len() < all / 2);
        if has_error(&report) {
            package.flip(&file, &name);
        }
    }
    assert!(partial > steps / 5, "only {partial} runs used the record");
}
