//! Each test is a compute shader that leaves its results in the buffer at binding 0.

mod device;
mod generated;
mod generator;
mod memory;
#[cfg(target_os = "linux")]
mod native;
