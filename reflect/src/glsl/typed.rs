//! A stage after its names and types are resolved. Every implicit conversion is spelt out in it.

use std::rc::Rc;

use super::{
    builtins::{BuiltInFunction, BuiltInVariable, TextureFunction},
    qualifiers::{Qualifiers, Storage},
    syntax::{BinaryOp, TextRange, UnaryOp},
    types::{Name, Signature, Struct, Type, Variable},
};
use crate::model::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlobalId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FunctionId(pub usize);

/// A position in [`Body::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LocalId(pub usize);

#[derive(Default)]
pub(crate) struct Module {
    /// The structs that are defined outside functions.
    pub structs: Vec<Rc<Struct>>,
    /// In source order.
    pub globals: Vec<Global>,
    pub functions: Vec<Function>,
    /// `None` in a file of declarations.
    pub main: Option<FunctionId>,
    /// The qualifiers that stand alone, such as `layout(std140) uniform;`.
    pub defaults: Vec<Qualifiers>,
    /// The `uvec3` of a compute stage.
    pub workgroup_size: Option<Expr>,
    /// The specialisation constants that keep their defaults, since a type depends on them.
    pub fixed: SpecialisationSet,
}

impl Module {
    pub fn globals(&self) -> impl Iterator<Item = (GlobalId, &Global)> {
        self.globals.iter().enumerate().map(|(index, global)| (GlobalId(index), global))
    }

    pub fn built_in(&self, name: &str) -> Option<&Global> {
        self.globals.iter().find(|it| it.built_in().is_some_and(|it| it.name == name))
    }

    /// The numbers of `expression`, if no pipeline can change them.
    pub fn value_of<'e>(&self, expression: &'e Expr) -> Option<&'e [Number]> {
        let constant = expression.constant.as_ref()?;
        (constant.depends_on.0 & !self.fixed.0 == 0).then_some(&*constant.numbers)
    }
}

pub(crate) struct Global {
    /// For a block: its instance, or the block's own name if it has no instance.
    pub variable: Variable,
    pub kind: GlobalKind,
    /// Not for a uniform, whose initialiser is a default for the host.
    pub initialiser: Option<Expr>,
    /// Whether any code names it, even code that never runs.
    pub is_used: bool,
    /// Whether it is a texture that is sampled with a comparison.
    pub is_depth: bool,
    /// The members that atomic functions work on, each as the positions that lead to it.
    pub atomics: Vec<Vec<usize>>,
}

#[derive(Clone, Copy)]
pub(crate) enum GlobalKind {
    Variable,
    /// Its members stand alone if it has no instance.
    Block {
        is_anonymous: bool,
    },
    BuiltIn(&'static BuiltInVariable),
}

impl Global {
    pub fn new(variable: Variable, kind: GlobalKind) -> Self {
        let atomics = Vec::new();
        Self { variable, kind, initialiser: None, is_used: false, is_depth: false, atomics }
    }

    pub fn storage(&self) -> Storage {
        self.variable.qualifiers.storage
    }

    pub fn block(&self) -> Option<&Rc<Struct>> {
        match (self.kind, self.variable.ty.leaf()) {
            (GlobalKind::Block { .. }, Type::Struct(body)) => Some(body),
            _ => None,
        }
    }

    pub fn built_in(&self) -> Option<&'static BuiltInVariable> {
        if let GlobalKind::BuiltIn(built_in) = self.kind { Some(built_in) } else { None }
    }
}

pub(crate) struct Function {
    pub name: Name,
    pub signature: Rc<Signature>,
    /// `None` if it has only a prototype.
    pub body: Option<Body>,
}

#[derive(Default)]
pub(crate) struct Body {
    /// The parameters come first.
    pub locals: Vec<Local>,
    pub statements: Vec<Statement>,
    /// Whether a call may change anything but its `out` arguments.
    pub has_effects: bool,
    pub calls: Vec<Call>,
}

#[derive(Clone, Copy)]
pub(crate) struct Call {
    pub function: FunctionId,
    pub range: TextRange,
    /// Whether it is in a branch that a constant condition rules out.
    pub is_dead: bool,
}

pub(crate) struct Local {
    pub name: Name,
    pub ty: Type,
    pub is_const: bool,
    pub constant: Option<Constant>,
    /// Whether anything but its initialiser sets it.
    pub is_written: bool,
    /// As for a [`Global`].
    pub is_depth: bool,
}

pub(crate) enum Statement {
    Declare(LocalId, Option<Expr>),
    Expression(Expr),
    If { condition: Expr, accept: Vec<Self>, reject: Vec<Self> },
    Switch { selector: Expr, cases: Vec<Case> },
    For { start: Vec<Self>, condition: Option<Expr>, step: Option<Expr>, body: Vec<Self> },
    Do { body: Vec<Self>, condition: Expr },
    Return(Option<Expr>),
    Break,
    Continue,
    Discard(TextRange),
}

pub(crate) struct Case {
    /// `None` is `default`.
    pub labels: Vec<Option<Number>>,
    pub body: Vec<Statement>,
}

#[derive(Clone)]
pub(crate) struct Expr {
    pub op: Op,
    pub operands: Vec<Expr>,
    pub ty: Type,
    pub range: TextRange,
    pub constant: Option<Constant>,
    /// Whether evaluating it may change something.
    pub has_effects: bool,
    /// Whether it has a call or a texture lookup, which must not run unless GLSL runs it.
    pub is_costly: bool,
}

#[derive(Clone)]
pub(crate) enum Op {
    Literal,
    Local(LocalId),
    Global(GlobalId),
    Member(usize),
    Swizzle(Vec<u32>),
    Index,
    /// Of an array in a buffer, whose length only the device knows.
    Length,
    Unary(UnaryOp),
    Binary(BinaryOp),
    Assign(Option<BinaryOp>),
    /// `a++` or `a--`. The operands are the target and 1.
    Postfix(BinaryOp),
    Conditional,
    Sequence,
    /// Also a conversion.
    Construct,
    Call(FunctionId),
    BuiltIn(&'static BuiltInFunction, Rc<Signature>),
    Texture(Rc<TextureFunction>),
}

#[derive(Clone)]
pub(crate) struct Constant {
    /// In memory order, with each specialisation constant at its default.
    pub numbers: Rc<[Number]>,
    pub depends_on: SpecialisationSet,
}

/// A bit for each specialisation constant, in source order. The last bit stands for all later ones.
#[derive(Clone, Copy, Default)]
pub(crate) struct SpecialisationSet(pub u64);

impl Expr {
    pub fn literal(ty: Type, numbers: Rc<[Number]>, range: TextRange) -> Self {
        let constant = Some(Constant { numbers, depends_on: SpecialisationSet::default() });
        Self { constant, ..Self::leaf(Op::Literal, ty, range) }
    }

    pub fn leaf(op: Op, ty: Type, range: TextRange) -> Self {
        let operands = Vec::new();
        Self { op, operands, ty, range, constant: None, has_effects: false, is_costly: false }
    }

    /// The variable that a chain of members, swizzles and indices starts from.
    pub fn root(&self) -> &Self {
        match self.op {
            Op::Member(_) | Op::Swizzle(_) | Op::Index => self.operands[0].root(),
            _ => self,
        }
    }
}
