//! Rust's tokens with their comments, which `syn` drops, at a small part of its cost.

use crate::lexer::{Kind, Token};

/// Literals and lifetimes count as [`Kind::Number`]: nothing here looks inside them.
pub(super) fn tokens(text: &str) -> Vec<Token> {
    let mut lexer = crate::lexer::Lexer::new(text);
    let mut tokens = Vec::new();
    while let Some(mut token) = lexer.next() {
        let rest = &text[token.end..];
        let literal_end = match token.kind {
            Kind::Mark(b'"') => Some(quoted_end(text, token.end, '"')),
            Kind::Mark(b'\'') if is_character(rest) => Some(quoted_end(text, token.end, '\'')),
            Kind::Mark(b'\'') => lexer.next().map(|lifetime| lifetime.end),
            Kind::Word if matches!(token.text(text), "r" | "br" | "cr") => {
                raw_string_length(rest).map(|length| token.end + length)
            }
            // The shader lexer ends a line comment at more characters than Rust does.
            Kind::Comment if text[token.start..].starts_with("//") => {
                token.end += rest.find('\n').unwrap_or(rest.len());
                None
            }
            _ => None,
        };
        if let Some(end) = literal_end {
            token = Token { kind: Kind::Number, end, ..token };
        } else if token.text(text) == "r" && rest.starts_with('#') {
            lexer.position += 1;
            token.end = lexer.next().map_or(token.end, |word| word.end);
        }
        lexer.position = token.end;
        tokens.push(token);
    }
    tokens
}

fn is_character(after_quote: &str) -> bool {
    after_quote.starts_with('\\') || after_quote.chars().nth(1) == Some('\'')
}

fn quoted_end(text: &str, start: usize, quote: char) -> usize {
    let mut characters = text[start..].char_indices();
    while let Some((at, c)) = characters.next() {
        if c == quote {
            return start + at + 1;
        } else if c == '\\' {
            characters.next();
        }
    }
    text.len()
}

/// The length of the `#"…"#` that follows an `r`.
fn raw_string_length(rest: &str) -> Option<usize> {
    let hashes = rest.len() - rest.trim_start_matches('#').len();
    let body = rest[hashes..].strip_prefix('"')?;
    Some(
        body.find(&format!("\"{}", &rest[..hashes]))
            .map_or(rest.len(), |end| end + 2 * (hashes + 1)),
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn comments_are_not_found_inside_literals() {
        let text =
            r####"'"' /* a /* b */ */ &'a r#type "\" // no" br##"x"# /* no */"## '\'' // c"####;
        let texts: Vec<_> = super::tokens(text).iter().map(|token| token.text(text)).collect();
        assert_eq!(
            texts,
            [
                "'\"'",
                "/* a /* b */ */",
                "&",
                "'a",
                "r#type",
                r#""\" // no""#,
                r###"br##"x"# /* no */"##"###,
                r"'\''",
                "// c"
            ]
        );
    }
}
