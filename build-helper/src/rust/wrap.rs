//! Breaks the lines of generated code that are too long. rustfmt may be missing, and is slow.
//!
//! Templates lay out the usual code, but cannot know the length of names, lists and indentation.

use std::ops::Range;

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// `code` with a last line end, and with no line too wide that can be broken.
pub(crate) fn wrapped(mut code: &str) -> String {
    let mut lines = Lines(String::with_capacity(code.len() + 1));
    while let Some(Range { start, end }) = next_wide_line(code) {
        lines.0.push_str(&code[..start]);
        let text = code[start..end].trim_start_matches(' ');
        lines.wrap(end - start - text.len(), text);
        code = code.get(end + 1..).unwrap_or_default();
    }
    if !code.is_empty() {
        lines.push(0, code);
    }
    lines.0
}

/// The first line of too many bytes, outside raw strings. Build scripts are not optimised, so this
/// loop calls nothing for the usual byte.
fn next_wide_line(code: &str) -> Option<Range<usize>> {
    let (mut start, mut rest) = (0, code.as_bytes());
    loop {
        match rest {
            [] | [b'\n', ..] => {
                let end = code.len() - rest.len();
                if end - start > WIDTH {
                    return Some(start..end);
                }
                let [_, after @ ..] = rest else { return None };
                (start, rest) = (end + 1, after);
            }
            [b' ', b'r', b'"' | b'#', ..] => {
                let at = code.len() - rest.len() + " r".len();
                match raw_string_length(&code[start..at], &code[at..]) {
                    Some(length) => (start, rest) = (at + length, &code.as_bytes()[at + length..]),
                    None => rest = &rest[1..],
                }
            }
            [_, after @ ..] => rest = after,
        }
    }
}

/// The length of the raw string at the start of `code`, if one follows the `r` that ends `line`.
fn raw_string_length(line: &str, code: &str) -> Option<usize> {
    if line.contains('"') || line.contains("//") {
        return None;
    }
    let hashes = &code[..code.len() - code.trim_start_matches('#').len()];
    let text = code[hashes.len()..].strip_prefix('"')?;
    Some(text.find(&format!("\"{hashes}"))? + 2 * (hashes.len() + 1))
}

fn fits(indent: usize, text: &str) -> bool {
    indent + text.len() <= WIDTH || indent + text.chars().count() <= WIDTH
}

struct Lines(String);

impl Lines {
    fn push(&mut self, indent: usize, text: &str) {
        if indent > 0 {
            self.0.push_str(&" ".repeat(indent));
        }
        self.0.push_str(text);
        self.0.push('\n');
    }

    fn wrap(&mut self, indent: usize, text: &str) {
        if fits(indent, text) {
            return self.push(indent, text);
        }
        if let Some((slashes @ ("//" | "///"), prose)) = text.split_once(' ') {
            for line in filled(indent + slashes.len() + 1, prose.split(' ')) {
                self.push(indent, &format!("{slashes} {line}"));
            }
            return;
        }
        let outline = Outline::of(text);
        if outline.text.contains("//") {
            return self.push(indent, text);
        }
        let mut parts = split(text, outline.text.match_indices(").").map(|(at, _)| at + 1));
        if parts.len() == 1 {
            if self.open_brackets(indent, text, &outline) {
                return;
            }
            let words = split(text, outline.text.match_indices(' ').map(|(at, _)| at));
            parts = filled(indent + INDENT, words.iter().map(String::as_str));
        }
        let [first, rest @ ..] = &parts[..] else { return };
        if rest.is_empty() {
            return self.push(indent, first);
        }
        self.wrap(indent, first);
        for part in rest {
            self.wrap(indent + INDENT, part);
        }
    }

    /// Puts the contents of the widest brackets on lines of their own, and returns whether it did.
    fn open_brackets(&mut self, indent: usize, text: &str, outline: &Outline) -> bool {
        let Some(mut inside) = outline.brackets.iter().max_by_key(|it| it.len()).cloned() else {
            return false;
        };
        let mut items = list_items(&text[inside.clone()]);
        let is_minor = items.len() < 2 && 2 * inside.len() < text.len();
        if items.is_empty()
            || (is_minor && outline.text.contains(' '))
            || !fits(indent, &text[..inside.start])
        {
            return false;
        }
        // `f(&[` stays on one line, as does the `])` that closes both.
        while items.len() == 1
            && let list = text[inside.clone()].trim_end()
            && let Some(last) = Outline::of(list).brackets.pop()
            && last.end + 1 == list.len()
            && 2 * last.len() > list.len()
            && fits(indent, &text[..inside.start + last.start])
        {
            inside = inside.start + last.start..inside.start + last.end;
            items = list_items(&text[inside.clone()]);
        }
        // A comma after a lone item could make a tuple.
        if let [_, .., last] = &mut items[..]
            && !last.starts_with("..")
            && !last.ends_with([',', ';'])
        {
            last.push(',');
        }
        if items.iter().all(|item| !item.contains([' ', '('])) {
            items = filled(indent + INDENT, items.iter().map(String::as_str));
        }
        self.push(indent, &text[..inside.start]);
        for item in &items {
            self.wrap(indent + INDENT, item);
        }
        self.wrap(indent, &text[inside.end..]);
        true
    }
}

/// The outermost level of a line of code.
struct Outline {
    /// The line with `_` for each byte that is inside a string or brackets, or is not ASCII.
    text: String,
    /// The inside of each outermost pair of brackets.
    brackets: Vec<Range<usize>>,
}

impl Outline {
    fn of(line: &str) -> Self {
        let (mut outline, mut open) = (line.as_bytes().to_vec(), Vec::new());
        let mut brackets: Vec<Range<usize>> = Vec::new();
        let (mut is_in_string, mut is_escaped) = (false, false);
        for (at, byte) in line.bytes().enumerate() {
            if is_in_string {
                is_in_string = is_escaped || byte != b'"';
                is_escaped = !is_escaped && byte == b'\\';
                outline[at] = b'_';
                continue;
            }
            match byte {
                b'"' => is_in_string = true,
                b'(' | b'[' | b'{' => open.push(at + 1),
                b')' | b']' | b'}' => {
                    let Some(start) = open.pop() else { continue };
                    outline[start..at].fill(b'_');
                    while brackets.pop_if(|inner| inner.start > start).is_some() {}
                    brackets.push(start..at);
                }
                0x80.. => outline[at] = b'_',
                _ => {}
            }
        }
        Self { text: String::from_utf8_lossy(&outline).into_owned(), brackets }
    }
}

/// The items of a list, each with its comma.
fn list_items(list: &str) -> Vec<String> {
    split(list, Outline::of(list).text.match_indices(',').map(|(at, _)| at + 1))
}

/// The parts of `text` between `cuts`, trimmed.
fn split(text: &str, cuts: impl Iterator<Item = usize>) -> Vec<String> {
    let mut start = 0;
    let parts =
        cuts.chain([text.len()]).map(|end| text[std::mem::replace(&mut start, end)..end].trim());
    parts.filter(|part| !part.is_empty()).map(str::to_owned).collect()
}

/// Lines with as many of `words` as fit.
fn filled<'a>(indent: usize, words: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if fits(indent + word.len() + 1, line) => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `@` stands for a name of 48 letters.
    #[track_caller]
    fn check(code: &str, expected: &str) {
        let name = "n".repeat(48);
        assert_eq!(wrapped(&code.replace('@', &name)).replace(&name, "@"), format!("{expected}\n"));
    }

    #[test]
    fn lists_chains_and_comments_are_broken() {
        check(
            "let a = A { @: 1, b: f(@), ..c };",
            "let a = A {\n    @: 1,\n    b: f(@),\n    ..c\n};",
        );
        check("f(&[1, 2, @, @])", "f(&[\n    1, 2, @,\n    @,\n])");
        check("  a.or(@).or(@),", "  a.or(@)\n      .or(@),");
        check("pub use a::@ as @;", "pub use a::@ as\n    @;");
        check("  /// A \"@, @", "  /// A \"@,\n  /// @");
    }

    #[test]
    fn the_meaning_stays() {
        check("(@ + @ + 1)", "(\n    @ +\n        @ + 1\n)");
        check(r#"f("é\", (@ @\\", 1)"#, "f(\n    \"é\\\", (@ @\\\\\",\n    1,\n)");
        check("/// a r\"\na = r#\"\"\nf(@, @)\n\"#;", "/// a r\"\na = r#\"\"\nf(@, @)\n\"#;");
        check("f(@, @); // a b", "f(@, @); // a b");
    }
}
