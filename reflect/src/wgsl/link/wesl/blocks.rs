//! `@if(…) { … }` around declarations or statements, which opens no scope. Bevy relies on it, and
//! `wesl` has it only in releases that need a newer Rust.

use std::ops::Range;

use super::conditions::evaluate;
use crate::{
    lexer::{Kind, Lexer, Token},
    panics::in_compiler,
};

/// A declaration, a statement or a block, with its condition. All are positions among tokens.
struct Node<'a> {
    tokens: Range<usize>,
    /// `if`, `elif` or `else`, and the whole attribute.
    condition: Option<(&'a str, Range<usize>)>,
    /// The `{`, if it is a block.
    open: Option<usize>,
}

struct Pass<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    is_on: &'a dyn Fn(&str) -> bool,
    dropped: Vec<Range<usize>>,
}

/// `text` with blanks for the conditions and braces of blocks, and for the branches not taken.
/// Every place stays the same. What is malformed is left for the parser to report.
pub(super) fn resolve(text: &str, is_on: &dyn Fn(&str) -> bool) -> String {
    let tokens: Vec<_> = Lexer::new(text).filter(|token| token.kind != Kind::Comment).collect();
    let mut pass = Pass { text, tokens, is_on, dropped: Vec::new() };
    pass.level(0..pass.tokens.len());
    let mut bytes = text.as_bytes().to_vec();
    for range in &pass.dropped {
        bytes[pass.tokens[range.start].start..pass.tokens[range.end - 1].end].fill(b' ');
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

impl<'a> Pass<'a> {
    fn level(&mut self, mut rest: Range<usize>) {
        let mut nodes = Vec::new();
        while let Some(node) = self.node(rest.clone()) {
            rest.start = node.tokens.end;
            nodes.push(node);
        }
        let keyword = |node: &Node<'a>| node.condition.as_ref().map(|(keyword, _)| *keyword);
        let continues = |before: &Node<'a>, node: &Node<'a>| {
            matches!((keyword(before), keyword(node)), (Some("if" | "elif"), Some("elif" | "else")))
        };
        for chain in nodes.chunk_by(continues) {
            if keyword(&chain[0]) == Some("if") && chain.iter().any(|node| node.open.is_some()) {
                self.choose(chain);
            } else {
                for node in chain {
                    self.bodies(node.tokens.clone());
                }
            }
        }
    }

    /// Goes into each outermost pair of braces.
    fn bodies(&mut self, within: Range<usize>) {
        let (mut depth, mut start) = (0, 0);
        for at in within {
            let token = self.tokens[at];
            if token.is(b'{') && depth == 0 {
                start = at + 1;
            } else if token.is(b'}') && depth == 1 {
                self.level(start..at);
            }
            depth += i32::from(token.is(b'{')) - i32::from(token.is(b'}'));
        }
    }

    fn choose(&mut self, chain: &[Node<'a>]) -> Option<()> {
        let holds = chain.iter().map(|node| self.holds(node)).collect::<Option<Vec<_>>>()?;
        let taken = holds.iter().position(|&holds| holds);
        for (index, node) in chain.iter().enumerate() {
            if Some(index) != taken {
                self.dropped.push(node.tokens.clone());
                continue;
            }
            self.dropped.push(node.condition.clone()?.1);
            if let Some(open) = node.open {
                let close = node.tokens.end - 1;
                self.dropped.extend([open..open + 1, close..close + 1]);
                self.level(open + 1..close);
            } else {
                self.bodies(node.tokens.clone());
            }
        }
        Some(())
    }

    fn holds(&self, node: &Node<'_>) -> Option<bool> {
        match node.condition.as_ref()? {
            ("else", _) => Some(true),
            (_, attribute) => {
                let range =
                    self.tokens[attribute.start + 1].end..self.tokens[attribute.end - 1].end;
                evaluate(&in_compiler("wesl", || self.text[range].parse()).ok()?, self.is_on)
            }
        }
    }

    /// The first node among the tokens `within`.
    fn node(&self, within: Range<usize>) -> Option<Node<'a>> {
        let tokens = &self.tokens[..within.end];
        let find =
            |from: usize, mark| Some(from + tokens[from..].iter().position(|it| it.is(mark))?);
        let past_close = |from: usize, open, close| {
            let mut depth = 0;
            let length = tokens[from..].iter().position(|token| {
                depth += i32::from(token.is(open)) - i32::from(token.is(close));
                depth == 0
            });
            Some(from + length? + 1)
        };
        let (mut at, mut condition) = (within.start, None);
        while tokens.get(at)?.is(b'@') {
            let name = tokens.get(at + 1)?.text(self.text);
            let has_arguments = name != "else" && tokens.get(at + 2)?.is(b'(');
            let end = if has_arguments { past_close(at + 2, b'(', b')')? } else { at + 2 };
            if matches!(name, "if" | "elif" | "else") {
                condition = Some((name, at..end));
            }
            at = end;
        }
        let past_body = |from| past_close(find(from, b'{')?, b'{', b'}');
        let mut end = match tokens[at].text(self.text) {
            "{" | "fn" | "struct" | "if" | "for" | "while" | "loop" | "continuing" | "switch"
            | "case" | "default" => past_body(at)?,
            _ => find(at, b';')? + 1,
        };
        while tokens.get(end).is_some_and(|token| token.text(self.text) == "else") {
            end = past_body(end)?;
        }
        Some(Node { tokens: within.start..end, condition, open: tokens[at].is(b'{').then_some(at) })
    }
}
