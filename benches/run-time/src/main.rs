//! Measures tweakgen against its targets. `cargo xtask bench [NAME]` runs it.

mod reload;

mod shaders {
    tweakgen::include_generated!();
}

use std::process::ExitCode;

use tweakgen::wgpu;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints what it measured, and fails if that misses its target.
type Benchmark = fn() -> Result;

const BENCHMARKS: &[(&str, Benchmark)] = &[("reload", reload::run)];

fn main() -> ExitCode {
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    let names: Vec<_> = BENCHMARKS.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("error: there is no benchmark `{unknown}`; choose from: {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    let mut code = ExitCode::SUCCESS;
    for (name, run) in BENCHMARKS {
        if (wanted.is_empty() || wanted.iter().any(|it| it == name))
            && let Err(error) = run()
        {
            eprintln!("error: {name}: {error}");
            code = ExitCode::FAILURE;
        }
    }
    code
}

fn gpu() -> Result<(wgpu::Device, wgpu::Queue)> {
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    Ok(pollster::block_on(adapter.request_device(&Default::default()))?)
}
