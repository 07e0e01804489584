//! The offsets and sizes that std140 and std430 give a block.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    declarations::Block,
    qualifiers::Storage,
    stage::GlslStage,
    tokens::Token,
    types::{Struct, Type, Variable},
};
use crate::{diagnostic::Fallible, limits};

const MOST_BYTES: u32 = 1 << 30;
/// The longest gap that an `offset` or an `align` may leave, since its padding is spelt out.
const LONGEST_GAP: u64 = 4096;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    Std140,
    Std430,
}

/// A type with its place in a block.
#[derive(Clone)]
pub(super) struct Laid {
    pub ty: Type,
    pub size: u32,
    pub align: u32,
    pub form: Form,
}

#[derive(Clone)]
pub(super) enum Form {
    /// WGSL lays the type out in the same way.
    Plain,
    /// Stored as `uint`s.
    Bool,
    /// A matrix of two rows, stored as an array of its columns, which are this far apart.
    Columns(u32),
    /// The element, and the stride. An element that is smaller is stored at the start of a vector.
    Array(Box<Laid>, u32),
    Struct(Rc<Struct>, Vec<Member>),
}

#[derive(Clone)]
pub(super) struct Member {
    pub variable: Variable,
    pub offset: u32,
    pub laid: Laid,
}

/// A block under the layout that it, or its stage, asks for.
pub(super) fn lay_out(block: &Block, stage: &GlslStage) -> Fallible<Laid> {
    let (qualifiers, name) = (&block.qualifiers, &block.body.name);
    if block.instance.as_ref().is_some_and(|instance| !matches!(instance.ty, Type::Struct(_))) {
        return Err(stage
            .error(name, "arrays of blocks are not supported")
            .help("put the array inside the block")
            .into());
    }
    let defaults = stage.defaults().filter(|it| it.storage == qualifiers.storage);
    let all: Vec<_> = [qualifiers].into_iter().chain(defaults).collect();
    if let Some(odd) = ["scalar", "row_major"].iter().find(|odd| all.iter().any(|it| it.has(odd))) {
        return Err(stage
            .error(name, format!("the `{odd}` layout is not supported"))
            .help("use `std140` or `std430`, with column-major matrices")
            .into());
    }
    let is_immediate = qualifiers.has("push_constant");
    let is_tight = all
        .iter()
        .find(|it| it.has("std140") || it.has("std430"))
        .map_or(is_immediate || qualifiers.storage == Storage::Buffer, |it| it.has("std430"));
    if is_tight { Rules::Std430 } else { Rules::Std140 }.of_struct(&block.body, stage, 0)
}

impl Rules {
    fn round(self, align: u32) -> u32 {
        if self == Self::Std140 { align.max(16) } else { align }
    }

    /// Lays out a struct or the body of a block.
    pub fn of_struct(self, body: &Rc<Struct>, stage: &GlslStage, depth: usize) -> Fallible<Laid> {
        let (mut members, mut end, mut align) = (Vec::new(), 0_u64, self.round(1));
        for (index, variable) in body.members.iter().enumerate() {
            if variable.qualifiers.has("row_major") {
                return Err(stage
                    .error(&variable.name, "`row_major` matrices are not supported")
                    .help("remove it, and transpose on the host")
                    .into());
            }
            let laid = self.of(&variable.ty, &variable.name, stage, depth + 1)?;
            if matches!(laid.ty, Type::Array(_, None))
                && (depth > 0 || index + 1 < body.members.len())
            {
                return Err(stage.error(
                    &variable.name,
                    "only the last member of a block may be an array without a length",
                ));
            }
            let own_align = laid.align.max(
                variable
                    .qualifiers
                    .value("align")
                    .filter(|align| align.is_power_of_two())
                    .unwrap_or(1),
            );
            let given = variable.qualifiers.value("offset").map(u64::from);
            if given.is_some_and(|given| {
                given < end || given > end + LONGEST_GAP || !given.is_multiple_of(laid.align.into())
            }) {
                return Err(stage.error(
                    &variable.name,
                    format!(
                        "this `offset` must be a multiple of {}, from {end} to {}",
                        laid.align,
                        end + LONGEST_GAP
                    ),
                ));
            }
            let offset = given.unwrap_or(end).next_multiple_of(LONGEST_GAP.min(own_align.into()));
            (end, align) = (offset + u64::from(laid.size), align.max(laid.align));
            if end > MOST_BYTES.into() {
                return Err(stage.error(&variable.name, "the block is larger than 1 GiB"));
            }
            members.push(Member { variable: variable.clone(), offset: offset as u32, laid });
        }
        let laid = Laid {
            ty: Type::Struct(body.clone()),
            size: (end as u32).next_multiple_of(align),
            align,
            form: Form::Struct(body.clone(), members),
        };
        if laid.member_count() > limits::MEMBERS {
            Err(stage.error(
                &body.name,
                format!(
                    "with the structs inside it, this has more than {} members",
                    limits::MEMBERS
                ),
            ))
        } else {
            Ok(laid)
        }
    }

    fn of(self, ty: &Type, name: &Token, stage: &GlslStage, depth: usize) -> Fallible<Laid> {
        if depth > limits::NESTING {
            return Err(stage.error(
                name,
                format!("this type is nested more than {} levels deep", limits::NESTING),
            ));
        }
        let (size, align, form) = match *ty {
            Type::Numbers { scalar: Scalar::F16, .. } | Type::Opaque(_) => {
                let help = "a block holds 32- and 64-bit numbers, in arrays of constant length and in structs; declare samplers on their own";
                return Err(stage
                    .error(name, format!("a uniform or a buffer cannot hold a `{}`", ty.name()))
                    .help(help)
                    .into());
            }
            Type::Numbers { scalar, rows, columns: 1 } => (
                rows * scalar.size(),
                rows.next_power_of_two() * scalar.size(),
                if scalar == Scalar::Bool { Form::Bool } else { Form::Plain },
            ),
            Type::Numbers { scalar, rows, columns } => {
                let stride = self.round(rows.next_power_of_two() * scalar.size());
                (
                    columns * stride,
                    stride,
                    if rows == 2 { Form::Columns(stride) } else { Form::Plain },
                )
            }
            Type::Array(ref element, count) => {
                let element = self.of(element, name, stage, depth + 1)?;
                let align = self.round(element.align);
                let stride = element.size.next_multiple_of(align);
                let size = stride.checked_mul(count.unwrap_or(1)).filter(|&size| {
                    size <= MOST_BYTES && !matches!(element.ty, Type::Array(_, None))
                });
                (
                    size.ok_or_else(|| {
                        stage.error(
                            name,
                            "this array is larger than 1 GiB, or its elements have no length",
                        )
                    })?,
                    align,
                    Form::Array(Box::new(element), stride),
                )
            }
            Type::Struct(ref body) => return self.of_struct(body, stage, depth),
        };
        Ok(Laid { ty: ty.clone(), size, align, form })
    }
}

impl Laid {
    pub fn members(&self) -> &[Member] {
        match &self.form {
            Form::Struct(_, members) => members,
            _ => &[],
        }
    }

    /// A column of this matrix, or some numbers of this vector.
    pub fn vector_part(&self, rows: u32) -> Self {
        let Type::Numbers { scalar, .. } = self.ty else { return self.clone() };
        let form = if scalar == Scalar::Bool { Form::Bool } else { Form::Plain };
        Self {
            ty: Type::numbers(scalar, rows, 1),
            size: rows * scalar.size(),
            align: self.align,
            form,
        }
    }

    fn member_count(&self) -> usize {
        match &self.form {
            Form::Array(element, _) => element.member_count(),
            _ => self.members().iter().map(|member| 1 + member.laid.member_count()).sum(),
        }
    }
}
