//! Measures what tweakgen costs a build. `cargo xtask bench` runs it, unoptimised as a `build.rs` is.

mod clock;
mod cold;
mod corpus;
mod edit;
mod generation;
mod glsl;
mod rustc;
mod scale;
mod scratch;
mod tools;

use std::path::PathBuf;

use corpus::Corpus;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Benchmark = fn(&Corpus) -> Result;

const BENCHMARKS: [(&str, Benchmark); 5] = [
    ("generation", generation::run),
    ("edit", edit::run),
    ("scale", scale::run),
    ("rustc", rustc::run),
    ("cold", cold::run),
];

/// The arguments are the names of the benchmarks to run, and folders of shaders.
fn main() -> Result {
    let is_name = |argument: &String| {
        argument == "glsl" || BENCHMARKS.iter().any(|(name, _)| name == argument)
    };
    let (wanted, folders): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(is_name);
    let folders: Vec<_> = folders.iter().map(PathBuf::from).collect();
    if wanted.iter().any(|it| it == "glsl") {
        println!("\nglsl");
        glsl::run(&folders)?;
    }
    if wanted.iter().all(|it| it == "glsl") {
        return Ok(());
    }
    let corpus = Corpus::gather(&folders)?;
    for (name, run) in BENCHMARKS.iter().filter(|(name, _)| wanted.iter().any(|it| it == name)) {
        println!("\n{name}");
        run(&corpus)?;
    }
    Ok(())
}
