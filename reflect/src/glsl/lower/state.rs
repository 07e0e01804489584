//! What the lowering of one stage has gathered so far.

use std::{
    collections::{HashMap, HashSet},
    rc::Rc,
};

use crate::glsl::{passes::Access, resources::Resources, stage::GlslStage, tokens::Token};

pub(super) struct Lowering<'a> {
    pub stage: &'a GlslStage,
    pub resources: &'a Resources,
    /// The stored forms of the structs in blocks.
    pub structs: Vec<String>,
    /// Declarations of ours, which no pass rewrites.
    pub head: Vec<Token>,
    pub body: Vec<Token>,
    /// The initialisers that run before the user's `main`. naga drops those that it cannot fold.
    pub start: Vec<Token>,
    pub accesses: HashMap<Rc<str>, Access>,
    /// The type of each combined sampler.
    pub samplers: HashMap<Rc<str>, String>,
    /// The constants that stay constants.
    pub constants: HashSet<Rc<str>>,
}
