//! Types and their layouts.

use tweakgen_schema::{Choice, Scalar, Slot, color::ColorSpace};

use super::{Item, VertexTags};

/// A position in [`Shader::structs`](super::Shader::structs).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StructId(pub usize);

/// A type that the host can hold. An atomic is its scalar.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// One number.
    Scalar(Scalar),
    /// Two to four numbers.
    Vector(Scalar, u32),
    /// Columns of floats.
    Matrix {
        /// The type of each number.
        scalar: Scalar,
        /// Two to four.
        columns: u32,
        /// Two to four.
        rows: u32,
        /// Bytes from one column to the next.
        stride: u32,
    },
    /// Elements of one type.
    Array {
        /// Their type.
        element: Box<Type>,
        /// `None` where the buffer's size decides.
        count: Option<u32>,
        /// Bytes from one element to the next.
        stride: u32,
    },
    /// Named members.
    Struct(StructId),
}

impl Type {
    /// The type inside all levels of array.
    pub fn leaf(&self) -> &Self {
        match self {
            Self::Array { element, .. } => element.leaf(),
            _ => self,
        }
    }

    /// The struct that it is, or is an array of.
    pub fn leaf_struct(&self) -> Option<StructId> {
        match self.leaf() {
            Self::Struct(id) => Some(*id),
            _ => None,
        }
    }

    /// Like [`Self::leaf_struct`], for renumbering.
    pub fn leaf_struct_mut(&mut self) -> Option<&mut StructId> {
        match self {
            Self::Array { element, .. } => element.leaf_struct_mut(),
            Self::Struct(id) => Some(id),
            _ => None,
        }
    }

    /// The type of its numbers, unless it holds a struct.
    pub fn scalar(&self) -> Option<Scalar> {
        match self.leaf() {
            Self::Scalar(scalar) | Self::Vector(scalar, _) | Self::Matrix { scalar, .. } => {
                Some(*scalar)
            }
            _ => None,
        }
    }

    /// How many numbers it has, not counting those in structs and runtime-sized arrays.
    pub fn number_count(&self) -> usize {
        match self {
            Self::Scalar(_) => 1,
            Self::Vector(_, rows) => *rows as usize,
            Self::Matrix { columns, rows, .. } => (columns * rows) as usize,
            Self::Array { element, count, .. } => {
                element.number_count().saturating_mul(count.unwrap_or(0) as usize)
            }
            Self::Struct(_) => 0,
        }
    }

    /// Whether it is an array whose length the buffer's size decides.
    pub fn is_runtime_array(&self) -> bool {
        matches!(self, Self::Array { count: None, .. })
    }

    /// The size in bytes, with one element in a runtime-sized array.
    pub fn size(&self, structs: &[Struct]) -> u32 {
        match self {
            Self::Scalar(scalar) => scalar.size(),
            Self::Vector(scalar, rows) => scalar.size() * rows,
            Self::Matrix { columns, stride, .. } => columns * stride,
            Self::Array { count, stride, .. } => stride.saturating_mul(count.unwrap_or(1)),
            Self::Struct(id) => structs[id.0].size,
        }
    }

    /// What its offset in a storage buffer is a multiple of. `of_struct` answers for a struct.
    pub fn alignment(&self, of_struct: &dyn Fn(StructId) -> u32) -> u32 {
        match self {
            Self::Scalar(scalar) => scalar.size(),
            Self::Vector(scalar, rows) | Self::Matrix { scalar, rows, .. } => {
                scalar.size() * rows.next_power_of_two()
            }
            Self::Array { element, .. } => element.alignment(of_struct),
            Self::Struct(id) => of_struct(*id),
        }
    }

    /// The type as WGSL spells it.
    pub fn spelling(&self, structs: &[Struct]) -> String {
        self.spelling_with(&|id| structs[id.0].item.name.clone())
    }

    /// Like [`Self::spelling`], with `name` for each struct.
    pub fn spelling_with(&self, name: &dyn Fn(StructId) -> String) -> String {
        match self {
            Self::Scalar(scalar) => scalar.name().to_owned(),
            Self::Vector(scalar, rows) => format!("vec{rows}<{}>", scalar.name()),
            Self::Matrix { scalar, columns, rows, .. } => {
                format!("mat{columns}x{rows}<{}>", scalar.name())
            }
            Self::Array { element, count: Some(count), .. } => {
                format!("array<{}, {count}>", element.spelling_with(name))
            }
            Self::Array { element, .. } => format!("array<{}>", element.spelling_with(name)),
            Self::Struct(id) => name(*id),
        }
    }
}

/// What a scalar stands for.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Meaning {
    /// A plain number.
    #[default]
    Plain,
    /// A `bool`.
    Toggle,
    /// One of several named values.
    Options(Vec<Choice>),
}

/// The type of a member or a variable, with what its tags add to the Rust side.
#[derive(Clone, Debug, PartialEq)]
pub struct TaggedType {
    /// As the shader has it.
    pub ty: Type,
    /// As the host sees it.
    pub meaning: Meaning,
    /// Its numbers at first, in memory order. In an array they repeat until it is full.
    /// Empty for structs, which have their members' defaults. A member of an array's structs may
    /// have its numbers for each element in turn.
    pub default: Vec<f64>,
    /// Whether a `@default` gave them.
    pub is_tagged: bool,
    /// Set if its vectors are colours.
    pub color: Option<ColorSpace>,
}

impl TaggedType {
    /// Zero, with no tag.
    pub fn plain(ty: Type) -> Self {
        Self { ty, meaning: Meaning::Plain, default: vec![0.0], is_tagged: false, color: None }
    }

    /// Whether its default differs between the elements of an array around its struct.
    pub fn differs_by_element(&self) -> bool {
        self.ty.leaf_struct().is_none() && self.default.len() > self.ty.number_count().max(1)
    }
}

/// A member of a struct.
#[derive(Clone, Debug)]
pub struct Member {
    /// Its declaration.
    pub item: Item,
    /// Its type and default.
    pub value: TaggedType,
    /// Bytes from the start of the struct.
    pub offset: u32,
    /// Its `@location`.
    pub location: Option<u32>,
    /// How a vertex buffer holds it.
    pub vertex: VertexTags,
}

impl Member {
    /// A member that is not a vertex attribute.
    pub fn new(item: Item, value: TaggedType, offset: u32) -> Self {
        Self { item, value, offset, location: None, vertex: VertexTags::default() }
    }
}

/// A struct.
#[derive(Clone, Debug)]
pub struct Struct {
    /// Its declaration.
    pub item: Item,
    /// In bytes, with one element in a runtime-sized array.
    pub size: u32,
    /// In order of offset.
    pub members: Vec<Member>,
    /// Whether a buffer or an immediate holds it.
    pub in_buffer: bool,
}

impl Struct {
    /// A digest of the tags of the struct, its members and the structs inside it; 0 with no tags.
    pub fn tags_within(&self, structs: &[Self]) -> u64 {
        let members = self.members.iter().map(|member| {
            let inner =
                member.value.ty.leaf_struct().map_or(0, |id| structs[id.0].tags_within(structs));
            (member.item.tags, inner)
        });
        let members: Vec<_> = members.collect();
        if self.item.tags == 0 && members.iter().all(|tags| *tags == (0, 0)) {
            return 0;
        }
        crate::digest(&(self.item.tags, members))
    }
}

/// A texture or a string, which has no type here, gets a slot without numbers.
pub(crate) fn slot(ty: Option<&Type>, offset: u32) -> Slot {
    match ty {
        Some(&Type::Scalar(scalar)) => Slot::new(offset, scalar, 1),
        Some(&Type::Vector(scalar, rows)) => Slot::new(offset, scalar, rows),
        Some(&Type::Matrix { scalar, columns, rows, stride }) => {
            Slot::new(offset, scalar, rows).columns(columns, stride)
        }
        Some(Type::Array { element, count, stride }) => {
            slot(Some(element), offset).columns(count.unwrap_or(0), *stride)
        }
        Some(Type::Struct(_)) | None => Slot::new(offset, Scalar::F32, 0),
    }
}
