//! Directives as include-wgsl-oil writes them, in the spelling that naga_oil reads.

use super::expand::Defines;
use crate::wgsl::link::dialect::split_import;

/// `text` with quotes around each imported path, and with `#if NAME` as a test for that define.
/// Every line keeps its number.
pub(super) fn for_naga_oil(text: &str, defines: &Defines) -> String {
    let mut output = String::with_capacity(text.len());
    for line in text.lines() {
        let respelled = quoted_import(line).or_else(|| flag_condition(line, defines));
        output.push_str(respelled.as_deref().unwrap_or(line));
        output.push('\n');
    }
    output
}

/// The paths that `text` imports, without quotes.
pub(super) fn imported_paths(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter_map(imported_path).map(|(path, _)| path)
}

/// The path of an `#import` that names a file, and the rest of its line.
fn imported_path(line: &str) -> Option<(&str, &str)> {
    let (target, rest) = split_import(after_word(directive(line)?, "import")?);
    target.contains(['"', '.', '/', '\\']).then(|| (target.trim_matches('"'), rest))
}

fn quoted_import(line: &str) -> Option<String> {
    imported_path(line).map(|(path, rest)| format!("#import \"{path}\"{rest}"))
}

/// naga_oil's `#if` needs a comparison.
fn flag_condition(line: &str, defines: &Defines) -> Option<String> {
    let directive = directive(line)?;
    let (prefix, test) = after_word(directive, "else").map_or(("", directive), |it| ("else ", it));
    let name = after_word(test, "if")?.trim_end();
    if name.is_empty() || !name.chars().all(unicode_ident::is_xid_continue) {
        return None;
    }
    let is_false = defines.get(name).is_some_and(|value| value == "false" || value == "0");
    Some(format!("#{prefix}{} {name}", if is_false { "ifndef" } else { "ifdef" }))
}

fn directive(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix('#').map(str::trim_start)
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    text.strip_prefix(word)?.strip_prefix(char::is_whitespace).map(str::trim_start)
}
