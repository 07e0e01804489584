//! Parses statements.

use super::{
    cursor::{Parsed, Parser},
    tree::{Expr, Item, Statement},
};

impl<'a> Parser<'a, '_> {
    pub(super) fn block(&mut self) -> Parsed<Vec<Statement<'a>>> {
        self.expect(b'{')?;
        let mut statements = Vec::new();
        while !self.peek().is_mark(b'}') && !self.is_at_end() {
            statements.extend(self.recovering(Self::statement));
        }
        self.expect(b'}')?;
        Ok(statements)
    }

    fn statement(&mut self) -> Parsed<Statement<'a>> {
        self.skip_attributes();
        self.descend()?;
        let keyword = self.next();
        let statement = match keyword.text.as_bytes() {
            b"if" => {
                let (condition, accept) = (self.in_parentheses()?, Box::new(self.statement()?));
                let reject = self.eat_text("else").then(|| self.statement()).transpose()?;
                Statement::If { condition, accept, reject: reject.map(Box::new) }
            }
            b"for" => self.for_loop()?,
            b"while" => {
                self.expect(b'(')?;
                let condition = Some(self.condition()?);
                self.expect(b')')?;
                let body = Box::new(self.statement()?);
                Statement::For { start: None, condition, step: None, body }
            }
            b"do" => {
                let body = Box::new(self.statement()?);
                if !self.eat_text("while") {
                    return Err(self.expected("`while`"));
                }
                let condition = self.in_parentheses()?;
                self.expect(b';')?;
                Statement::Do { body, condition }
            }
            // Before version 130, `switch` is free to be a name.
            b"switch" if self.peek().is_mark(b'(') => {
                Statement::Switch { selector: self.in_parentheses()?, body: self.block()? }
            }
            b"case" | b"default" => Statement::Label(keyword, self.expression_before(b':')?),
            b"return" => Statement::Return(keyword, self.expression_before(b';')?),
            b"break" => self.expect(b';').map(|()| Statement::Break(keyword))?,
            b"continue" => self.expect(b';').map(|()| Statement::Continue(keyword))?,
            b"discard" | b"terminateInvocation" => {
                self.expect(b';').map(|()| Statement::Discard(keyword))?
            }
            b"" => return Err(self.expected("a statement")),
            _ => {
                self.position -= 1;
                self.statement_without_keyword()?
            }
        };
        self.depth -= 1;
        Ok(statement)
    }

    fn statement_without_keyword(&mut self) -> Parsed<Statement<'a>> {
        if self.peek().is_mark(b'{') {
            return self.block().map(Statement::Block);
        }
        if self.peek().is("else") {
            return Err(self.expected("a statement"));
        }
        if !self.is_at_declaration() {
            let expression = self.expression_before(b';')?;
            return Ok(expression.map_or(Statement::Block(Vec::new()), Statement::Expression));
        }
        Ok(match self.item(false)? {
            Some(Item::Declaration(declaration)) => Statement::Declaration(declaration),
            // A function can be called wherever it is defined, so its prototype adds nothing.
            _ => Statement::Block(Vec::new()),
        })
    }

    fn for_loop(&mut self) -> Parsed<Statement<'a>> {
        self.expect(b'(')?;
        let start = Some(Box::new(self.statement_without_keyword()?));
        let condition = if self.peek().is_mark(b';') { None } else { Some(self.condition()?) };
        self.expect(b';')?;
        let step = self.expression_before(b')')?;
        Ok(Statement::For { start, condition, step, body: Box::new(self.statement()?) })
    }

    fn condition(&mut self) -> Parsed<Box<Statement<'a>>> {
        Ok(Box::new(if self.is_at_declaration() {
            Statement::Declaration(self.declared_condition()?)
        } else {
            Statement::Expression(self.expression()?)
        }))
    }

    /// An expression or nothing, and then `end`.
    fn expression_before(&mut self, end: u8) -> Parsed<Option<Expr<'a>>> {
        let expression = if self.peek().is_mark(end) { None } else { Some(self.expression()?) };
        self.expect(end)?;
        Ok(expression)
    }

    fn in_parentheses(&mut self) -> Parsed<Expr<'a>> {
        self.expect(b'(')?;
        let inner = self.expression()?;
        self.expect(b')')?;
        Ok(inner)
    }

    /// `[[unroll]]` and the like only guide an optimiser.
    fn skip_attributes(&mut self) {
        if self.peek().is_mark(b'[') && self.ahead(1).is_mark(b'[') {
            self.position += self.past_brackets(0);
        }
    }
}
