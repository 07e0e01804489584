//! Parses expressions and initialisers.

use super::{
    cursor::{Parsed, Parser},
    operator::{BinaryOp, UnaryOp},
    token::TextRange,
    tree::{Expr, ExprKind},
};
use crate::lexer::Kind;

impl<'a> Parser<'a, '_> {
    /// All tokens as one initialiser.
    pub fn lone_initialiser(mut self) -> Option<Expr<'a>> {
        self.check_nesting().ok()?;
        self.initialiser().ok().filter(|_| self.is_at_end())
    }

    fn node(&self, start: TextRange, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { kind, range: self.since(start) }
    }

    pub(super) fn initialiser(&mut self) -> Parsed<Expr<'a>> {
        let start = self.peek().range;
        if !self.eat(b'{') {
            return self.assignment();
        }
        let mut parts = vec![self.initialiser()?];
        while self.eat(b',') && !self.peek().is_mark(b'}') {
            parts.push(self.initialiser()?);
        }
        self.expect(b'}')?;
        Ok(self.node(start, ExprKind::List(parts)))
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr<'a>> {
        let first = self.assignment()?;
        if !self.peek().is_mark(b',') {
            return Ok(first);
        }
        let (start, mut parts) = (first.range, vec![first]);
        while self.eat(b',') {
            parts.push(self.assignment()?);
        }
        Ok(self.node(start, ExprKind::Sequence(parts)))
    }

    pub(super) fn assignment(&mut self) -> Parsed<Expr<'a>> {
        let left = self.binary(0)?;
        let (start, depth, text) = (left.range, self.depth, self.peek().text);
        // `binary` has taken `==`, `<=` and the like.
        let kind = match text.as_bytes() {
            [b'?'] => {
                self.next();
                self.descend()?;
                let accept = self.expression()?;
                self.expect(b':')?;
                ExprKind::Conditional(Box::new([left, accept, self.assignment()?]))
            }
            [.., b'='] => {
                self.next();
                self.descend()?;
                let op = BinaryOp::parse(&text[..text.len() - 1]).map(|(op, _)| op);
                ExprKind::Assign(op, Box::new([left, self.assignment()?]))
            }
            _ => return Ok(left),
        };
        self.depth = depth;
        Ok(self.node(start, kind))
    }

    fn binary(&mut self, looser: u8) -> Parsed<Expr<'a>> {
        let depth = self.depth;
        let mut left = self.unary()?;
        while let Some((op, precedence)) = BinaryOp::parse(self.peek().text)
            && precedence > looser
        {
            self.descend()?;
            self.next();
            let (start, right) = (left.range, self.binary(precedence)?);
            left = self.node(start, ExprKind::Binary(op, Box::new([left, right])));
        }
        self.depth = depth;
        Ok(left)
    }

    fn unary(&mut self) -> Parsed<Expr<'a>> {
        let wrap: fn(Box<Expr<'a>>) -> ExprKind<'a> = match self.peek().text.as_bytes() {
            b"+" => |it| ExprKind::Unary(UnaryOp::Plus, it),
            b"-" => |it| ExprKind::Unary(UnaryOp::Negate, it),
            b"!" => |it| ExprKind::Unary(UnaryOp::Not, it),
            b"~" => |it| ExprKind::Unary(UnaryOp::Complement, it),
            b"++" => |target| ExprKind::Step { op: BinaryOp::Add, is_prefix: true, target },
            b"--" => |target| ExprKind::Step { op: BinaryOp::Subtract, is_prefix: true, target },
            _ => return self.postfix(),
        };
        self.descend()?;
        let start = self.next().range;
        let operand = self.unary()?;
        self.depth -= 1;
        Ok(self.node(start, wrap(Box::new(operand))))
    }

    fn postfix(&mut self) -> Parsed<Expr<'a>> {
        let depth = self.depth;
        let mut base = self.primary()?;
        while let b"(" | b"[" | b"." | b"++" | b"--" = self.peek().text.as_bytes() {
            self.descend()?;
            let (start, target) = (base.range, Box::new(base));
            let kind = match self.next().text.as_bytes() {
                b"(" => ExprKind::Call(target, self.arguments()?),
                b"[" => ExprKind::Index(target, self.in_brackets()?.map(Box::new)),
                b"." => ExprKind::Field(target, self.name()?),
                b"++" => ExprKind::Step { op: BinaryOp::Add, is_prefix: false, target },
                _ => ExprKind::Step { op: BinaryOp::Subtract, is_prefix: false, target },
            };
            base = self.node(start, kind);
        }
        self.depth = depth;
        Ok(base)
    }

    /// What follows a `[`.
    pub(super) fn in_brackets(&mut self) -> Parsed<Option<Expr<'a>>> {
        let inside = if self.peek().is_mark(b']') { None } else { Some(self.expression()?) };
        self.expect(b']')?;
        Ok(inside)
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr<'a>>> {
        let mut arguments = Vec::new();
        if self.ahead(1).is_mark(b')') {
            self.eat_text("void");
        }
        while !self.eat(b')') {
            if !arguments.is_empty() && !self.eat(b',') {
                return Err(self.expected("`,` or `)`"));
            }
            arguments.push(self.assignment()?);
        }
        Ok(arguments)
    }

    fn primary(&mut self) -> Parsed<Expr<'a>> {
        let token = *self.peek();
        let kind = match token.kind {
            Kind::Word => ExprKind::Name(token.text),
            Kind::Number => ExprKind::Number(token.text),
            Kind::Mark(b'(') => {
                self.next();
                let inner = self.expression()?;
                self.expect(b')')?;
                return Ok(self.node(token.range, inner.kind));
            }
            _ => return Err(self.expected("an expression")),
        };
        self.position += 1;
        Ok(Expr { kind, range: token.range })
    }
}
