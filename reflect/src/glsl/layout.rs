//! std140 and std430, and how a block with those offsets is spelt in what WGSL can express.
//!
//! naga's own layouts differ from glslang's, and are lost on the way to WGSL. So each block is
//! declared anew with explicit padding and with plain members, and every access is converted.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    Fallible,
    declarations::{Block, Item},
    qualifiers::Storage,
    stage::Stage,
    tokens::Token,
    types::{Struct, Type, Variable},
};
use crate::limits;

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
    align: u32,
    pub form: Form,
}

#[derive(Clone)]
pub(super) enum Form {
    /// The same in WGSL.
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
pub(super) fn lay_out(block: &Block, stage: &Stage) -> Fallible<Laid> {
    let (qualifiers, name) = (&block.qualifiers, &block.body.name);
    if block.instance.as_ref().is_some_and(|instance| !matches!(instance.ty, Type::Struct(_))) {
        return Err(stage
            .error(name, "arrays of blocks are not supported")
            .help("put the array inside the block")
            .into());
    }
    let defaults = stage.items.iter().filter_map(|item| match item {
        Item::Qualifiers(defaults, _) if defaults.storage == qualifiers.storage => Some(defaults),
        _ => None,
    });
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
    pub fn of_struct(self, body: &Rc<Struct>, stage: &Stage, depth: usize) -> Fallible<Laid> {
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
                given < end || given > end + 4096 || !given.is_multiple_of(laid.align.into())
            }) {
                return Err(stage.error(
                    &variable.name,
                    format!(
                        "this `offset` must be a multiple of {}, from {end} to {}",
                        laid.align,
                        end + 4096
                    ),
                ));
            }
            let offset = given.unwrap_or(end).next_multiple_of(own_align.min(4096).into());
            (end, align) = (offset + u64::from(laid.size), align.max(laid.align));
            if end > 1 << 30 {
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
        match laid.member_count() > limits::MEMBERS {
            true => Err(stage.error(
                &body.name,
                format!(
                    "with the structs inside it, this has more than {} members",
                    limits::MEMBERS
                ),
            )),
            false => Ok(laid),
        }
    }

    fn of(self, ty: &Type, name: &Token, stage: &Stage, depth: usize) -> Fallible<Laid> {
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
                let size = stride
                    .checked_mul(count.unwrap_or(1))
                    .filter(|&size| size <= 1 << 30 && !matches!(element.ty, Type::Array(_, None)));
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

    /// The swizzle that takes it out of the vector in which it is stored `stride` bytes from the next.
    pub fn swizzle_at(&self, stride: u32) -> &'static str {
        match self.ty {
            Type::Numbers { rows: 1, columns: 1, .. } if stride > self.size => ".x",
            Type::Numbers { rows: 2, columns: 1, .. } if stride > self.size => ".xy",
            _ => "",
        }
    }

    /// The members of a struct or block as they are stored. The structs that they need go to `structs`.
    pub fn stored_members(&self, is_block: bool, structs: &mut Vec<String>) -> String {
        let (mut text, mut end) = (String::new(), 0);
        let padding = |from: u32, to: u32| {
            (from..to).step_by(4).map(|offset| format!("uint tg_pad{offset}; ")).collect::<String>()
        };
        for member in self.members() {
            // The stored type's own alignment closes most gaps, but a struct's may be lower than its rule's.
            if member.offset > u32::next_multiple_of(end, member.laid.stored_align()) {
                text += &padding(end, member.offset);
            }
            text += &(member.laid.stored(None, structs).declare(&member.variable.name.text) + "; ");
            end = member.offset + member.laid.size;
        }
        if !is_block && self.size > end.next_multiple_of(self.stored_align()) {
            text += &padding(end, self.size);
        }
        text
    }

    fn stored_align(&self) -> u32 {
        match &self.form {
            Form::Struct(_, members) => {
                members.iter().map(|member| member.laid.stored_align()).max().unwrap_or(4)
            }
            Form::Array(element, _) if !matches!(element.form, Form::Plain | Form::Bool) => {
                element.stored_align()
            }
            _ => self.align,
        }
    }

    /// `stride` is that of the array around it.
    fn stored(&self, stride: Option<u32>, structs: &mut Vec<String>) -> Type {
        match (&self.form, &self.ty) {
            (Form::Array(element, stride), Type::Array(_, count)) => {
                Type::Array(Box::new(element.stored(Some(*stride), structs)), *count)
            }
            (Form::Columns(stride), &Type::Numbers { scalar, columns, .. }) => Type::Array(
                Box::new(Type::numbers(scalar, stride / scalar.size(), 1)),
                Some(columns),
            ),
            (Form::Struct(body, _), _) => {
                let members = self.stored_members(false, structs);
                let position = structs.iter().position(|known| {
                    known.starts_with(&format!("struct {}_stored", body.name.text))
                        && known.ends_with(&format!("{{ {members}}};"))
                });
                let name =
                    format!("{}_stored{}", body.name.text, position.unwrap_or(structs.len()));
                structs
                    .extend(position.is_none().then(|| format!("struct {name} {{ {members}}};")));
                Type::Opaque(name.into())
            }
            (_, &Type::Numbers { scalar, rows, columns }) => {
                let rows = stride
                    .filter(|&stride| !self.swizzle_at(stride).is_empty())
                    .map_or(rows, |stride| stride / scalar.size());
                Type::numbers(
                    if scalar == Scalar::Bool { Scalar::U32 } else { scalar },
                    rows,
                    columns,
                )
            }
            _ => self.ty.clone(),
        }
    }
}
