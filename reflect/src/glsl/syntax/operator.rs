//! The operators, with their spelling and their precedence.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Plus,
    Negate,
    Not,
    Complement,
}

impl UnaryOp {
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Negate => "-",
            Self::Not => "!",
            Self::Complement => "~",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Or,
    Xor,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl BinaryOp {
    /// The operator with its precedence. A higher precedence binds more tightly.
    pub fn parse(text: &str) -> Option<(Self, u8)> {
        Some(match text.as_bytes() {
            b"||" => (Self::Or, 1),
            b"^^" => (Self::Xor, 2),
            b"&&" => (Self::And, 3),
            b"|" => (Self::BitOr, 4),
            b"^" => (Self::BitXor, 5),
            b"&" => (Self::BitAnd, 6),
            b"==" => (Self::Equal, 7),
            b"!=" => (Self::NotEqual, 7),
            b"<" => (Self::Less, 8),
            b">" => (Self::Greater, 8),
            b"<=" => (Self::LessEqual, 8),
            b">=" => (Self::GreaterEqual, 8),
            b"<<" => (Self::ShiftLeft, 9),
            b">>" => (Self::ShiftRight, 9),
            b"+" => (Self::Add, 10),
            b"-" => (Self::Subtract, 10),
            b"*" => (Self::Multiply, 11),
            b"/" => (Self::Divide, 11),
            b"%" => (Self::Remainder, 11),
            _ => return None,
        })
    }

    pub fn spelling(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::Xor => "^^",
            Self::And => "&&",
            Self::BitOr => "|",
            Self::BitXor => "^",
            Self::BitAnd => "&",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::Greater => ">",
            Self::LessEqual => "<=",
            Self::GreaterEqual => ">=",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
        }
    }
}
