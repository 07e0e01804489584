//! What the checker knows so far, and how it reports an error.

use std::{
    collections::{BTreeMap, HashMap},
    ops::Range,
    rc::Rc,
};

use super::scopes::Scopes;
use crate::{
    Diagnostic,
    glsl::{
        builtins::{self, BuiltInFunction},
        fold,
        syntax::TextRange,
        typed::{Body, Expr, FunctionId, Module, Op},
        types::{Signature, Type},
    },
    limits,
    model::Stage,
    source::MappedText,
    suggest,
};

/// Stands for an error that is among the diagnostics.
pub(super) struct Reported;

pub(super) type Checked<T> = Result<T, Reported>;

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub source: &'a MappedText,
    pub stage: Stage,
    pub comments: &'a [Range<usize>],
    /// Numbers for constants, in place of their initialisers.
    pub values: &'a BTreeMap<String, Vec<f64>>,
}

pub(super) type BuiltInOverloads = Rc<[(&'static BuiltInFunction, Rc<Signature>)]>;

pub(super) struct Checker<'a> {
    pub input: Input<'a>,
    pub diagnostics: Vec<Diagnostic>,
    pub module: Module,
    pub scopes: Scopes<'a>,
    pub overloads: HashMap<&'a str, Vec<FunctionId>>,
    pub built_in_overloads: HashMap<&'a str, BuiltInOverloads>,
    /// How many functions are declared before the current place.
    pub earlier_functions: usize,
    /// The current function. Outside functions, it gathers the calls of the globals' initialisers.
    pub body: Body,
    pub result: Type,
    pub open_loops: usize,
    pub open_switches: usize,
    /// The lengths that indices imply for arrays without one, by the array's position.
    pub implied_global_lengths: HashMap<usize, u32>,
    pub implied_local_lengths: HashMap<usize, u32>,
    pub specialisation_count: u32,
    folded_numbers: usize,
}

impl<'a> Checker<'a> {
    pub fn new(input: Input<'a>) -> Self {
        Self {
            input,
            diagnostics: Vec::new(),
            module: Module::default(),
            scopes: Scopes::default(),
            overloads: HashMap::new(),
            built_in_overloads: HashMap::new(),
            earlier_functions: usize::MAX,
            body: Body::default(),
            result: Type::Void,
            open_loops: 0,
            open_switches: 0,
            implied_global_lengths: HashMap::new(),
            implied_local_lengths: HashMap::new(),
            specialisation_count: 0,
            folded_numbers: 0,
        }
    }

    pub fn error_at(&self, range: TextRange, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.input.source.locate(range.range()), with_articles(message.into()))
    }

    pub fn report<T>(&mut self, error: Diagnostic) -> Checked<T> {
        if !self.has_enough_errors() {
            self.diagnostics.push(error);
        }
        Err(Reported)
    }

    pub fn fail<T>(&mut self, range: TextRange, message: impl Into<String>) -> Checked<T> {
        self.report(self.error_at(range, message))
    }

    pub fn warn(&mut self, range: TextRange, message: impl Into<String>) -> &mut Diagnostic {
        let site = self.input.source.locate(range.range());
        self.diagnostics.push_mut(Diagnostic::warning(&site, with_articles(message.into())))
    }

    /// Past the limit, errors are not shown, and their advice is not worth working out.
    pub fn has_enough_errors(&self) -> bool {
        self.diagnostics.len() > limits::DIAGNOSTICS
            && self.diagnostics.last().is_some_and(Diagnostic::is_error)
    }

    /// The error for a variable, a type or a function that nothing declares.
    pub fn undeclared<T>(&mut self, what: &str, name: &str, range: TextRange) -> Checked<T> {
        if self.has_enough_errors() {
            return Err(Reported);
        }
        if let Some(message) = builtins::why_missing(name) {
            return self.fail(range, message);
        }
        let error = self.error_at(range, format!("the {what} `{name}` is not declared"));
        let built_in = builtins::FUNCTIONS.iter().map(|it| it.0).filter(|_| what == "function");
        let known = (self.scopes.names().chain(self.overloads.keys().copied()))
            .chain(built_in)
            .chain(builtins::VARIABLES.iter().map(|it| it.name))
            .filter(|known| *known != name && known.len() > 1);
        let help = suggest::nearest(name, known).map(|it| format!("did you mean `{it}`?"));
        self.report(Diagnostic { help, ..error })
    }

    /// An operation on `operands`, or its result if they are constant.
    pub fn node(
        &mut self,
        op: Op,
        operands: Vec<Expr>,
        ty: Type,
        range: TextRange,
    ) -> Checked<Expr> {
        let (mut has_effects, mut is_costly, mut is_constant) = (false, false, true);
        for operand in &operands {
            has_effects |= operand.has_effects;
            is_costly |= operand.is_costly;
            is_constant &= operand.constant.is_some();
        }
        let mut node = Expr { op, operands, ty, range, constant: None, has_effects, is_costly };
        if !is_constant {
            return Ok(node);
        }
        if node.ty.numeric().is_none() {
            self.folded_numbers = self.folded_numbers.saturating_add(node.ty.totals().numbers);
            if self.folded_numbers > limits::COPIED_NUMBERS {
                let message = format!(
                    "counted at each use, constant arrays and structs have more than {} numbers",
                    limits::COPIED_NUMBERS
                );
                let error = self.error_at(range, message);
                return self.report(error.help("move large tables into buffers"));
            }
        }
        node.constant = fold::fold(&node);
        if node.constant.as_ref().is_some_and(|it| it.depends_on.0 == 0) {
            (node.op, node.operands, node.is_costly) = (Op::Literal, Vec::new(), false);
        }
        Ok(node)
    }

    /// The value of an integer that a type or a layout depends on.
    pub fn constant_integer(&mut self, value: &Expr, what: &str) -> Checked<i128> {
        let is_integer = value.ty.numeric().is_some_and(|it| it.is_scalar() && it.is_integer());
        let Some(constant) = value.constant.as_ref().filter(|_| is_integer) else {
            return self.fail(value.range, format!("{what} must be a constant integer"));
        };
        self.module.fixed.0 |= constant.depends_on.0;
        Ok(fold::whole(constant.numbers[0]))
    }
}

/// Messages put "a" before a type, and `int` and `ivec2` need "an".
fn with_articles(message: String) -> String {
    format!(" {message}").replace(" a `i", " an `i").split_off(1)
}
