//! Measures what tweakgen costs a frame. `cargo xtask bench` runs it, optimised.

mod panel;
mod reload;
mod upload;

mod shaders {
    tweakgen::include_generated!();
}

use std::time::Duration;

use tweakgen::wgpu;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Benchmark = fn() -> Result;

const BENCHMARKS: [(&str, Benchmark); 3] =
    [("upload", upload::run), ("panel", panel::run), ("reload", reload::run)];

/// The arguments are the names of the benchmarks to run.
fn main() -> Result {
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    for (name, run) in BENCHMARKS.iter().filter(|(name, _)| wanted.iter().any(|it| it == name)) {
        println!("\n{name}");
        run()?;
    }
    Ok(())
}

/// The median, in microseconds, of what each of `N` contenders says it took. They take turns.
fn medians<const N: usize>(rounds: usize, mut round: impl FnMut(usize) -> Duration) -> [f64; N] {
    let mut times = [const { Vec::new() }; N];
    for first in 0..rounds {
        // None always follows the same other.
        for contender in (first..first + N).map(|turn| turn % N) {
            times[contender].push(round(contender));
        }
    }
    times.map(|mut times| {
        times.sort();
        times[rounds / 2].as_secs_f64() * 1e6
    })
}

fn gpu() -> Result<(wgpu::Device, wgpu::Queue)> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    Ok(pollster::block_on(adapter.request_device(&Default::default()))?)
}
