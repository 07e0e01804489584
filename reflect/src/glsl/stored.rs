//! How a block with std140's or std430's offsets is spelt in what WGSL can express.
//!
//! naga's own layouts differ from glslang's, and are lost on the way to WGSL. So each block is
//! declared anew with explicit padding and with plain members, and every access is converted.

use tweakgen_schema::Scalar;

use super::{
    layout::{Form, Laid},
    types::Type,
};

/// Starts the name of a member that only fills a gap.
pub(super) const PADDING: &str = "tg_pad";

impl Laid {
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
            (from..to)
                .step_by(4)
                .map(|offset| format!("uint {PADDING}{offset}; "))
                .collect::<String>()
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
                if position.is_none() {
                    structs.push(format!("struct {name} {{ {members}}};"));
                }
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
