//! Finds WGSL's declarations and comments. It accepts anything: naga judges the grammar.

use std::ops::Range;

use super::item::{WgslItem, WgslItemKind};
use crate::{
    Diagnostic,
    annotation::{self, Attached},
    diagnostic::Fallible,
    lexer::{Kind, Lexer, Token},
    model::{self, DefaultPlace},
    outline::{Declaration, Outline},
    source::MappedText,
};

pub(super) struct Syntax {
    pub items: Vec<WgslItem>,
    /// The names in `enable` directives.
    pub extensions: Vec<Range<usize>>,
    comments: Vec<Range<usize>>,
}

impl Syntax {
    /// Fails only for text past the [limits](crate::limits).
    pub fn scan(source: &MappedText) -> Fallible<Self> {
        let (mut tokens, mut comments) = (Vec::new(), Vec::new());
        for token in Lexer::new(&source.text) {
            if matches!(token.kind, Kind::Comment) {
                comments.push(token.range())
            } else {
                tokens.push(token)
            }
        }
        super::guard::check_tokens(source, &tokens)?;

        let mut syntax = Self { items: Vec::new(), extensions: Vec::new(), comments };
        let mut cursor = Cursor { text: &source.text, tokens: &tokens, at: 0 };
        while cursor.at < tokens.len() {
            syntax.items.extend(cursor.top_level(&mut syntax.extensions));
        }
        super::guard::check_items(source, &tokens, &syntax.items).map(|()| syntax)
    }

    /// Reads the comments and hands them to the declarations.
    pub fn outline(&self, source: &MappedText, diagnostics: &mut Vec<Diagnostic>) -> Outline {
        let items = self.items.iter().flat_map(|item| [item].into_iter().chain(item.parts()));
        let anchors: Vec<_> = items.map(WgslItem::anchor).collect();
        let Attached { annotations, file_tags } =
            annotation::attach(source, &self.comments, &anchors, diagnostics);

        let mut annotations = annotations.into_iter();
        let mut declare = |item: &WgslItem| Declaration {
            name: source.text[item.name.clone()].to_owned(),
            site: source.locate(item.name.clone()),
            annotation: annotations.next().unwrap_or_default(),
            align: item.align.clone().map(|range| source.text[range].to_owned()),
            initializer: (item.initializer(&source.text))
                .map(|range| DefaultPlace::Written(source.locate(range), model::Syntax::Wgsl)),
            element_defaults: Vec::new(),
            members: Vec::new(),
        };
        let mut outline = Outline::default();
        outline.file_tags = file_tags;
        for item in &self.items {
            let own = declare(item);
            outline.insert(
                own.name.clone(),
                Declaration { members: item.parts().map(&mut declare).collect(), ..own },
            );
        }
        outline
    }
}

struct Cursor<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
}

impl Cursor<'_> {
    /// Reads one declaration or directive, and always moves on.
    fn top_level(&mut self, extensions: &mut Vec<Range<usize>>) -> Option<WgslItem> {
        let start = self.tokens[self.at].start;
        let first = self.at;
        self.attributes();
        let is_vertex = (self.tokens[first..self.at].windows(2))
            .any(|pair| pair[0].is(b'@') && pair[1].text(self.text) == "vertex");
        let keyword = self.next()?;
        let kind = match keyword.text(self.text) {
            "struct" => WgslItemKind::Struct,
            "fn" => WgslItemKind::Function,
            "var" | "override" => WgslItemKind::Variable,
            "const" => WgslItemKind::Const,
            "alias" => WgslItemKind::Alias,
            _ if keyword.kind != Kind::Word => return None,
            other => {
                let first = self.at;
                self.skip_past(b';');
                let names = self.tokens[first..self.at]
                    .iter()
                    .filter(|token| other == "enable" && token.kind == Kind::Word);
                extensions.extend(names.map(|name| name.range()));
                return None;
            }
        };
        if self.peek_is(b'<') {
            self.skip_past(b'>');
        }
        let name = self.next()?.range();
        let mut arguments = Vec::new();
        if is_vertex && kind == WgslItemKind::Function && self.peek_is(b'(') {
            let open = self.at;
            self.at += 1;
            arguments = self.members(b')');
            // After a syntax error they may have run on into the body.
            if self.tokens[open..self.at].iter().any(|token| token.is(b'{')) {
                (self.at, arguments) = (open, Vec::new());
            }
        }
        let has_body = matches!(kind, WgslItemKind::Struct | WgslItemKind::Function);
        self.skip_past(if has_body { b'{' } else { b';' });
        let head = start..self.end();
        let members = if kind == WgslItemKind::Struct { self.members(b'}') } else { Vec::new() };
        let body = has_body.then(|| {
            self.skip_to_close(b'{', b'}');
            head.end - 1..self.end()
        });
        Some(WgslItem { kind, name, head, body, align: None, members, arguments })
    }

    /// The members or arguments up to `close`.
    fn members(&mut self, close: u8) -> Vec<WgslItem> {
        let mut members = Vec::new();
        while self.at < self.tokens.len() && !self.peek_is(close) {
            members.extend(self.member(close));
        }
        members
    }

    fn member(&mut self, close: u8) -> Option<WgslItem> {
        let start = self.tokens[self.at].start;
        let align = self.attributes();
        let name = self.next()?.range();
        // Inside parentheses and square brackets, `<` is an operator.
        let mut templates = 0;
        while !self.peek_is(close) {
            match self.next().map(|token| token.kind) {
                Some(Kind::Mark(b'(')) => self.skip_to_close(b'(', b')'),
                Some(Kind::Mark(b'[')) => self.skip_to_close(b'[', b']'),
                Some(Kind::Mark(b'<')) if self.peek_is(b'<') => self.at += 1,
                Some(Kind::Mark(b'<')) => templates += 1,
                Some(Kind::Mark(b'>')) => templates -= 1,
                Some(Kind::Mark(b',' | b';')) if templates <= 0 => break,
                None => break,
                _ => {}
            }
        }
        Some(WgslItem {
            kind: WgslItemKind::Member,
            name,
            head: start..self.end(),
            body: None,
            align,
            members: Vec::new(),
            arguments: Vec::new(),
        })
    }

    /// Skips attributes, and returns the argument of `@align` if it is among them.
    fn attributes(&mut self) -> Option<Range<usize>> {
        let mut align = None;
        while self.peek_is(b'@') {
            self.at += 1;
            let name = self.next()?;
            if self.peek_is(b'(') {
                let open = self.next()?;
                self.skip_to_close(b'(', b')');
                if name.text(self.text) == "align" {
                    align = Some(open.end..self.tokens[self.at - 1].start.max(open.end));
                }
            }
        }
        align
    }

    fn next(&mut self) -> Option<Token> {
        let token = *self.tokens.get(self.at)?;
        self.at += 1;
        Some(token)
    }

    fn peek_is(&self, mark: u8) -> bool {
        self.tokens.get(self.at).is_some_and(|token| token.is(mark))
    }

    /// The end of the last token read.
    fn end(&self) -> usize {
        self.tokens[self.at - 1].end
    }

    fn skip_past(&mut self, mark: u8) {
        while self.next().is_some_and(|token| !token.is(mark)) {}
    }

    /// Skips past the `close` of a bracket that is open already.
    fn skip_to_close(&mut self, open: u8, close: u8) {
        let mut depth = 1;
        while depth > 0
            && let Some(token) = self.next()
        {
            depth += i32::from(token.is(open)) - i32::from(token.is(close));
        }
    }
}
