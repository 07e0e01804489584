//! Finds the place of an error for which naga gives none, by a binary search for the declaration,
//! and then the statement, that makes the error appear.

use std::{collections::HashMap, ops::Range};

use super::{
    item::{WgslItem, WgslItemKind},
    syntax::Syntax,
};
use crate::{
    lexer::{Kind, Lexer, Token},
    limits,
};

pub(super) struct Locator<'a> {
    syntax: &'a Syntax,
    /// How much more text may be compiled, which keeps the answer for a large shader within seconds.
    bytes_left: usize,
}

/// A declaration, a directive or a statement.
#[derive(Clone)]
struct Statement {
    range: Range<usize>,
    /// Up to its `;`, or to the `{` of its block.
    head: Range<usize>,
}

impl<'a> Locator<'a> {
    pub fn new(syntax: &'a Syntax) -> Self {
        Self { syntax, bytes_left: limits::SOURCE_BYTES / 2 }
    }

    /// The statement of `text`, or else the name of the declaration, that brings the error about.
    /// `has_error` tells whether a part of `text` has it too.
    pub fn locate(&mut self, text: &str, has_error: &dyn Fn(&str) -> bool) -> Option<Range<usize>> {
        let declarations = self.in_dependency_order(text);
        let first = |count: usize| -> String {
            declarations[..count].iter().map(|it| &text[it.range.clone()]).collect()
        };
        let index = self.first_with_error(declarations.len(), &first, has_error)?.checked_sub(1)?;
        let declaration = &declarations[index];
        let Some(item) =
            self.syntax.items.iter().find(|it| it.head.start == declaration.head.start)
        else {
            return Some(declaration.head.clone());
        };
        let Some(body) = item.body.clone().filter(|_| item.kind == WgslItemKind::Function) else {
            return Some(item.name.clone());
        };
        let inside = body.start + 1..body.end - 1;
        let mut inner = statements(text, inside.clone());
        // A `switch` needs its cases.
        inner.retain(|statement| {
            let keyword = tokens(text, statement.head.clone()).next().map(|it| it.text(text));
            !matches!(keyword, Some("case" | "default"))
        });
        let (before, end) = (first(index), neutral_return(text, item) + "}");
        let cut_short = |count: usize| {
            let (mut probe, mut copied) = (before.clone(), declaration.range.start);
            for dropped in &inner[count..] {
                probe.push_str(text.get(copied..dropped.range.start).unwrap_or_default());
                copied = copied.max(dropped.range.end);
            }
            probe + &text[copied..inside.end] + &end
        };
        let count = self.first_with_error(inner.len(), &cut_short, has_error);
        let statement = count.and_then(|count| inner.get(count.checked_sub(1)?));
        Some(statement.map_or(&item.name, |statement| &statement.head).clone())
    }

    /// The least count, up to `most`, whose `probe` has the error.
    fn first_with_error(
        &mut self,
        most: usize,
        probe: &dyn Fn(usize) -> String,
        has_error: &dyn Fn(&str) -> bool,
    ) -> Option<usize> {
        let (mut low, mut high) = (0, most + 1);
        while low < high {
            let middle = low.midpoint(high);
            let text = probe(middle);
            self.bytes_left = self.bytes_left.checked_sub(text.len())?;
            if has_error(&text) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        (low <= most).then_some(low)
    }

    /// The top-level statements, each after the declarations that it names.
    fn in_dependency_order(&self, text: &str) -> Vec<Statement> {
        let mut top: Vec<Statement> = Vec::new();
        for statement in statements(text, 0..text.len()) {
            if top.last().is_none_or(|outer| outer.range.end <= statement.range.start) {
                top.push(statement);
            }
        }
        let position = |at: usize| top.partition_point(|statement| statement.range.end <= at);
        let by_name: HashMap<_, _> = (self.syntax.items.iter())
            .map(|item| (&text[item.name.clone()], position(item.name.start)))
            .collect();
        let (mut order, mut is_seen) = (Vec::new(), vec![false; top.len()]);
        // The flag tells that all which the statement names has been visited.
        let mut pending: Vec<_> = (0..top.len()).rev().map(|index| (index, false)).collect();
        while let Some((index, is_ready)) = pending.pop() {
            let Some(statement) = top.get(index) else { continue };
            if is_ready {
                order.push(statement.clone());
            } else if !std::mem::replace(&mut is_seen[index], true) {
                pending.push((index, true));
                let words = tokens(text, statement.range.clone())
                    .filter(|token| !text[..token.start].ends_with('.'))
                    .filter(|token| !text[token.end..].starts_with(':'));
                pending.extend(words.filter_map(|it| Some((*by_name.get(it.text(text))?, false))));
            }
        }
        order
    }
}

/// A statement that validly ends `function`, whatever it returns.
pub(super) fn neutral_return(text: &str, function: &WgslItem) -> String {
    let signature: Vec<_> = tokens(text, function.name.end..function.head.end - 1).collect();
    let Some(arrow) = signature.array_windows().position(|[a, b]| a.is(b'-') && b.is(b'>')) else {
        return String::new();
    };
    let mut ty = &signature[arrow + 2..];
    while let [mark, _, rest @ ..] = ty
        && mark.is(b'@')
    {
        let mut depth = 0;
        let arguments = rest.iter().take_while(|token| {
            let is_inside = depth > 0 || token.is(b'(');
            depth += i32::from(token.is(b'(')) - i32::from(token.is(b')'));
            is_inside
        });
        ty = &rest[arguments.count()..];
    }
    format!("return {}();", ty.iter().map(|token| token.text(text)).collect::<String>())
}

/// The statements in a range of `text`, each before those inside it. An `else` counts as one.
fn statements(text: &str, within: Range<usize>) -> Vec<Statement> {
    let (mut all, mut open_blocks) = (Vec::<Statement>::new(), Vec::new());
    let (mut start, mut parentheses) = (None, 0_usize);
    for token in tokens(text, within) {
        let head = *start.get_or_insert(token.start)..token.end;
        match token.kind {
            Kind::Mark(b'(') => parentheses += 1,
            Kind::Mark(b')') => parentheses = parentheses.saturating_sub(1),
            Kind::Mark(b';' | b'{') if parentheses == 0 => {
                if token.is(b'{') {
                    open_blocks.push(all.len());
                }
                all.push(Statement { range: head.clone(), head });
                start = None;
            }
            Kind::Mark(b'}') => {
                if let Some(index) = open_blocks.pop() {
                    all[index].range.end = token.end;
                }
                start = None;
            }
            _ => {}
        }
    }
    all
}

fn tokens(text: &str, within: Range<usize>) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::new(&text[..within.end]);
    lexer.position = within.start;
    lexer.filter(|token| token.kind != Kind::Comment)
}
