//! Prints the most bytes that generating a folder holds on the heap. Counting them takes time, so
//! this is a program apart.

use peak_alloc::PeakAlloc;
use tweakgen_build::__cli::{Config, Job};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn main() {
    let shaders = std::env::args_os().skip(1).map(Into::into).collect();
    if Job::new(".".into(), Config { shaders, ..Config::default() }).generate().is_some() {
        println!("{}", HEAP.peak_usage());
    }
}
