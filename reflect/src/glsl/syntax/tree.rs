//! The syntax tree. Names in it are not resolved.

use glsl::syntax::TypeQualifierSpec;

use super::{
    operator::{BinaryOp, UnaryOp},
    token::{TextRange, Token},
};

pub(crate) enum Item<'a> {
    Declaration(Declaration<'a>),
    Function(Function<'a>),
}

impl<'a> Item<'a> {
    /// The functions and variables that it declares.
    pub fn names(&self) -> Vec<&'a str> {
        match self {
            Self::Function(function) => vec![function.name.text],
            Self::Declaration(it) => it.declarators.iter().map(|it| it.name.text).collect(),
        }
    }
}

pub(crate) struct Function<'a> {
    pub result: TypeName<'a>,
    pub name: Token<'a>,
    pub parameters: Vec<Parameter<'a>>,
    /// `None` for a prototype.
    pub body: Option<Vec<Statement<'a>>>,
}

pub(crate) struct Parameter<'a> {
    pub qualifiers: Vec<Qualifier<'a>>,
    pub ty: TypeName<'a>,
    pub name: Option<Token<'a>>,
    pub lengths: Lengths<'a>,
}

pub(crate) struct Declaration<'a> {
    pub qualifiers: Vec<Qualifier<'a>>,
    /// `None` where qualifiers stand alone, as in `layout(std140) uniform;`.
    pub ty: Option<TypeName<'a>>,
    pub declarators: Vec<Declarator<'a>>,
    pub range: TextRange,
}

pub(crate) struct Declarator<'a> {
    pub name: Token<'a>,
    pub lengths: Lengths<'a>,
    pub initialiser: Option<Expr<'a>>,
    /// Its share of the declaration, up to its `,` or `;`.
    pub extent: TextRange,
}

/// What stands in each pair of square brackets, outermost first.
pub(crate) type Lengths<'a> = Vec<Option<Expr<'a>>>;

pub(crate) enum Qualifier<'a> {
    Keyword(TypeQualifierSpec, Token<'a>),
    /// One entry of a `layout(…)`.
    Layout(Token<'a>, Option<Expr<'a>>),
}

pub(crate) struct TypeName<'a> {
    pub base: BaseType<'a>,
    pub lengths: Lengths<'a>,
}

pub(crate) enum BaseType<'a> {
    Named(Token<'a>),
    Struct(Members<'a>),
    Block(Members<'a>),
}

pub(crate) struct Members<'a> {
    /// The keyword, if a struct has no name.
    pub name: Token<'a>,
    pub members: Vec<Declaration<'a>>,
    /// From the declaration's first token to the `{`.
    pub head: TextRange,
    /// The end of the `}`.
    pub end: usize,
}

pub(crate) enum Statement<'a> {
    Declaration(Declaration<'a>),
    Expression(Expr<'a>),
    Block(Vec<Self>),
    If {
        condition: Expr<'a>,
        accept: Box<Self>,
        reject: Option<Box<Self>>,
    },
    Switch {
        selector: Expr<'a>,
        body: Vec<Self>,
    },
    /// `None` is `default`.
    Label(Token<'a>, Option<Expr<'a>>),
    /// Also a `while` loop. The condition is an expression or a declaration.
    For {
        start: Option<Box<Self>>,
        condition: Option<Box<Self>>,
        step: Option<Expr<'a>>,
        body: Box<Self>,
    },
    Do {
        body: Box<Self>,
        condition: Expr<'a>,
    },
    Return(Token<'a>, Option<Expr<'a>>),
    Break(Token<'a>),
    Continue(Token<'a>),
    Discard(Token<'a>),
}

pub(crate) struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub range: TextRange,
}

pub(crate) enum ExprKind<'a> {
    Number(&'a str),
    Name(&'a str),
    Unary(UnaryOp, Box<Expr<'a>>),
    /// `++` or `--`.
    Step {
        op: BinaryOp,
        is_prefix: bool,
        target: Box<Expr<'a>>,
    },
    Binary(BinaryOp, Box<[Expr<'a>; 2]>),
    Assign(Option<BinaryOp>, Box<[Expr<'a>; 2]>),
    Conditional(Box<[Expr<'a>; 3]>),
    Sequence(Vec<Expr<'a>>),
    /// The index is missing in a constructor such as `float[](1, 2)`.
    Index(Box<Expr<'a>>, Option<Box<Expr<'a>>>),
    Field(Box<Expr<'a>>, Token<'a>),
    /// Of a function, a constructor or `.length`.
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
    /// An initialiser in braces.
    List(Vec<Expr<'a>>),
}
