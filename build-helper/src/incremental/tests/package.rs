//! A package on disk that is edited by switches, and built both with its record and without.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use tempfile::TempDir;
use tweakgen_reflect::Severity;

use crate::{
    config::Config,
    incremental::{Report, build},
};

pub struct Package {
    folder: TempDir,
    /// Each file by its path. A line that starts `name? ` counts only while the file's switch of
    /// that name is on, and one that starts `name! ` while it is off. An empty file does not exist.
    templates: BTreeMap<String, String>,
    /// The switches that are on, each after its file.
    pub on: BTreeSet<(String, String)>,
}

impl Package {
    pub fn new(templates: BTreeMap<String, String>) -> Self {
        let package = Self { folder: tempfile::tempdir().unwrap(), templates, on: BTreeSet::new() };
        for file in package.templates.keys() {
            package.write(file);
        }
        package
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    /// The files that have each switch, by its name.
    pub fn switches(&self) -> BTreeMap<String, BTreeSet<String>> {
        let mut switches: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (file, text) in &self.templates {
            for (name, ..) in text.lines().filter_map(switch) {
                switches.entry(name.to_owned()).or_default().insert(file.clone());
            }
        }
        switches
    }

    fn write(&self, file: &str) {
        let lines = self.templates[file].lines().filter_map(|line| match switch(line) {
            Some((name, wanted, rest)) => {
                (self.on.contains(&(file.into(), name.into())) == wanted).then_some(rest)
            }
            None => Some(line),
        });
        let text: String = lines.map(|line| format!("{line}\n")).collect();
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, &text).unwrap();
        if text.is_empty() {
            fs::remove_file(path).unwrap();
        }
    }

    pub fn flip(&mut self, file: &str, name: &str) {
        let switch = (file.to_owned(), name.to_owned());
        if !self.on.remove(&switch) {
            self.on.insert(switch);
        }
        self.write(file);
    }

    /// Builds with the record, if there is one.
    pub fn build(&self) -> Report {
        self.build_into("out")
    }

    fn build_into(&self, out: &str) -> Report {
        build(self.folder.path().to_owned(), Config::default(), &self.path(out))
    }

    /// Builds with the record and without, and returns the first report if the two agree.
    pub fn check(&self) -> Report {
        let _ = fs::remove_dir_all(self.path("fresh"));
        let (report, expected) = (self.build(), self.build_into("fresh"));
        if !has_error(&expected) {
            let [files, expected] = ["out", "fresh"].map(|out| self.generated(out));
            assert!(files.keys().eq(expected.keys()), "with {:?}", self.on);
            for (name, text) in files {
                let difference = text.lines().zip(expected[&name].lines()).find(|(a, b)| a != b);
                assert!(text == expected[&name], "{name:?} with {:?}: {difference:?}", self.on);
            }
        }
        assert_eq!(report.messages, expected.messages, "with {:?}", self.on);
        assert_eq!(report.watched, expected.watched, "with {:?}", self.on);
        report
    }

    fn generated(&self, out: &str) -> BTreeMap<PathBuf, String> {
        let files = fs::read_dir(self.path(out).join("tweakgen")).unwrap().flatten();
        files.map(|it| (it.file_name().into(), fs::read_to_string(it.path()).unwrap())).collect()
    }
}

/// The name of a line's switch, whether it must be on, and the rest of the line.
fn switch(line: &str) -> Option<(&str, bool, &str)> {
    let (word, rest) = line.split_once(' ')?;
    Some((word.strip_suffix(['?', '!'])?, word.ends_with('?'), rest))
}

pub fn has_error(report: &Report) -> bool {
    report.messages.iter().any(|(severity, _)| *severity == Severity::Error)
}

/// The inputs that were read, without folders and extensions.
pub fn names_read(report: &Report) -> Vec<&str> {
    report.inputs_read.iter().filter_map(|path| Path::file_stem(path)?.to_str()).collect()
}
