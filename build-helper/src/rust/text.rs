//! Users' text inside generated code, where it must stay text.

use tweakgen_reflect::has_bytes;

/// rustc refuses these in comments and literals, since they can make code read other than it runs.
fn is_hidden(c: char) -> bool {
    (c.is_control() && c != '\n' && c != '\t')
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A string literal on one line.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// A string literal that keeps the lines of `text` as they are.
pub fn verbatim(text: &str) -> String {
    let hashes = text
        .split('"')
        .skip(1)
        .map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len())
        .max()
        .unwrap_or(0);
    // Each hidden character starts with one of these.
    let may_hide = has_bytes!(text, [..b'\t' | 0x0b..b' ' | 0x7f | 0xc2 | 0xe2, ..]);
    if hashes > 255 || (may_hide && text.contains(is_hidden)) {
        return quoted(text);
    }
    format!("r{0}\"{text}\"{0}", "#".repeat(hashes))
}

/// `///` lines with `prose`, or with `otherwise` if there is none.
pub fn doc(prose: &str, otherwise: impl FnOnce() -> String, indentation: &str) -> String {
    let prose = if prose.is_empty() { &otherwise() } else { prose };
    if is_plain(prose) {
        return format!("{indentation}/// {prose}");
    }
    let lines = prose
        .split('\n')
        .map(|line| format!("{indentation}/// {}", inert(line)).trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

/// Whether `prose` is one line that [`inert`] would not change.
fn is_plain(prose: &str) -> bool {
    !matches!(prose.as_bytes(), [] | [b' ', ..] | [.., b' '])
        && !has_bytes!(prose, [..b' ' | b'<' | b'[' | b'~'.., ..] | [b' ', b' ', ..] | [b'`', b'`', ..])
}

/// A line of Markdown with no code block, which would be a doctest, and no HTML.
fn inert(line: &str) -> String {
    let line = line.replace(is_hidden, " ").split_whitespace().collect::<Vec<_>>().join(" ");
    let mut line = line.replace("~~~", "\\~\\~\\~");
    while line.contains("```") {
        line = line.replace("```", "`");
    }
    let parts = line.split('`').count();
    let escaped = line.split('`').enumerate().map(|(index, part)| {
        let is_code = index % 2 == 1 && index + 1 < parts;
        if is_code { part.to_owned() } else { part.replace('<', "\\<").replace('[', "\\[") }
    });
    escaped.collect::<Vec<_>>().join("`")
}

/// `text` one level deeper.
pub fn indented(text: &str) -> String {
    indented_by(1, text)
}

pub fn indented_by(levels: usize, text: &str) -> String {
    let indentation = "    ".repeat(levels);
    let mut deeper = String::with_capacity(2 * text.len());
    for line in text.split_inclusive('\n') {
        deeper.push_str(if line == "\n" { "" } else { &indentation });
        deeper.push_str(line);
    }
    deeper
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn docs_hold_no_code_block_and_no_markup() {
        let docs = doc("``` panic!() ```\n\n    a <b> [c] `d<e>`\n~~~", String::new, "");
        assert_eq!(docs, "/// ` panic!() `\n///\n/// a \\<b> \\[c] `d<e>`\n/// \\~\\~\\~");
    }

    #[test]
    fn source_cannot_end_its_own_literal() {
        assert_eq!(verbatim("a \"## b"), "r###\"a \"## b\"###");
        assert_eq!(verbatim("\u{202e}"), "\"\\u{202e}\"");
    }
}
