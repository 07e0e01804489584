//! Entry points.

use tweakgen_schema::Formula;

use super::{Item, Limits, Stage, StructId, VertexBuffer};

/// A function that a pipeline can start at.
#[derive(Clone, Debug)]
pub struct EntryPoint {
    /// Its declaration.
    pub item: Item,
    /// Its name in [`Shader::code`](super::Shader::code).
    pub linked_name: String,
    /// Its stage.
    pub stage: Stage,
    /// `None` in a stage without workgroups, and where an override decides.
    pub workgroup_size: Option<[u32; 3]>,
    /// Its three sides where an override decides, unless they use something that no formula has.
    pub workgroup_formula: Option<[Formula; 3]>,
    /// The positions in [`Shader::bindings`](super::Shader::bindings) of what it uses, through calls too.
    pub bindings: Vec<usize>,
    /// The position in [`Shader::immediates`](super::Shader::immediates) of the one that it uses.
    pub immediate: Option<usize>,
    /// A vertex stage's structs with `@location`s. Loose arguments are gathered into one more.
    pub vertex_inputs: Vec<StructId>,
    /// What its inputs are read from, by slot. Only [`Options::vertex_buffers`](crate::Options) fills this.
    pub vertex_buffers: Vec<VertexBuffer>,
    /// The `@location`s that a vertex stage writes or a fragment stage reads.
    pub varyings: Vec<u32>,
    /// What its own code needs, with overrides at their defaults. Its layout needs more.
    pub limits: Limits,
}
