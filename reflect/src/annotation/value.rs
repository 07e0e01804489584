//! The relaxed JSON that follows a tag.

use std::hash::{Hash, Hasher};

use crate::limits;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TagValue {
    Number(f64),
    Bool(bool),
    /// A string, or a colour without quotes.
    Text(String),
    /// A bare word: a constant, an option or a keyword.
    Name(String),
    /// A constant with a minus sign.
    Negated(String),
    /// In brackets or parentheses.
    List(Vec<TagValue>),
    /// In braces. `0..2` is the map of `min` and `max`.
    Map(Vec<(String, TagValue)>),
}

impl Hash for TagValue {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Number(number) => number.to_bits().hash(state),
            Self::Bool(is_on) => is_on.hash(state),
            Self::Text(text) | Self::Name(text) | Self::Negated(text) => text.hash(state),
            Self::List(elements) => elements.hash(state),
            Self::Map(entries) => entries.hash(state),
        }
    }
}

impl TagValue {
    /// A string or a bare word.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) | Self::Name(text) => Some(text),
            _ => None,
        }
    }

    /// The entry of a map.
    #[cfg(feature = "glsl")]
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Map(entries) = self else { return None };
        entries.iter().find(|(known, _)| known == key).map(|(_, value)| value)
    }

    /// The elements of a list; anything else is its own one element.
    pub fn elements(&self) -> &[Self] {
        match self {
            Self::List(elements) => elements,
            _ => std::slice::from_ref(self),
        }
    }
}

/// Parses the value at the start of `text`, and returns it with the text after it.
pub(crate) fn parse(text: &str) -> Result<(TagValue, &str), String> {
    let mut parser = Parser { rest: text, keeps_spelling: false };
    let value = parser.interval_or_value()?;
    Ok((value, parser.rest))
}

/// As [`parse`], but each number is the [`TagValue::Text`] that was written.
pub(super) fn parse_as_written(text: &str) -> Result<(TagValue, &str), String> {
    let mut parser = Parser { rest: text, keeps_spelling: true };
    let value = parser.value(0)?;
    Ok((value, parser.rest))
}

/// Reads a word such as `mesh::Vertex` or `unorm8x4-bgra`, and returns it with the text after it.
pub(super) fn parse_path(text: &str) -> (TagValue, &str) {
    let is_part = |c| matches!(c, '-' | ':' | '#') || unicode_ident::is_xid_continue(c);
    let (path, after) = text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()));
    (TagValue::Text(path.to_owned()), after)
}

struct Parser<'a> {
    rest: &'a str,
    keeps_spelling: bool,
}

impl<'a> Parser<'a> {
    fn interval_or_value(&mut self) -> Result<TagValue, String> {
        let low = (!self.rest.starts_with("..")).then(|| self.value(0)).transpose()?;
        let Some(after) = self.rest.trim_start_matches([' ', '\t']).strip_prefix("..") else {
            return low.ok_or_else(|| self.expected("a value"));
        };
        self.rest = after.strip_prefix('=').unwrap_or(after).trim_start_matches([' ', '\t']);
        let high = (!self.rest.is_empty() && !self.rest.starts_with(['\n', '@']))
            .then(|| self.value(0))
            .transpose()?;
        let bounds = [("min", low), ("max", high)];
        Ok(TagValue::Map(
            bounds.into_iter().filter_map(|(key, bound)| Some((key.to_owned(), bound?))).collect(),
        ))
    }

    fn value(&mut self, depth: usize) -> Result<TagValue, String> {
        if depth > limits::NESTING {
            return Err(format!("the value is nested more than {} levels deep", limits::NESTING));
        }
        match self.rest.chars().next() {
            Some('[') => self.sequence(']', |parser| parser.value(depth + 1)).map(TagValue::List),
            Some('(') => self.sequence(')', |parser| parser.value(depth + 1)).map(TagValue::List),
            Some('{') => self.sequence('}', |parser| parser.entry(depth + 1)).map(TagValue::Map),
            Some(quote @ ('"' | '\'')) => self.string(quote).map(TagValue::Text),
            Some('#') => Ok(TagValue::Text(self.take(1 + word_length(&self.rest[1..])).to_owned())),
            Some('2' | '3')
                if self.keeps_spelling && self.rest[1..word_length(self.rest)] == *"d" =>
            {
                Ok(TagValue::Text(self.take(2).to_owned()))
            }
            Some('+' | '-' | '0'..='9' | '.') if self.keeps_spelling => {
                let start = self.rest;
                self.rest = start.strip_prefix(['+', '-']).unwrap_or(start);
                self.number()?;
                Ok(TagValue::Text(start[..start.len() - self.rest.len()].to_owned()))
            }
            Some(sign @ ('+' | '-')) => self.signed(sign == '-'),
            Some('0'..='9' | '.') => self.number().map(TagValue::Number),
            _ => self.named(depth),
        }
    }

    fn sequence<T>(
        &mut self,
        close: char,
        element: impl Fn(&mut Self) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        self.take(1);
        let mut elements = Vec::new();
        while !self.eat(close) {
            elements.push(element(self)?);
            if !self.eat(',') && !self.rest.starts_with(close) {
                let hint = if self.rest.starts_with(char::is_alphabetic) {
                    "; text of several words needs quotes"
                } else {
                    ""
                };
                return Err(self.expected(&format!("`,` or `{close}`")) + hint);
            }
        }
        Ok(elements)
    }

    fn entry(&mut self, depth: usize) -> Result<(String, TagValue), String> {
        let key = match self.rest.chars().next() {
            Some(quote @ ('"' | '\'')) => self.string(quote)?,
            _ => self.word("a key or `}`")?.to_owned(),
        };
        if !self.eat(':') {
            return Err(self.expected(&format!("`:` after `{key}`")));
        }
        self.rest = self.rest.trim_start();
        Ok((key, self.value(depth)?))
    }

    fn string(&mut self, quote: char) -> Result<String, String> {
        let mut text = String::new();
        let mut characters = self.rest[1..].chars();
        loop {
            match characters.next() {
                None => return Err(format!("the string has no closing `{quote}`")),
                Some(c) if c == quote => break,
                Some('\\') => text.extend(unescape(&mut characters)),
                Some('\n') => {
                    text.push(' ');
                    characters = characters.as_str().trim_start().chars();
                }
                Some(c) => text.push(c),
            }
        }
        self.rest = characters.as_str();
        Ok(text)
    }

    fn signed(&mut self, negative: bool) -> Result<TagValue, String> {
        self.rest = self.rest[1..].trim_start_matches(' ');
        if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            return self
                .number()
                .map(|number| TagValue::Number(if negative { 0.0 - number } else { number }));
        }
        let name = self.word("a number")?.to_owned();
        Ok(if negative { TagValue::Negated(name) } else { TagValue::Name(name) })
    }

    fn number(&mut self) -> Result<f64, String> {
        let mut end = word_length(self.rest);
        // In `0..2` the dots make an interval, and in `0...2` the last two do. A dot that ends a
        // sentence after a suffix, as in `2.0f.`, is left alone.
        let after = &self.rest[end..];
        if after.starts_with('.') && (!after.starts_with("..") || after.starts_with("...")) {
            end += 1 + word_length(&after[1..]);
        }
        let is_hex = self.rest.starts_with("0x") || self.rest.starts_with("0X");
        if !is_hex
            && self.rest[..end].ends_with(['e', 'E'])
            && self.rest[end..].starts_with(['+', '-'])
        {
            end += 1 + word_length(&self.rest[end + 1..]);
        }
        let written = self.take(end);
        let digits = written.replace('_', "");
        let number = if is_hex {
            u64::from_str_radix(digits[2..].trim_end_matches(['u', 'i']), 16)
                .ok()
                .map(|whole| whole as f64)
        } else {
            const SUFFIXES: [&str; 14] =
                ["", "f", "F", "h", "u", "U", "i", "lf", "f32", "f64", "u32", "i32", "u64", "i64"];
            SUFFIXES.iter().find_map(|suffix| digits.strip_suffix(suffix)?.parse().ok())
        };
        number
            .filter(|number: &f64| number.is_finite())
            .ok_or_else(|| format!("`{written}` is not a number"))
    }

    fn named(&mut self, depth: usize) -> Result<TagValue, String> {
        let start = self.rest;
        let word = self.word("a value")?;
        let called = self.rest.starts_with('(') && !self.keeps_spelling;
        Ok(match word {
            "true" => TagValue::Bool(true),
            "false" => TagValue::Bool(false),
            "rgb" | "rgba" | "hsl" | "hsla" if called => {
                let end = start
                    .find([')', '\n'])
                    .filter(|&end| start[end..].starts_with(')'))
                    .ok_or("the colour has no closing `)`")?;
                self.rest = start;
                TagValue::Text(self.take(end + 1).to_owned())
            }
            // A shader's own spelling: `vec3f(1, 0, 0)`, or `vec3f(1)` to fill.
            _ if called && word.trim_start_matches(['i', 'u']).starts_with("vec") => {
                match self.value(depth + 1)? {
                    TagValue::List(mut one) if one.len() == 1 => one.remove(0),
                    list => list,
                }
            }
            _ => TagValue::Name(word.to_owned()),
        })
    }

    fn word(&mut self, what: &str) -> Result<&'a str, String> {
        match word_length(self.rest) {
            0 => Err(self.expected(what)),
            length => Ok(self.take(length)),
        }
    }

    /// Skips white space, and then `wanted` if it is next.
    fn eat(&mut self, wanted: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn expected(&self, what: &str) -> String {
        match self.rest.trim_start().chars().next() {
            Some(found) => format!("expected {what}, found `{found}`"),
            None => format!("expected {what}, but the comment ends"),
        }
    }
}

/// The character that follows a backslash.
fn unescape(characters: &mut std::str::Chars<'_>) -> Option<char> {
    let rest = characters.as_str();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix('u')?.get(..4)?, 16).ok();
    // JSON spells a character beyond U+FFFF as two escapes.
    let units = [unit(rest), rest.get(5..).and_then(|it| unit(it.strip_prefix('\\')?))];
    if let Some(Ok(character)) = char::decode_utf16(units.into_iter().map_while(|it| it)).next() {
        *characters = rest[character.len_utf16() * 6 - 1..].chars();
        return Some(character);
    }
    characters.next().map(|escaped| match escaped {
        'n' => '\n',
        't' => '\t',
        other => other,
    })
}

pub(super) fn word_length(text: &str) -> usize {
    text.find(|c| !unicode_ident::is_xid_continue(c)).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    use super::{TagValue::*, *};

    fn whole(text: &str) -> TagValue {
        let (value, rest) = parse(text).unwrap();
        assert_eq!(rest, "", "{text}");
        value
    }

    #[test]
    fn numbers_are_read_as_shaders_write_them() {
        let numbers = [
            (".5", 0.5),
            ("1.", 1.0),
            ("2.0f", 2.0),
            ("3u", 3.0),
            ("-1e-2", -0.01),
            ("0xfe", 254.0),
            ("1_000", 1e3),
        ];
        for (text, number) in numbers {
            assert_eq!(whole(text), Number(number), "{text}");
        }
    }

    #[test]
    fn dots_make_an_interval() {
        let expected = Map(vec![("min".into(), Number(1.0)), ("max".into(), Number(2.0))]);
        for text in ["1..2", "1...2", "1.0..=2.0", "1 .. 2"] {
            assert_eq!(whole(text), expected, "{text}");
        }
        assert_eq!(whole("..PI"), Map(vec![("max".into(), Name("PI".into()))]));
    }

    #[test]
    fn quotes_and_last_commas_are_free() {
        let list = List(vec![Text("\u{e9}\"".into()), Negated("PI".into())]);
        assert_eq!(
            whole("{ 'a b': [\"\\u00e9\\\"\", -PI,],\n c: true, }"),
            Map(vec![("a b".into(), list), ("c".into(), Bool(true))])
        );
    }

    #[test]
    fn errors_say_what_was_expected() {
        assert_eq!(parse("(0 1)").unwrap_err(), "expected `,` or `)`, found `1`");
        assert_eq!(parse("{ min: 0,").unwrap_err(), "expected a key or `}`, but the comment ends");
        assert_eq!(parse("1e999").unwrap_err(), "`1e999` is not a number");
        assert_eq!(
            parse(&"[".repeat(100_000)).unwrap_err(),
            "the value is nested more than 64 levels deep"
        );
    }
}
