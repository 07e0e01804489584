//! A struct's bytes, drawn sixteen to a row.

use clap::builder::styling::{AnsiColor, Style};
use tweakgen_reflect::model::{Struct, Type};

use crate::report::QUIET;

const ROW: u32 = 16;
/// Columns for each byte.
const WIDTH: usize = 4;
/// Of a longer member, the rest is left out.
const MOST_ROWS: u32 = 4;
const PADDING: Style = AnsiColor::Yellow.on_default();

pub fn draw(of: &Struct, structs: &[Struct]) -> String {
    let (mut text, mut start) = (String::new(), 0);
    while start < of.size {
        let owners: Vec<_> = (start..start.saturating_add(ROW).min(of.size))
            .map(|byte| owner(of, byte, structs))
            .collect();
        text += &format!("    {QUIET}{start:>6}{QUIET:#}  ");
        for run in owners.chunk_by(PartialEq::eq) {
            let width = run.len() * WIDTH;
            text += &match run[0] {
                Some(index) => format!("[{0:1$.1$}]", of.members[index].item.name, width - 2),
                None => format!("{PADDING}{}{PADDING:#}", "·".repeat(width)),
            };
        }
        text.push('\n');
        start = start.saturating_add(ROW);
        let current =
            of.members.iter().rfind(|member| member.offset < start).map_or(0, |it| it.offset);
        let next =
            of.members.iter().find(|member| member.offset >= start).map_or(of.size, |it| it.offset);
        let last_row = (next - 1) / ROW * ROW;
        if start - current >= MOST_ROWS * ROW && last_row > start {
            text += &format!("    {QUIET}{:>6}{QUIET:#}\n", "⋮");
            start = last_row;
        }
    }
    text
}

/// The member that has a number at `byte`.
fn owner(of: &Struct, byte: u32, structs: &[Struct]) -> Option<usize> {
    let index = of.members.iter().rposition(|member| member.offset <= byte)?;
    let member = &of.members[index];
    holds(&member.value.ty, byte - member.offset, structs).then_some(index)
}

fn holds(ty: &Type, byte: u32, structs: &[Struct]) -> bool {
    byte < ty.size(structs)
        && match ty {
            Type::Scalar(_) | Type::Vector(..) => true,
            Type::Matrix { scalar, rows, stride, .. } => byte % stride < rows * scalar.size(),
            Type::Array { element, stride, .. } => holds(element, byte % stride, structs),
            Type::Struct(id) => owner(&structs[id.0], byte, structs).is_some(),
        }
}
