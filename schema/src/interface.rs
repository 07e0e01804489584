//! What a compiled program relies on in a shader, so that hot reload can tell what it may change.

use std::borrow::Cow;

use crate::{List, Repeat, Slot, Text};

/// The interface of one variant of a shader.
#[derive(Clone, Debug, PartialEq)]
pub struct ShaderInterface {
    /// What cannot change under a running program.
    pub items: List<InterfaceItem>,
    /// The uniforms whose members may move.
    pub uniforms: List<UniformLayout>,
}

/// A declaration that the program's code is built around.
#[derive(Clone, Debug, PartialEq)]
pub struct InterfaceItem {
    /// What kind it is.
    pub kind: InterfaceKind,
    /// Its name in the source.
    pub name: Text,
    /// Differs with whatever the program relies on in it.
    pub digest: u64,
}

/// What an [`InterfaceItem`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InterfaceKind {
    /// The variable with this `@group` and `@binding`.
    Binding(u32, u32),
    /// A `var<immediate>`.
    Immediate,
    /// A function that a pipeline starts at.
    EntryPoint,
    /// The workgroup size of an entry point, where an override decides it.
    WorkgroupFormula,
}

/// Where the numbers of a uniform lie.
#[derive(Clone, Debug, PartialEq)]
pub struct UniformLayout {
    /// Its `@group` and `@binding`.
    pub place: (u32, u32),
    /// In bytes.
    pub size: u32,
    /// In order of offset.
    pub fields: List<Field>,
}

/// A scalar, a vector or a matrix, or one in each element of the arrays around it.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Field {
    /// What follows the variable's name in a control's path, such as `.lights[#].color`.
    pub path: Text,
    /// Where the first lies.
    pub slot: Slot,
    /// The arrays around it, outermost first. A runtime-sized one has no elements.
    pub repeats: List<Repeat>,
}

impl Field {
    /// A constant field.
    pub const fn new(path: &'static str, slot: Slot, repeats: &'static [Repeat]) -> Self {
        Self { path: Cow::Borrowed(path), slot, repeats: Cow::Borrowed(repeats) }
    }

    /// The slot in each element, in memory order.
    pub fn slots(&self) -> Vec<Slot> {
        self.repeats.iter().fold(vec![self.slot], |outer, repeat| {
            let elements = |first: Slot| {
                (0..repeat.count).map(move |index| Slot {
                    offset: first.offset + index * repeat.stride,
                    ..first
                })
            };
            outer.into_iter().flat_map(elements).collect()
        })
    }
}
