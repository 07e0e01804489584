//! Declares blocks and atomic counters.

use std::rc::Rc;

use super::{
    scopes::Symbol,
    state::{Checked, Checker},
};
use crate::glsl::{
    qualifiers::{Qualifiers, Storage},
    syntax::{Declaration, Declarator, Members},
    typed::{Global, GlobalKind},
    types::{Name, Struct, Type, Variable},
};

impl<'a> Checker<'a> {
    pub(super) fn block(
        &mut self,
        declaration: &Declaration<'a>,
        qualifiers: Qualifiers,
        members: &Members<'a>,
    ) -> Checked<()> {
        let body = self.members(members.name.into(), members)?;
        if members.name.is("gl_PerVertex") {
            for member in &body.members {
                self.redeclare(member);
            }
            return Ok(());
        }
        let instance = match &declaration.declarators[..] {
            [] => None,
            [instance] if instance.initialiser.is_none() => Some(instance),
            [.., last] => {
                return self.fail(last.name.range, "a block has one instance, with no initialiser");
            }
        };
        let ty =
            self.with_lengths(Type::Struct(body.clone()), instance.map_or(&[], |it| &it.lengths))?;
        let bare =
            Variable::bare(instance.map_or(members.name, |it| it.name).into(), ty, qualifiers);
        let variable = Variable { extent: declaration.range, statement: declaration.range, ..bare };
        let id = self.add_global(Global::new(
            variable,
            GlobalKind::Block { is_anonymous: instance.is_none() },
        ));
        match instance {
            Some(instance) => self.declare(instance.name, Symbol::Global(id)),
            None => {
                let declarators = members.members.iter().flat_map(|it| &it.declarators);
                for (index, declarator) in declarators.enumerate() {
                    self.declare(declarator.name, Symbol::Member(id, index));
                }
            }
        }
        Ok(())
    }

    /// An atomic counter becomes a buffer of its own.
    pub(super) fn counter(
        &mut self,
        declarator: &Declarator<'a>,
        qualifiers: &Qualifiers,
    ) -> Checked<()> {
        let (name, ty) = (declarator.name, self.with_lengths(Type::UINT, &declarator.lengths)?);
        let member = Variable::bare(name.into(), ty, Qualifiers::default());
        let body = Struct::new(Name::supplied(&format!("{}_counter", name.text)), vec![member]);
        let qualifiers = Qualifiers { storage: Storage::Buffer, ..qualifiers.clone() };
        let variable = Variable::bare(name.into(), Type::Struct(Rc::new(body)), qualifiers);
        let id = self.add_global(Global::new(variable, GlobalKind::Block { is_anonymous: true }));
        self.declare(name, Symbol::Member(id, 0));
        Ok(())
    }
}
