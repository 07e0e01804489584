//! Tells the three kinds of import apart.

use std::sync::Arc;

use crate::{
    SourceFile, Span, has_bytes,
    language::Language,
    preprocess::{
        Directive,
        token::{Kind, Lexer, Token},
    },
};

/// The place in each is what gave the dialect away.
#[cfg_attr(any(feature = "wesl", feature = "naga-oil"), allow(dead_code))]
pub(super) enum Dialect {
    Textual,
    Wesl(Span),
    NagaOil(Span),
}

impl Dialect {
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
                    || (directive.name == "import" && directive.argument.contains("::"))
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
