//! Declares global variables and constants.

use std::rc::Rc;

use tweakgen_schema::Scalar;

use super::{
    scopes::Symbol,
    state::{Checked, Checker},
};
use crate::{
    glsl::{
        builtins::BuiltInVariable,
        fold,
        qualifiers::{Qualifiers, Storage},
        syntax::{BaseType, Declaration, Declarator, TextRange, TypeName},
        typed::{Expr, Global, GlobalId, GlobalKind, Op},
        types::{InitialValue, Name, Type, Variable},
    },
    model::{Number, Stage},
};

impl<'a> Checker<'a> {
    pub(super) fn global_declaration(&mut self, declaration: &Declaration<'a>) {
        let declared = self.qualifiers(&declaration.qualifiers).and_then(|qualifiers| {
            let Some(ty) = &declaration.ty else {
                return self.defaults(qualifiers, declaration.range);
            };
            match &ty.base {
                BaseType::Block(members) if qualifiers.storage != Storage::Private => {
                    self.block(declaration, qualifiers, members)
                }
                BaseType::Named(word) if word.is("atomic_uint") => {
                    declaration.declarators.iter().try_for_each(|it| self.counter(it, &qualifiers))
                }
                _ => self.variables(declaration, &qualifiers, ty),
            }
        });
        if declared.is_err() {
            self.declare_invalid(declaration);
        }
    }

    pub(super) fn declare_invalid(&mut self, declaration: &Declaration<'a>) {
        for declarator in &declaration.declarators {
            self.scopes.declare(declarator.name.text, Symbol::Invalid);
        }
        if let Some(TypeName { base: BaseType::Block(block), .. }) = &declaration.ty
            && declaration.declarators.is_empty()
        {
            block.members.iter().for_each(|member| self.declare_invalid(member));
        }
    }

    fn defaults(&mut self, qualifiers: Qualifiers, range: TextRange) -> Checked<()> {
        let is_known = |key: &str| {
            key.starts_with("local_size_") || ["early_fragment_tests", "index"].contains(&key)
        };
        if qualifiers.storage.is_varying()
            && let Some((key, _)) = qualifiers.layout.iter().find(|(key, _)| !is_known(key))
        {
            return self.fail(range, format!("wgpu has nothing for the layout `{key}`"));
        }
        self.module.defaults.push(Qualifiers { position: range.start, ..qualifiers });
        Ok(())
    }

    pub(super) fn add_global(&mut self, global: Global) -> GlobalId {
        self.module.globals.push(global);
        GlobalId(self.module.globals.len() - 1)
    }

    fn variables(
        &mut self,
        declaration: &Declaration<'a>,
        qualifiers: &Qualifiers,
        base: &TypeName<'a>,
    ) -> Checked<()> {
        let base = self.type_name(base)?;
        for declarator in &declaration.declarators {
            let ty = self.with_lengths(base.clone(), &declarator.lengths)?;
            let (extent, statement) = (declarator.extent, declaration.range);
            let bare = Variable::bare(declarator.name.into(), ty, qualifiers.clone());
            self.variable(Variable { extent, statement, ..bare }, declarator)?;
        }
        Ok(())
    }

    fn variable(&mut self, variable: Variable, declarator: &Declarator<'a>) -> Checked<()> {
        let (name, storage) = (declarator.name, variable.qualifiers.storage);
        if self.redeclare(&variable) {
            return Ok(());
        }
        self.refuse_void(&variable.ty, name.range)?;
        if variable.ty.has_opaque() && storage != Storage::Uniform {
            return self.fail(name.range, "a sampler or an image must be a uniform or a parameter");
        }
        if variable.qualifiers.has("constant_id") && storage != Storage::Const {
            return self.fail(name.range, "only a constant can have a `constant_id`");
        }
        let mut global = Global::new(variable, GlobalKind::Variable);
        match (storage, &declarator.initialiser) {
            (Storage::Buffer | Storage::InOut, _) => {
                return self
                    .fail(name.range, "a global outside a block cannot have this qualifier");
            }
            (Storage::Const, None) => {
                _ = self.warn(name.range, "in GLSL, a constant needs an initialiser")
            }
            (Storage::Uniform, Some(value)) => self.uniform_default(&mut global.variable, value)?,
            (Storage::Uniform, None) => self.commented_default(&mut global.variable),
            (_, Some(value)) => {
                let value = self.initialiser(value, &global.variable.ty)?;
                global.variable.ty = value.ty.clone();
                global.initialiser = Some(value);
            }
            (_, None) => {}
        }
        if storage == Storage::Const {
            self.settle_constant(&mut global)?;
        }
        let id = self.add_global(global);
        self.declare(name, Symbol::Global(id));
        Ok(())
    }

    /// A built-in variable may be declared again with qualifiers, and any array to give it a length.
    pub(super) fn redeclare(&mut self, variable: &Variable) -> bool {
        let id = match self.scopes.variable(&variable.name.text) {
            Some(&Symbol::Global(id)) => Some(id),
            _ => None,
        };
        let Some(id) = id.or_else(|| self.built_in_variable(&variable.name)) else { return false };
        let earlier = &mut self.module.globals[id.0];
        let is_given_length = match (&earlier.variable.ty, &variable.ty) {
            (Type::Array(element, None), Type::Array(same, _)) => element == same,
            _ => false,
        };
        if is_given_length {
            earlier.variable.ty = variable.ty.clone();
        }
        if earlier.built_in().is_some() {
            earlier.variable.qualifiers.layout.clone_from(&variable.qualifiers.layout);
            return true;
        }
        let storage = variable.qualifiers.storage;
        let is_interface = storage.is_varying() || storage == Storage::Uniform;
        is_given_length
            || (is_interface && earlier.storage() == storage && earlier.variable.ty == variable.ty)
    }

    /// Declares a built-in variable when it is first named.
    pub(super) fn built_in_variable(&mut self, name: &Name) -> Option<GlobalId> {
        let built_in = BuiltInVariable::named(&name.text)?;
        let is_same = |it: &Global| it.built_in().is_some_and(|it| it.name == built_in.name);
        if let Some(position) = self.module.globals.iter().rposition(is_same) {
            return Some(GlobalId(position));
        }
        let mut ty = Type::built_in(built_in.ty.trim_end_matches("[]"))?;
        if built_in.ty.ends_with("[]") {
            ty = Type::Array(Rc::new(ty), (built_in.wgsl == "sample_mask").then_some(1));
        }
        let name = Name { text: built_in.name.into(), range: name.range };
        let variable = Variable::bare(name, ty, Qualifiers::of(built_in.storage));
        Some(self.add_global(Global::new(variable, GlobalKind::BuiltIn(built_in))))
    }

    /// Puts in a value that is given from outside, and marks a specialisation constant.
    fn settle_constant(&mut self, global: &mut Global) -> Checked<()> {
        let (variable, Some(value)) = (&mut global.variable, &mut global.initialiser) else {
            return Ok(());
        };
        variable.default = Some(InitialValue { range: value.range, numbers: None });
        if let Some(given) = self.input.values.get(&*variable.name.text)
            && let Some(numeric) = variable.ty.leaf().numeric()
            && given.len() == variable.ty.totals().numbers
        {
            let rounded = |&it: &f64| if numeric.scalar.is_float() { it } else { it.round() };
            let numbers =
                given.iter().map(|it| fold::convert(Number::Float(rounded(it)), numeric.scalar));
            *value = Expr::literal(variable.ty.clone(), numbers.collect(), value.range);
        }
        if variable.qualifiers.has("constant_id") {
            let is_scalar = variable.ty.numeric().is_some_and(|it| it.is_scalar());
            let Some(constant) = value.constant.as_mut().filter(|_| is_scalar) else {
                return self
                    .fail(value.range, "a specialisation constant must be one constant number");
            };
            constant.depends_on.0 = 1 << self.specialisation_count.min(63);
            self.specialisation_count += 1;
        }
        Ok(())
    }

    /// `gl_WorkGroupSize`. A side with an id is a specialisation constant.
    pub(super) fn workgroup_size(&mut self, range: TextRange) -> Checked<Expr> {
        if let Some(size) = &self.module.workgroup_size {
            return Ok(Expr { range, ..size.clone() });
        }
        let mut sides = Vec::new();
        for key in ["local_size_x", "local_size_y", "local_size_z"] {
            let given = |key: &str| self.module.defaults.iter().rev().find_map(|it| it.value(key));
            let side = Expr::literal(
                Type::UINT,
                [Number::Whole(given(key).unwrap_or(1).into())].into(),
                range,
            );
            let Some(id) = given(&format!("{key}_id")) else {
                sides.push(side);
                continue;
            };
            let has_id = |it: &Global| it.variable.qualifiers.value("constant_id") == Some(id);
            let position = self.module.globals.iter().position(has_id);
            let id = match position {
                Some(position) => GlobalId(position),
                None => {
                    let layout = vec![("constant_id".to_owned(), Some(id))];
                    let qualifiers = Qualifiers { layout, ..Qualifiers::of(Storage::Const) };
                    let variable = Variable::bare(Name::supplied(key), Type::UINT, qualifiers);
                    let mut global = Global {
                        initialiser: Some(side),
                        ..Global::new(variable, GlobalKind::Variable)
                    };
                    self.settle_constant(&mut global)?;
                    self.add_global(global)
                }
            };
            sides.push(self.global(id, range));
        }
        let size = self.node(Op::Construct, sides, Type::vector(Scalar::U32, 3), range)?;
        Ok(self.module.workgroup_size.insert(size).clone())
    }

    pub(super) fn finish_globals(&mut self) {
        if self.input.stage == Stage::Compute {
            let _ = self.workgroup_size(TextRange::default());
        }
        let mut fixed = Vec::new();
        for (index, global) in self.module.globals.iter_mut().enumerate() {
            let is_bound_one_by_one = global.block().is_some() || global.variable.ty.has_opaque();
            if let Type::Array(_, length @ None) = &mut global.variable.ty
                && !is_bound_one_by_one
            {
                *length = Some(self.implied_global_lengths.get(&index).copied().unwrap_or(1));
            }
            let constant = global.initialiser.as_ref().and_then(|it| it.constant.as_ref());
            if global.variable.qualifiers.has("constant_id")
                && constant.is_some_and(|it| it.depends_on.0 & self.module.fixed.0 != 0)
            {
                fixed.push(global.variable.name.clone());
            }
        }
        for Name { text, range } in fixed {
            let message = format!(
                "`{text}` is the length of an array, so it keeps its default and cannot be specialised"
            );
            self.warn(range, message);
        }
    }
}
