//! Times generation beside naga and wgsl_to_wgpu, on the WGSL files below the given folders.

use std::{
    fs, io, panic,
    path::{Path, PathBuf},
};

use cpu_time::ProcessTime;
use naga::valid::{Capabilities, ValidationFlags, Validator};
use tweakgen_build::__cli::{Config, Job};

const ROUNDS: usize = 3;

/// Reads the files and says whether it accepts them all.
type Tool = fn(&[PathBuf]) -> bool;

const TOOLS: [(&str, Tool); 3] =
    [("naga", naga), ("wgsl_to_wgpu", wgsl_to_wgpu), ("tweakgen", tweakgen)];

fn naga(files: &[PathBuf]) -> bool {
    sources(files).all(|source| {
        let mut validator = Validator::new(ValidationFlags::all(), Capabilities::all());
        naga::front::wgsl::parse_str(&source).is_ok_and(|it| validator.validate(&it).is_ok())
    })
}

fn wgsl_to_wgpu(files: &[PathBuf]) -> bool {
    sources(files).all(|source| {
        let options = wgsl_to_wgpu::WriteOptions {
            validate: Some(Default::default()),
            derive_encase_host_shareable: true,
            ..Default::default()
        };
        wgsl_to_wgpu::create_shader_module(&source, "shader.wgsl", options).is_ok()
    })
}

fn tweakgen(files: &[PathBuf]) -> bool {
    let config = Config { shaders: files.to_vec(), ..Config::default() };
    Job::new(scratch(), config).generate().is_some()
}

fn sources(files: &[PathBuf]) -> impl Iterator<Item = String> {
    files.iter().map(|file| fs::read_to_string(file).expect("the copy was just written"))
}

fn scratch() -> PathBuf {
    std::env::temp_dir().join(format!("tweakgen-peers-{}", std::process::id()))
}

fn find(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find(&path, found)?;
        } else if path.extension().is_some_and(|it| it == "wgsl") {
            found.push(path);
        }
    }
    Ok(())
}

/// Copies of the files that every tool accepts, under names that cannot clash.
fn accepted(found: &[PathBuf]) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    // A peer may refuse a file by panicking.
    panic::set_hook(Box::new(|_| {}));
    for (index, original) in found.iter().enumerate() {
        let copy = [scratch().join(format!("shader_{index}.wgsl"))];
        fs::copy(original, &copy[0])?;
        if TOOLS.iter().all(|(_, tool)| panic::catch_unwind(|| tool(&copy)).unwrap_or(false)) {
            files.extend(copy);
        }
    }
    drop(panic::take_hook());
    Ok(files)
}

/// tweakgen's CPU-seconds for ten copies of each file.
fn time_tenfold(files: &[PathBuf]) -> io::Result<f64> {
    let mut copies = Vec::new();
    for (index, file) in files.iter().cycle().take(10 * files.len()).enumerate() {
        let copy = scratch().join(format!("copy_{index}.wgsl"));
        fs::copy(file, &copy)?;
        copies.push(copy);
    }
    let start = ProcessTime::now();
    assert!(tweakgen(&copies), "tweakgen refuses copies of what it accepted");
    Ok(start.elapsed().as_secs_f64())
}

fn main() -> io::Result<()> {
    let mut found = Vec::new();
    for folder in std::env::args_os().skip(1) {
        find(folder.as_ref(), &mut found)?;
    }
    found.sort();
    fs::create_dir_all(scratch())?;
    let files = accepted(&found)?;
    let mut times = [[0.0; ROUNDS]; TOOLS.len()];
    for round in 0..ROUNDS {
        for ((name, tool), times) in TOOLS.iter().zip(&mut times) {
            let start = ProcessTime::now();
            assert!(tool(&files), "{name} refuses together what it accepted singly");
            times[round] = start.elapsed().as_secs_f64();
        }
    }
    let tenfold = time_tenfold(&files)?;
    fs::remove_dir_all(scratch())?;
    if files.is_empty() {
        return Err(io::Error::other("name folders with WGSL files that every tool accepts"));
    }
    let medians = times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    });
    println!("{} of {} files are accepted by every tool", files.len(), found.len());
    for ((name, _), time) in TOOLS.iter().zip(medians) {
        let (naga, peer) = (time / medians[0], time / medians[1]);
        println!("{name:<13} {time:.3} CPU-s  {naga:.2} of naga  {peer:.2} of wgsl_to_wgpu");
    }
    println!("ten times the files take tweakgen {:.1} times as long", tenfold / medians[2]);
    Ok(())
}
