//! Measures what tweakgen costs a build. `cargo xtask bench` runs it, unoptimised as a `build.rs` is.

mod clock;
mod cold;
mod corpus;
mod edit;
mod generation;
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

/// The arguments are the names of the benchmarks to run, and folders of WGSL.
fn main() -> Result {
    let is_name = |argument: &String| BENCHMARKS.iter().any(|(name, _)| name == argument);
    let (wanted, folders): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(is_name);
    let corpus = Corpus::gather(&folders.iter().map(PathBuf::from).collect::<Vec<_>>())?;
    for (name, run) in BENCHMARKS.iter().filter(|(name, _)| wanted.iter().any(|it| it == name)) {
        println!("\n{name}");
        run(&corpus)?;
    }
    Ok(())
}
