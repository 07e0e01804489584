//! Tells the three kinds of import apart.

use std::sync::Arc;

use crate::{
    SourceFile, Span, has_bytes,
    language::Language,
    lexer::{Kind, Lexer, Token},
    preprocess::Directive,
};

/// The place in each is what gave the dialect away.
#[cfg_attr(any(feature = "wesl", feature = "naga-oil"), allow(dead_code))]
pub(crate) enum Dialect {
    Textual,
    Wesl(Span),
    NagaOil(Span),
}

impl Dialect {
    /// The Cargo feature that reads it.
    pub fn feature(&self) -> Option<&'static str> {
        match self {
            Self::Textual => None,
            Self::Wesl(_) => Some("wesl"),
            Self::NagaOil(_) => Some("naga-oil"),
        }
    }

    pub fn of(file: &Arc<SourceFile>) -> Self {
        if Language::of(&file.path) == Some(Language::Wesl) {
            return Self::Wesl(file.span(0..0));
        }
        let text = file.text.as_str();
        // Most shaders have none of these signs, and need not be lexed.
        if !has_bytes!(text, [b'#', ..] | [b':', b':', ..] | [b'@', b'i', b'f', ..] | [b'@', ..b'a' | b'{'.., ..])
        {
            return Self::Textual;
        }
        let mut lexer = Lexer::new(text);
        let (mut has_directives, mut path) = (false, None);
        let mut previous: Option<Token> = None;
        while let Some(token) = lexer.next() {
            if let Some(directive) = Directive::at(token, &mut lexer, file) {
                if directive.name == "define_import_path"
                    || (directive.name == "import" && imports_a_module(&directive.argument))
                {
                    return Self::NagaOil(directive.site);
                }
                has_directives = true;
            } else if token.kind == Kind::Word {
                let rest = &text[token.end..];
                let is_wesl = match token.text(text) {
                    "if" => previous.is_some_and(|mark| mark.is(b'@')),
                    "import" => {
                        previous.is_none_or(|end| end.is(b';') || end.is(b')'))
                            && rest.split(';').next().is_some_and(|path| path.contains("::"))
                    }
                    _ => false,
                };
                if is_wesl {
                    return Self::Wesl(file.span(token.range()));
                }
                if rest.strip_prefix("::").is_some_and(|it| it.starts_with(char::is_alphabetic)) {
                    path.get_or_insert_with(|| file.span(token.range()));
                }
            }
            previous = Some(token).filter(|token| token.kind != Kind::Comment).or(previous);
        }
        match path {
            None => Self::Textual,
            Some(path) if has_directives => Self::NagaOil(path),
            Some(path) => Self::Wesl(path),
        }
    }
}

/// Whether the argument of an `#import` names items or gives an alias, as no include does.
fn imports_a_module(argument: &str) -> bool {
    let (target, rest) = split_import(argument.trim_start());
    let is_file = target.trim_matches('"').ends_with(".wgsl");
    let next_word = rest.split_whitespace().next();
    let lists_items =
        is_file && next_word.is_some_and(|word| word.starts_with(char::is_alphabetic));
    argument.contains("::") || next_word == Some("as") || lists_items
}

/// Splits the argument of an `#import` after its path, or after the first word of its module.
pub(super) fn split_import(argument: &str) -> (&str, &str) {
    let end = if let Some(quoted) = argument.strip_prefix('"') {
        quoted.find('"').map(|length| length + 2)
    } else {
        let separator = argument.find(|c: char| c.is_whitespace() || c == ';' || c == ',');
        separator.into_iter().chain(argument.find("::")).min()
    };
    argument.split_at(end.unwrap_or(argument.len()))
}
