//! WGSL's `enable` directives, whose names differ between the versions of naga.

use std::{borrow::Cow, ops::Range};

/// `source` with blanks in place of these extensions, so that all other text keeps its place.
pub fn without_extensions<'a>(source: &'a str, unwanted: &[&str]) -> Cow<'a, str> {
    let mut text = Cow::Borrowed(source);
    let mut tokens = Tokens { source, at: 0 };
    let word = |token: &Range<usize>| &source[token.clone()];
    while let Some(keyword) = tokens.next()
        && matches!(word(&keyword), "enable" | "requires" | "diagnostic")
    {
        let list: Vec<_> = tokens.by_ref().take_while(|token| word(token) != ";").collect();
        if word(&keyword) != "enable" || !source[..tokens.at].ends_with(';') {
            continue;
        }
        // Each name goes with the comma after it. A list may end with a comma.
        let (gone, kept): (Vec<_>, Vec<_>) =
            list.chunks(2).partition(|entry| unwanted.contains(&word(&entry[0])));
        let mut blanks = gone.concat();
        if kept.is_empty() && !gone.is_empty() {
            blanks.extend([keyword, tokens.at - 1..tokens.at]);
        }
        for token in blanks {
            text.to_mut().replace_range(token.clone(), &" ".repeat(token.len()));
        }
    }
    text
}

/// Words and single marks, without blanks and comments.
struct Tokens<'a> {
    source: &'a str,
    at: usize,
}

impl Iterator for Tokens<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        let mut open_comments = 0;
        loop {
            let (start, rest) = (self.at, &self.source[self.at..]);
            let first = rest.chars().next()?;
            if rest.starts_with("/*") {
                (open_comments, self.at) = (open_comments + 1, start + 2);
            } else if open_comments > 0 && rest.starts_with("*/") {
                (open_comments, self.at) = (open_comments - 1, start + 2);
            } else if open_comments > 0 || first.is_whitespace() {
                self.at += first.len_utf8();
            } else if rest.starts_with("//") {
                self.at += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else {
                let word = rest.find(|it| !is_word(it)).unwrap_or(rest.len());
                self.at += word.max(first.len_utf8());
                return Some(start..self.at);
            }
        }
    }
}

#[test]
fn only_the_unwanted_names_of_directives_go() {
    for (source, wanted) in [
        ("enable b;\nfn b() {}", "         \nfn b() {}"),
        ("enable a, b;", "enable a,  ;"),
        ("enable b, a, bb;", "enable    a, bb;"),
        (
            "// é\n/* /* ; */ */ diagnostic(off, b); enable\nb,;",
            "// é\n/* /* ; */ */ diagnostic(off, b);       \n   ",
        ),
        ("// enable b;\nconst b = 1; enable b;", "// enable b;\nconst b = 1; enable b;"),
        ("enable b", "enable b"),
        ("enable ; /*", "enable ; /*"),
    ] {
        assert_eq!(without_extensions(source, &["b"]), wanted);
    }
}
