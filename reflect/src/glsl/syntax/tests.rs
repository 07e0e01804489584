//! Holds the parser against that of the `glsl` crate, on random code without the parentheses that
//! would decide its structure.

use glsl::{
    parser::Parse as _,
    syntax::{self as other, ShaderStage},
    transpiler::glsl as show,
};

use super::{Declaration, Expr, ExprKind, Item, Parser, Statement, lex};

const BINARY: [&str; 19] = [
    "||", "^^", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=", "<<", ">>", "+", "-", "*",
    "/", "%",
];

struct Code(fastrand::Rng);

impl Code {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    fn operand(&mut self, depth: u32) -> String {
        let (before, name) =
            (self.pick(&["", "", "-", "!", "~", "++"]), self.pick(&["a", "b", "c"]));
        match self.0.u32(..if depth > 0 { 6 } else { 2 }) {
            0 => format!("{before}{name}"),
            1 => format!("{before}{name}{}", self.pick(&[".xy", "--", ".m.x"])),
            // The other parser takes no assignment as an index.
            2 => format!("{before}{name}[({})]", self.expression(depth - 1)),
            3 => format!("{before}f({}, {})", self.expression(depth - 1), self.operand(0)),
            _ => format!("{before}({})", self.expression(depth - 1)),
        }
    }

    fn expression(&mut self, depth: u32) -> String {
        let mut text = self.operand(depth);
        for _ in 0..self.0.u32(..4) {
            // The other parser groups a run of one logical or bitwise operator from the right.
            let operator = self.pick(&BINARY);
            if BINARY[6..].contains(&operator) || !text.contains(&format!(" {operator} ")) {
                text += &format!(" {operator} {}", self.operand(depth));
            }
        }
        match self.0.u32(..6) {
            0 => format!("{text} ? {} : {}", self.expression(0), self.expression(0)),
            1 => format!("a {} {text}", self.pick(&["=", "+=", "<<=", "|="])),
            _ => text,
        }
    }

    fn statement(&mut self, depth: u32) -> String {
        let value = self.expression(u32::from(depth == 2));
        match self.0.u32(..if depth > 0 { 8 } else { 3 }) {
            // The other parser would take a name alone for a declaration.
            0 => format!("c = {value};"),
            1 => format!("{} a = {value}, b;", self.pick(&["int", "const vec2", "Own[2]"])),
            2 => format!("return {value};"),
            3 | 4 => format!("if ({value}) {}", self.statement(depth - 1)),
            5 => format!(
                "if ({value}) {} else {}",
                self.statement(depth - 1),
                self.statement(depth - 1)
            ),
            6 => format!("while ({value}) {}", self.statement(depth - 1)),
            _ => format!("{{ {} {} }}", self.statement(depth - 1), self.statement(depth - 1)),
        }
    }
}

fn own_expression(expression: &Expr<'_>) -> String {
    let all = |parts: &[Expr<'_>]| parts.iter().map(own_expression).collect::<Vec<_>>().join(" ");
    match &expression.kind {
        ExprKind::Name(text) | ExprKind::Number(text) => text.to_string(),
        ExprKind::Unary(op, operand) => format!("({} {})", op.spelling(), own_expression(operand)),
        ExprKind::Step { op, is_prefix: true, target } => {
            format!("({0}{0} {1})", op.spelling(), own_expression(target))
        }
        ExprKind::Step { target, .. } => format!("(after {})", own_expression(target)),
        ExprKind::Binary(op, operands) => format!("({} {})", op.spelling(), all(&**operands)),
        ExprKind::Assign(op, operands) => {
            format!("({}= {})", op.map_or("", |it| it.spelling()), all(&**operands))
        }
        ExprKind::Conditional(operands) => format!("(? {})", all(&**operands)),
        ExprKind::Index(base, index) => {
            format!("([ {} {})", own_expression(base), own_expression(index.as_ref().unwrap()))
        }
        ExprKind::Field(base, field) => format!("(. {} {})", own_expression(base), field.text),
        ExprKind::Call(_, parts) | ExprKind::Sequence(parts) | ExprKind::List(parts) => {
            format!("(f {})", all(parts))
        }
    }
}

fn own_statement(statement: &Statement<'_>) -> String {
    match statement {
        Statement::Expression(value) => own_expression(value),
        Statement::Declaration(Declaration { declarators, .. }) => {
            format!(
                "(declare {} {})",
                declarators.len(),
                own_expression(declarators[0].initialiser.as_ref().unwrap())
            )
        }
        Statement::Return(_, Some(value)) => format!("(return {})", own_expression(value)),
        Statement::If { condition, accept, reject } => {
            let reject = reject.as_deref().map(own_statement).unwrap_or_default();
            format!("(if {} {} {reject})", own_expression(condition), own_statement(accept))
        }
        Statement::For { condition: Some(condition), body, .. } => {
            format!("(while {} {})", own_statement(condition), own_statement(body))
        }
        Statement::Block(all) => {
            format!("{{{}}}", all.iter().map(own_statement).collect::<String>())
        }
        _ => unreachable!("no such code is generated"),
    }
}

fn other_expression(expression: &other::Expr) -> String {
    use other::Expr as E;
    let mut head = String::new();
    let parts: Vec<&E> = match expression {
        E::Variable(name) => return name.to_string(),
        E::Dot(base, field) => return format!("(. {} {field})", other_expression(base)),
        E::Unary(op, operand) => (show::show_unary_op(&mut head, op), vec![&**operand]).1,
        E::Binary(op, left, right) => (show::show_binary_op(&mut head, op), vec![&**left, right]).1,
        E::Assignment(left, op, right) => {
            (show::show_assignment_op(&mut head, op), vec![&**left, right]).1
        }
        E::Ternary(condition, accept, reject) => {
            (head.push('?'), vec![&**condition, accept, reject]).1
        }
        E::PostDec(target) => (head.push_str("after"), vec![&**target]).1,
        E::FunCall(_, arguments) => (head.push('f'), arguments.iter().collect()).1,
        E::Bracket(base, index) => match &index.dimensions.0[..] {
            [other::ArraySpecifierDimension::ExplicitlySized(index)] => {
                (head.push('['), vec![&**base, index]).1
            }
            _ => unreachable!("no such code is generated"),
        },
        _ => unreachable!("no such code is generated"),
    };
    format!("({head} {})", parts.into_iter().map(other_expression).collect::<Vec<_>>().join(" "))
}

fn other_statement(statement: &other::Statement) -> String {
    use other::{SelectionRestStatement as Rest, SimpleStatement as S};
    let simple = match statement {
        other::Statement::Compound(all) => {
            return format!(
                "{{{}}}",
                all.statement_list.iter().map(other_statement).collect::<String>()
            );
        }
        other::Statement::Simple(simple) => &**simple,
    };
    match simple {
        S::Expression(Some(value)) => other_expression(value),
        S::Declaration(other::Declaration::InitDeclaratorList(list)) => {
            match &list.head.initializer {
                Some(other::Initializer::Simple(value)) => {
                    format!("(declare {} {})", list.tail.len() + 1, other_expression(value))
                }
                _ => unreachable!("no such code is generated"),
            }
        }
        S::Jump(other::JumpStatement::Return(Some(value))) => {
            format!("(return {})", other_expression(value))
        }
        S::Selection(selection) => {
            let (accept, reject) = match &selection.rest {
                Rest::Statement(accept) => (accept, String::new()),
                Rest::Else(accept, reject) => (accept, other_statement(reject)),
            };
            format!(
                "(if {} {} {reject})",
                other_expression(&selection.cond),
                other_statement(accept)
            )
        }
        S::Iteration(other::IterationStatement::While(other::Condition::Expr(condition), body)) => {
            format!("(while {} {})", other_expression(condition), other_statement(body))
        }
        _ => unreachable!("no such code is generated"),
    }
}

#[test]
fn both_parsers_find_the_same_structure() {
    for seed in 0..400 {
        let text =
            format!("void main() {{ {} }}", Code(fastrand::Rng::with_seed(seed)).statement(2));
        let Ok(items) = Parser::new(&lex(&text, 0..text.len()).0).shader() else {
            panic!("{text}")
        };
        let theirs = ShaderStage::parse(&text).unwrap_or_else(|error| panic!("{error}"));
        let ([Item::Function(own)], [other::ExternalDeclaration::FunctionDefinition(theirs)]) =
            (&items[..], &theirs.0.0[..])
        else {
            panic!("{text}")
        };
        let own: Vec<_> = own.body.iter().flatten().map(own_statement).collect();
        let theirs: Vec<_> = theirs.statement.statement_list.iter().map(other_statement).collect();
        assert_eq!(own, theirs, "{text}");
    }
}
