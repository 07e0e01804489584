//! Features of a device.

/// The name of a constant of `wgpu::Features`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Feature(pub &'static str);
