//! The WGSL types that have the offsets of std140 and std430.
//!
//! Gaps are filled with members, since wgpu's OpenGL backend ignores `@align` and `@size` between members.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    names::member_name,
    state::{Stored, Writer},
};
use crate::glsl::{
    interface::{Form, Laid, Member},
    syntax::TextRange,
    types::{Name, Numeric, Type},
};

/// Starts the name of a member that only fills a gap.
pub(crate) const PADDING: &str = "glsl_pad";

/// Starts the name of a struct that only pads an element of an array.
pub(crate) const PADDED: &str = "glsl_Padded";

pub(super) struct StoredType {
    pub name: String,
    /// By WGSL's rules.
    size: u32,
    align: u32,
    pub stored: Rc<Stored>,
}

impl Writer<'_> {
    /// `atomics` leads to the members inside `laid` that are atomic.
    pub(super) fn stored_type(
        &mut self,
        laid: &Laid,
        atomics: &[&[usize]],
        is_block: bool,
    ) -> StoredType {
        match (&laid.form, &laid.ty) {
            (Form::Struct(body, members), _) => {
                let size = (!is_block).then_some(laid.size);
                self.stored_struct(&body.name, members, size, atomics)
            }
            (Form::Array(element, stride), &Type::Array(_, length)) => {
                let element = self.stored_type(element, atomics, false);
                let array = self.stored_array(&element, length, *stride);
                let is_plain = matches!(&*array.stored, Stored::Elements { element, is_padded: false } if matches!(**element, Stored::Plain));
                if is_plain { StoredType { stored: self.plain.clone(), ..array } } else { array }
            }
            (&Form::Matrix { stride, is_row_major }, &Type::Numeric(declared)) => {
                let matrix = self.stored_matrix(
                    if is_row_major { declared.transposed() } else { declared },
                    stride,
                );
                let stored = if is_row_major {
                    Rc::new(Stored::Transposed(matrix.stored))
                } else {
                    matrix.stored
                };
                StoredType { stored, ..matrix }
            }
            (_, ty) => self.stored_vector(
                ty.numeric().expect("nothing else is laid out"),
                !atomics.is_empty(),
            ),
        }
    }

    fn stored_vector(&mut self, vector: Numeric, is_atomic: bool) -> StoredType {
        let (scalar, rows) = (vector.scalar, vector.rows);
        if is_atomic {
            let (name, size) = (format!("atomic<{}>", scalar.name()), scalar.size());
            let one = StoredType { name, size, align: size, stored: Rc::new(Stored::Atomic) };
            return if rows == 1 { one } else { self.stored_array(&one, Some(rows), size) };
        }
        let (name, stored) = match scalar {
            Scalar::Bool => (self.numeric_type(vector.with(Scalar::U32)), Rc::new(Stored::Bool)),
            _ => (self.numeric_type(vector), self.plain.clone()),
        };
        StoredType {
            name,
            size: rows * scalar.size(),
            align: rows.next_power_of_two() * scalar.size(),
            stored,
        }
    }

    /// naga miscompiles some accesses to a matrix of two rows, so that is always an array.
    fn stored_matrix(&mut self, matrix: Numeric, stride: u32) -> StoredType {
        let column = self.stored_vector(matrix.parts().0, false);
        if matrix.rows == 2 || stride != column.align {
            return self.stored_array(&column, Some(matrix.columns), stride);
        }
        StoredType { name: self.numeric_type(matrix), size: stride * matrix.columns, ..column }
    }

    fn stored_array(
        &mut self,
        element: &StoredType,
        length: Option<u32>,
        stride: u32,
    ) -> StoredType {
        let is_padded = stride > element.size.next_multiple_of(element.align);
        let mut name = element.name.clone();
        if is_padded {
            name = format!("{PADDED}{stride}_{}", name.replace(['<', '>', ',', ' '], ""));
            if self.output.helpers.insert(name.clone()) {
                let member = format!("@size({stride}) value: {},", element.name);
                self.declare(&format!("struct {name} {{\n{member}\n}}"), TextRange::default());
            }
        }
        StoredType {
            name: length
                .map_or(format!("array<{name}>"), |length| format!("array<{name}, {length}>")),
            size: stride * length.unwrap_or(1),
            align: element.align,
            stored: Rc::new(Stored::Elements { element: element.stored.clone(), is_padded }),
        }
    }

    /// A block has no `size` to fill, since nothing follows it.
    fn stored_struct(
        &mut self,
        name: &Name,
        members: &[Member],
        size: Option<u32>,
        atomics: &[&[usize]],
    ) -> StoredType {
        let padding = |from: u32, to: u32| -> String {
            (from.next_multiple_of(4)..to)
                .step_by(4)
                .map(|offset| format!("{PADDING}{offset}: u32,\n"))
                .collect()
        };
        let (mut text, mut end, mut align, mut stored) = (String::new(), 0_u32, 1, Vec::new());
        for member in members {
            let inside: Vec<_> =
                atomics.iter().filter_map(|it| it.strip_prefix(&[member.index])).collect();
            let ty = self.stored_type(&member.laid, &inside, false);
            if member.offset > end.next_multiple_of(ty.align) {
                (text, align) = (text + &padding(end, member.offset), align.max(4));
            }
            let name = member_name(&member.variable.name.text);
            text += &format!("{name}: {},\n", ty.name);
            (end, align) = (member.offset + ty.size, align.max(ty.align));
            stored.resize(member.index, None);
            stored.push(Some((name, ty.stored)));
        }
        if let Some(size) = size.filter(|&size| size > end.next_multiple_of(align)) {
            (text, end, align) = (text + &padding(end, size), size, align.max(4));
        }
        let suffix = if size.is_some() { "_stored" } else { "" };
        let own_name = self.output.names.global(&format!("{}{suffix}", name.text));
        self.declare(&format!("struct {own_name} {{\n{text}}}"), name.range);
        StoredType {
            name: own_name,
            size: end.next_multiple_of(align),
            align,
            stored: Rc::new(Stored::Members(stored)),
        }
    }
}
