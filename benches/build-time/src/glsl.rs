//! Translating GLSL, and building the translator, beside the first release.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use tempfile::TempDir;

use crate::{Result, clock, scratch};

const RELEASE: &str = "a755c76";
const EXTENSIONS: [&str; 7] = ["vert", "vs", "frag", "fs", "comp", "glsl", "slang"];

/// Succeeds if the file that is its last argument is valid.
const PROGRAM: &str = "fn main() {
    let file = std::path::PathBuf::from(std::env::args_os().last().unwrap());
    let reflection = tweakgen_reflect::read(&[file], &Default::default());
    std::process::exit(reflection.shaders.is_empty().into());
}";

/// The program, against one version of the engine.
struct Translator {
    package: TempDir,
}

impl Translator {
    fn new(checkout: &Path) -> Result<Self> {
        let engine = checkout.join("reflect");
        let package = scratch::library(&format!(
            "[profile.dev]\ndebug = false\n[dependencies]\n\
             tweakgen-reflect = {{ path = {engine:?}, default-features = false, features = ['glsl'] }}\n"
        ))?;
        fs::write(package.path().join("src/main.rs"), PROGRAM)?;
        Ok(Self { package })
    }

    fn build_afresh(&self) -> Result {
        let target = self.package.path().join("target");
        if target.exists() {
            fs::remove_dir_all(&target)?;
        }
        scratch::cargo("build", self.package.path(), &target)
    }

    /// `None` if the file is refused.
    fn time(&self, file: &Path) -> Option<f64> {
        let program = self.package.path().join("target/debug/measured");
        let run = || {
            Ok(Command::new(program)
                .arg(file)
                .status()?
                .success()
                .then_some(())
                .ok_or("refused")?)
        };
        clock::time(run).ok()
    }
}

pub fn run(folders: &[PathBuf]) -> Result {
    let own = ["examples", "fuzz/seeds/glsl"].map(|folder| scratch::checkout().join(folder));
    let mut files = Vec::new();
    (if folders.is_empty() { &own } else { folders })
        .iter()
        .try_for_each(|it| gather(it, &mut files))?;
    let release = tempfile::tempdir()?;
    let archive = release.path().join("release.tar");
    let mut git = Command::new("git");
    git.current_dir(scratch::checkout()).args(["archive", RELEASE, "--output"]).arg(&archive);
    let mut tar = Command::new("tar");
    tar.current_dir(release.path()).arg("-xf").arg(&archive);
    if !git.status()?.success() || !tar.status()?.success() {
        return Err(format!("this needs a clone that has the commit {RELEASE}").into());
    }
    let (released, current) =
        (Translator::new(release.path())?, Translator::new(&scratch::checkout())?);
    let [before, now] = clock::medians(3, |which| [&released, &current][which].build_afresh())?;
    println!("  first build with `glsl`: {now:.1} CPU-s, {:.2} of {RELEASE}", now / before);

    let times: Vec<_> = files
        .iter()
        .filter_map(|file| released.time(file).map(|it| (it, current.time(file))))
        .collect();
    let both: Vec<_> = times.iter().filter_map(|&(before, now)| Some((before, now?))).collect();
    let (before, now) =
        both.iter().fold((0.0, 0.0), |sums, times| (sums.0 + times.0, sums.1 + times.1));
    println!(
        "  {RELEASE} accepts {} of {} files, and this version {} of those",
        times.len(),
        files.len(),
        both.len()
    );
    println!("  translating them: {now:.1} CPU-s, {:.2} of {RELEASE}", now / before);
    Ok(())
}

fn gather(path: &Path, files: &mut Vec<PathBuf>) -> Result {
    if path.is_dir() && !path.ends_with("target") {
        return fs::read_dir(path)?.try_for_each(|entry| gather(&entry?.path(), files));
    }
    if path.extension().is_some_and(|it| EXTENSIONS.iter().any(|known| it == *known)) {
        files.push(path.to_owned());
    }
    Ok(())
}
