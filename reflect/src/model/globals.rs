//! Constants, overrides, and what variables hold.

use super::{Item, TaggedType, Type};

/// What a buffer or an immediate holds.
#[derive(Clone, Debug)]
pub struct Contents {
    /// Its type and default.
    pub value: TaggedType,
    /// Its position in [`Shader::descriptors`](super::Shader::descriptors).
    pub descriptor: usize,
}

/// A `var<immediate>`.
#[derive(Clone, Debug)]
pub struct Immediate {
    /// Its declaration.
    pub item: Item,
    /// What it holds.
    pub contents: Contents,
}

/// One number of a constant. An `f64` would not hold every 64-bit integer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// A float of any width.
    Float(f64),
    /// An integer of any width, or a `bool`.
    Whole(i128),
}

/// A `const`.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its declaration.
    pub item: Item,
    /// A type without structs.
    pub ty: Type,
    /// All of its numbers, in memory order.
    pub numbers: Vec<Number>,
}

/// A tagged `#define`, `const` or `override`. [`Options::values`](crate::Options::values) changes it.
#[derive(Clone, Debug)]
pub struct Tunable {
    /// Its declaration.
    pub item: Item,
    /// A type without structs.
    pub ty: Type,
    /// Its position in [`Shader::descriptors`](super::Shader::descriptors).
    pub descriptor: usize,
    /// Whether [`Shader::code`](super::Shader::code) has another value for it than the source.
    pub has_given_value: bool,
    /// Whether it takes the type that each use wants.
    pub(crate) is_abstract: bool,
}

/// An `override`.
#[derive(Clone, Debug)]
pub struct Override {
    /// Its declaration.
    pub item: Item,
    /// What wgpu knows it by: its `@id`, or else its name in [`Shader::code`](super::Shader::code).
    pub key: String,
    /// Its scalar type, with what its tags add.
    pub value: TaggedType,
    /// Whether a pipeline may leave it out.
    pub has_initializer: bool,
}
