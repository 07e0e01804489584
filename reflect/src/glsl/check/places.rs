//! What may be written, and what a write or a comparison implies for its variable.

use super::state::{Checked, Checker};
use crate::glsl::{
    qualifiers::Storage,
    typed::{Expr, Op},
    types::Type,
};

impl Checker<'_> {
    pub(super) fn write_to(&mut self, target: &Expr) -> Checked<()> {
        let refusal = match &target.op {
            _ if target.ty.has_opaque() || !target.ty.is_sized() => format!("a `{}`", target.ty),
            Op::Local(id) if !self.body.locals[id.0].is_const => {
                self.body.locals[id.0].is_written = true;
                return Ok(());
            }
            Op::Swizzle(all) if (1..all.len()).any(|at| all[..at].contains(&all[at])) => {
                "a swizzle that repeats a component".to_owned()
            }
            Op::Member(_) | Op::Swizzle(_) | Op::Index => {
                return self.write_to_part_of(&target.operands[0]);
            }
            Op::Global(id) => {
                let variable = &self.module.globals[id.0].variable;
                let name = &variable.name.text;
                match variable.qualifiers.storage {
                    Storage::Const => format!("the constant `{name}`"),
                    Storage::Uniform => "a uniform".to_owned(),
                    _ if variable.qualifiers.is_read_only => "a `readonly` buffer".to_owned(),
                    _ => {
                        self.body.has_effects = true;
                        return Ok(());
                    }
                }
            }
            Op::Local(id) => format!("the constant `{}`", self.body.locals[id.0].name.text),
            Op::Literal => "a constant".to_owned(),
            _ => "the result of an expression".to_owned(),
        };
        self.fail(target.range, format!("{refusal} cannot be assigned"))
    }

    /// The whole may have a type that cannot be assigned, such as an array without a length.
    fn write_to_part_of(&mut self, whole: &Expr) -> Checked<()> {
        match whole.op {
            Op::Local(_) | Op::Global(_) => {
                self.write_to(&Expr::leaf(whole.op.clone(), Type::INT, whole.range))
            }
            Op::Member(_) | Op::Index => self.write_to_part_of(&whole.operands[0]),
            _ => self.write_to(whole),
        }
    }

    /// Notes the memory of an atomic function, which has another type in WGSL.
    pub(super) fn make_atomic(&mut self, memory: &Expr) -> Checked<()> {
        let is_shared = |storage| matches!(storage, Storage::Buffer | Storage::Shared);
        let global = match memory.root().op {
            Op::Global(id) if is_shared(self.module.globals[id.0].storage()) => id,
            _ => {
                return self.fail(
                    memory.range,
                    "an atomic function needs a `buffer` or a `shared` variable",
                );
            }
        };
        self.write_to(memory)?;
        let (mut path, mut part) = (Vec::new(), memory);
        while let Some(whole) = part.operands.first() {
            if let Op::Member(index) = part.op {
                path.insert(0, index);
            }
            part = whole;
        }
        let known = &mut self.module.globals[global.0].atomics;
        if !known.contains(&path) {
            known.push(path);
        }
        Ok(())
    }

    /// Notes that a separate texture is sampled with a comparison.
    pub(super) fn make_depth(&mut self, texture: &Expr) {
        match texture.root().op {
            Op::Global(id) => self.module.globals[id.0].is_depth = true,
            Op::Local(id) => self.body.locals[id.0].is_depth = true,
            _ => {}
        }
    }
}
