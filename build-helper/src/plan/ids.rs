//! Positions in the tables of a plan.

/// A position in `Plan::modules`. A shader's module has the shader's position in the run.
pub(crate) type ModuleId = usize;

/// A position in `Plan::groups`.
pub(crate) type GroupId = usize;
