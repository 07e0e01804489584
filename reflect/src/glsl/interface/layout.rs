//! The offsets and sizes that std140 and std430 give a block.

use std::rc::Rc;

use crate::{
    diagnostic::Fallible,
    glsl::{
        qualifiers::{Qualifiers, Storage},
        stage::GlslStage,
        types::{Name, Numeric, Struct, Type, Variable},
    },
};

const MOST_BYTES: u32 = 1 << 30;
/// The longest gap that an `offset` or an `align` may leave, since its padding is spelt out.
const LONGEST_GAP: u64 = 4096;

const ORDERS: [&str; 2] = ["row_major", "column_major"];

#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// std430, and otherwise std140.
    is_tight: bool,
    is_row_major: bool,
}

/// A type with its place in a block.
#[derive(Clone)]
pub(crate) struct Laid {
    pub ty: Type,
    pub size: u32,
    pub align: u32,
    pub form: Form,
}

#[derive(Clone)]
pub(crate) enum Form {
    /// Also a scalar.
    Vector,
    /// The stride is between the columns, or between the rows of a `row_major` matrix.
    Matrix { stride: u32, is_row_major: bool },
    /// The element, and the stride.
    Array(Box<Laid>, u32),
    /// Samplers are left out of the members.
    Struct(Rc<Struct>, Vec<Member>),
}

#[derive(Clone)]
pub(crate) struct Member {
    pub variable: Variable,
    /// Its position in its struct.
    pub index: usize,
    pub offset: u32,
    pub laid: Laid,
}

/// A block under the layout that it, or its stage, asks for.
pub(super) fn lay_out(
    body: &Rc<Struct>,
    qualifiers: &Qualifiers,
    stage: &GlslStage,
) -> Fallible<Laid> {
    if let Some(member) = body.members.iter().find(|it| it.ty.has_opaque()) {
        let error = stage
            .error(&member.name, format!("a uniform or a buffer cannot hold a `{}`", member.ty));
        return Err(error.help("declare samplers on their own").into());
    }
    let defaults = stage.module.defaults.iter().filter(|it| it.storage == qualifiers.storage);
    let all: Vec<_> = [qualifiers].into_iter().chain(defaults).collect();
    if all.iter().any(|it| it.has("scalar")) {
        let error = stage.error(&body.name, "WGSL cannot express the `scalar` layout");
        return Err(error.help("use `std140` or `std430`").into());
    }
    let is_usually_tight = qualifiers.has("push_constant") || qualifiers.storage == Storage::Buffer;
    let packing = all.iter().find_map(|it| it.choice(&["std140", "std430"]));
    // A default holds for the blocks after it.
    let earlier = all.iter().filter(|it| it.position <= body.name.range.start);
    let order =
        qualifiers.choice(&ORDERS).or_else(|| earlier.rev().find_map(|it| it.choice(&ORDERS)));
    let rules = Rules {
        is_tight: packing.map_or(is_usually_tight, |it| it == "std430"),
        is_row_major: order == Some("row_major"),
    };
    rules.of_struct(body, stage, true)
}

/// Workgroup memory has no layout for the host, but its atomics need types of their own.
pub(crate) fn lay_out_shared(variable: &Variable, stage: &GlslStage) -> Fallible<Laid> {
    Rules { is_tight: true, is_row_major: false }.of(&variable.ty, &variable.name, stage)
}

impl Rules {
    pub const STD140: Self = Self { is_tight: false, is_row_major: false };

    fn round(self, align: u32) -> u32 {
        if self.is_tight { align } else { align.max(16) }
    }

    pub fn of_struct(self, body: &Rc<Struct>, stage: &GlslStage, is_block: bool) -> Fallible<Laid> {
        let (mut members, mut end, mut align) = (Vec::new(), 0_u64, self.round(1));
        for (index, variable) in body.members.iter().enumerate().filter(|(_, it)| it.ty.has_data())
        {
            let (name, qualifiers) = (&variable.name, &variable.qualifiers);
            let is_row_major =
                qualifiers.choice(&ORDERS).map_or(self.is_row_major, |it| it == "row_major");
            let laid = Self { is_row_major, ..self }.of(&variable.ty, name, stage)?;
            let may_be_open = is_block && index + 1 == body.members.len();
            if !laid.ty.is_sized() && !may_be_open {
                return Err(stage.error(
                    name,
                    "only the last member of a block may be an array without a length",
                ));
            }
            let own_align = laid
                .align
                .max(qualifiers.value("align").filter(|it| it.is_power_of_two()).unwrap_or(1));
            let given = qualifiers.value("offset").map(u64::from);
            if given.is_some_and(|it| {
                it < end || it > end + LONGEST_GAP || !it.is_multiple_of(laid.align.into())
            }) {
                let (align, last) = (laid.align, end + LONGEST_GAP);
                return Err(stage.error(
                    name,
                    format!("this `offset` must be a multiple of {align}, from {end} to {last}"),
                ));
            }
            let offset = given.unwrap_or(end).next_multiple_of(LONGEST_GAP.min(own_align.into()));
            (end, align) = (offset + u64::from(laid.size), align.max(laid.align));
            if end > MOST_BYTES.into() {
                return Err(stage.error(name, "the block is larger than 1 GiB"));
            }
            members.push(Member { variable: variable.clone(), index, offset: offset as u32, laid });
        }
        let (ty, form) = (Type::Struct(body.clone()), Form::Struct(body.clone(), members));
        Ok(Laid { ty, size: (end as u32).next_multiple_of(align), align, form })
    }

    pub fn of(self, ty: &Type, name: &Name, stage: &GlslStage) -> Fallible<Laid> {
        let (size, align, form) = match ty {
            Type::Numeric(Numeric { scalar, rows, columns: 1 }) => {
                (rows * scalar.size(), rows.next_power_of_two() * scalar.size(), Form::Vector)
            }
            &Type::Numeric(declared) => {
                let matrix = if self.is_row_major { declared.transposed() } else { declared };
                let stride = self.round(matrix.rows.next_power_of_two() * matrix.scalar.size());
                (
                    matrix.columns * stride,
                    stride,
                    Form::Matrix { stride, is_row_major: self.is_row_major },
                )
            }
            Type::Array(element, count) => {
                let element = self.of(element, name, stage)?;
                let align = self.round(element.align);
                let stride = element.size.next_multiple_of(align);
                let size = stride
                    .checked_mul(count.unwrap_or(1))
                    .filter(|&it| it <= MOST_BYTES && element.ty.is_sized());
                let size = size.ok_or_else(|| {
                    stage.error(
                        name,
                        "this array is larger than 1 GiB, or its elements have no length",
                    )
                })?;
                (size, align, Form::Array(Box::new(element), stride))
            }
            Type::Struct(body) => return self.of_struct(body, stage, false),
            Type::Void | Type::Opaque(_) => unreachable!("only numbers are laid out"),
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
}
