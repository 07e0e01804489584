//! Replaces macros, by C's rules.

use std::rc::Rc;

use super::{
    macros::{LINE, Macro, Macros},
    piece::{Gap, Piece, pieces, spelling, would_merge},
};
use crate::{
    lexer::{Kind, Lexer, Token},
    limits,
};

/// What is still to be read. A replacement is read again together with what follows it, as in C.
struct Input<'a, 'text> {
    /// The next is the last.
    pending: Vec<Pending>,
    /// The text after the macro, from which a replacement may take its arguments.
    rest: Option<(&'a mut Lexer<'text>, &'text str)>,
}

enum Pending {
    Piece(Piece),
    EndOf(Rc<Macro>),
}

impl Input<'_, '_> {
    fn of(pieces: Vec<Piece>) -> Self {
        Self { pending: pieces.into_iter().rev().map(Pending::Piece).collect(), rest: None }
    }

    fn is_next(&self, mark: u8) -> bool {
        let piece = self
            .pending
            .iter()
            .rev()
            .find_map(|it| if let Pending::Piece(piece) = it { Some(piece) } else { None });
        match (piece, &self.rest) {
            (Some(piece), _) => piece.is(mark),
            (None, Some((lexer, _))) => {
                (**lexer).clone().find(is_code).is_some_and(|it| it.is(mark))
            }
            (None, None) => false,
        }
    }
}

/// A backslash can only continue a line.
fn is_code(token: &Token) -> bool {
    token.kind != Kind::Comment && !token.is(b'\\')
}

impl Macros {
    /// The replacement of the macro, `#{NAME}` or `{NAME}` at `token`, if it is one. The lexer moves past it.
    pub fn expand_at<'text>(
        &mut self,
        token: Token,
        lexer: &mut Lexer<'text>,
        text: &'text str,
    ) -> Result<Option<String>, String> {
        if token.kind != Kind::Word {
            let Some((value, length)) = self.placeholder(&text[token.start..])? else {
                return Ok(None);
            };
            lexer.position = token.start + length;
            return Ok(Some(value));
        }
        let is_line = self.line.is_some() && token.text(text) == LINE;
        if !is_line && self.defined.get(token.text(text)).is_none_or(|it| it.is_flag) {
            return Ok(None);
        }
        let mut input = Input::of(vec![Piece::new(token, text, token.start)]);
        input.rest = Some((lexer, text));
        let mut replacement = spelling(&self.replace_all(&mut input)?);
        if replacement == token.text(text) && lexer.position == token.end {
            return Ok(None);
        }
        let (before, after) =
            (text[..token.start].bytes().next_back(), text[lexer.position..].bytes().next());
        // A macro before this one may end in any mark.
        if replacement.starts_with(['-', '+'])
            || would_merge(before, replacement.bytes().next().or(after))
        {
            replacement.insert(0, ' ');
        }
        if would_merge(replacement.bytes().next_back(), after) {
            replacement.push(' ');
        }
        Ok(Some(replacement))
    }

    /// The value and the length of the `#{NAME}` or `{NAME}` that `text` starts with. Programs fill the
    /// latter in with `format!`, and a define whose name has those braces does the same.
    fn placeholder(&mut self, text: &str) -> Result<Option<(String, usize)>, String> {
        let Some(rest) = text.strip_prefix("#{") else {
            let end =
                text[1..].find(|c| !unicode_ident::is_xid_continue(c)).filter(|&length| length > 0);
            let name = end.and_then(|length| text.get(..length + 2));
            return Ok(
                name.and_then(|name| Some((self.defined.get(name)?.body.clone(), name.len())))
            );
        };
        let Some((name, _)) = rest[..rest.floor_char_boundary(256)].split_once('}') else {
            return Ok(None);
        };
        if self.defined.get(name.trim()).is_none_or(|definition| definition.is_flag) {
            return Err(format!(
                "`{}` has no value: give it one in `defines`, or with `-D`",
                name.trim()
            ));
        }
        Ok(Some((self.expand(name)?, name.len() + 3)))
    }

    /// The pieces of `text`, with its placeholders filled in.
    fn filled(&mut self, text: &str) -> Result<Vec<Piece>, String> {
        let (mut filled, mut rest) = (String::new(), text);
        self.descend()?;
        while let Some(at) = rest.find(['#', '{']) {
            let (value, length) =
                self.placeholder(&rest[at..])?.unwrap_or((rest[at..=at].to_owned(), 1));
            filled.extend([&rest[..at], &value]);
            rest = &rest[at + length..];
        }
        self.depth -= 1;
        Ok(pieces(&(filled + rest)))
    }

    /// `text` with every macro in it replaced.
    pub fn expand(&mut self, text: &str) -> Result<String, String> {
        let mut input = Input::of(self.filled(text)?);
        Ok(spelling(&self.replace_all(&mut input)?))
    }

    /// The same, with `defined` answered, also where a macro gives that word.
    pub fn expand_condition(&mut self, text: &str) -> Result<String, String> {
        self.is_in_condition = true;
        let expanded = self.expand(text);
        self.is_in_condition = false;
        expanded
    }

    fn descend(&mut self) -> Result<(), String> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(format!("macros are nested more than {} levels deep", limits::NESTING));
        }
        Ok(())
    }

    fn next_pending(&mut self, input: &mut Input<'_, '_>) -> Option<Piece> {
        let mut gap = Gap::None;
        loop {
            match input.pending.pop()? {
                Pending::Piece(piece) => return Some(Piece { gap: piece.gap.max(gap), ..piece }),
                Pending::EndOf(definition) => {
                    definition.is_open.set(false);
                    (self.depth, gap) = (self.depth - 1, Gap::Edge);
                }
            }
        }
    }

    fn next_piece(&mut self, input: &mut Input<'_, '_>) -> Option<Piece> {
        self.next_pending(input).or_else(|| {
            let (lexer, text) = input.rest.as_mut()?;
            let (end, token) = (lexer.position, lexer.find(is_code)?);
            if let Some(line) = &mut self.line {
                *line = line.wrapping_add(text[end..token.start].matches('\n').count() as i64);
            }
            Some(self.with_line(Piece::new(token, text, end)))
        })
    }

    fn with_line(&self, piece: Piece) -> Piece {
        match self.line {
            Some(line) if *piece.text == *LINE => {
                Piece { text: line.to_string().into(), kind: Kind::Number, ..piece }
            }
            _ => piece,
        }
    }

    fn replace_all(&mut self, input: &mut Input<'_, '_>) -> Result<Vec<Piece>, String> {
        let mut output = Vec::new();
        while let Some(piece) = self.next_pending(input) {
            let mut piece = self.with_line(piece);
            if self.is_in_condition && *piece.text == *"defined" {
                piece.text = if self.is_operand_defined(input)? { " 1 " } else { " 0 " }.into();
            }
            let is_name = piece.kind == Kind::Word && !piece.is_final;
            match is_name
                .then(|| self.defined.get(&*piece.text))
                .flatten()
                .filter(|it| !it.is_flag)
                .cloned()
            {
                Some(definition) if definition.is_open.get() => {
                    output.push(Piece { is_final: true, ..piece })
                }
                Some(definition) if definition.parameters.is_none() || input.is_next(b'(') => {
                    let arguments = self.arguments(&piece.text, &definition, input)?;
                    let mut replacement = self.replacement(&definition, &arguments)?;
                    if let Some(first) = replacement.first_mut() {
                        first.gap = piece.gap.max(Gap::Edge);
                    }
                    self.descend()?;
                    definition.is_open.set(true);
                    input.pending.push(Pending::EndOf(definition));
                    input.pending.extend(replacement.into_iter().rev().map(Pending::Piece));
                }
                _ => output.push(piece),
            }
        }
        Ok(output)
    }

    fn is_operand_defined(&mut self, input: &mut Input<'_, '_>) -> Result<bool, String> {
        let name = match self.next_piece(input) {
            Some(open) if open.is(b'(') => self
                .next_piece(input)
                .filter(|_| self.next_piece(input).is_some_and(|it| it.is(b')'))),
            name => name,
        };
        Ok(self.is_defined(&name.ok_or("`defined` takes one name")?.text))
    }

    /// Those in the parentheses that come next, if the macro takes any.
    fn arguments(
        &mut self,
        name: &str,
        definition: &Macro,
        input: &mut Input<'_, '_>,
    ) -> Result<Vec<Vec<Piece>>, String> {
        let Some(parameters) = &definition.parameters else { return Ok(Vec::new()) };
        self.next_piece(input);
        let (mut arguments, mut current, mut depth) = (Vec::new(), Vec::new(), 0);
        loop {
            let piece =
                self.next_piece(input).ok_or("the macro's arguments have no closing `)`")?;
            self.spend(piece.text.len())?;
            if depth > 0 || !(piece.is(b',') || piece.is(b')')) {
                depth += i32::from(piece.is(b'(')) - i32::from(piece.is(b')'));
                current.push(piece);
                continue;
            }
            arguments.push(std::mem::take(&mut current));
            if piece.is(b')') {
                break;
            }
        }
        if arguments.len() != parameters.len().max(1) {
            return Err(format!(
                "`{name}` takes {} arguments, not {}",
                parameters.len(),
                arguments.len()
            ));
        }
        Ok(arguments)
    }

    /// The body with the arguments in it. Their macros are replaced first, but not beside a `##`.
    fn replacement(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Piece>],
    ) -> Result<Vec<Piece>, String> {
        self.uses += 1;
        self.spend(definition.body.len())?;
        let filled =
            definition.body.contains('{').then(|| self.filled(&definition.body)).transpose()?;
        let body = filled
            .as_ref()
            .unwrap_or_else(|| definition.pieces.get_or_init(|| pieces(&definition.body)));
        let is_paste =
            |at: usize| matches!(body.get(at..at + 2), Some([a, b]) if a.is(b'#') && b.is(b'#'));
        let mut expanded = vec![None; arguments.len()];
        let (mut output, mut at, mut gap, mut paste_at) = (Vec::new(), 0, Gap::None, None);
        // Where the operand before a `##` starts. It may be empty.
        let mut operand_start = 0;
        while let Some(piece) = body.get(at) {
            if is_paste(at) {
                (paste_at, at) = (Some(output.len()), at + 2);
                continue;
            }
            let start = output.len();
            let parameters = definition
                .parameters
                .as_deref()
                .filter(|_| piece.kind == Kind::Word)
                .unwrap_or_default();
            let parameter = parameters.iter().position(|name| **name == *piece.text);
            match parameter {
                None => output.push(piece.clone()),
                Some(index) if paste_at.is_some() || is_paste(at + 1) => {
                    output.extend_from_slice(&arguments[index])
                }
                Some(index) => {
                    if expanded[index].is_none() {
                        self.descend()?;
                        expanded[index] =
                            Some(self.replace_all(&mut Input::of(arguments[index].clone()))?);
                        self.depth -= 1;
                    }
                    output.extend_from_slice(expanded[index].as_deref().unwrap_or_default());
                }
            }
            if parameter.is_some() {
                self.spend(output[start..].iter().map(|it| it.text.len()).sum())?;
            }
            let edge = if parameter.is_some() { Gap::Edge } else { Gap::None };
            if let Some(first) = output.get_mut(start) {
                first.gap = piece.gap.max(gap).max(edge);
            }
            match paste_at.take() {
                Some(at) if operand_start < at && at < output.len() => paste(&mut output, at),
                Some(_) => {}
                None => operand_start = start,
            }
            (gap, at) = (edge, at + 1);
        }
        Ok(output)
    }
}

/// Joins the piece at `at` to the one before it.
fn paste(output: &mut Vec<Piece>, at: usize) {
    let mut joined = pieces(&format!("{}{}", output[at - 1].text, output[at].text));
    if let Some(first) = joined.first_mut() {
        first.gap = output[at - 1].gap;
    }
    output.splice(at - 1..=at, joined);
}
