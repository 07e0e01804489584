//! Directives as include-wgsl-oil writes them, in the spelling that naga_oil reads.

use std::collections::BTreeMap;

use crate::wgsl::link::dialect::split_import;

/// `text` with quotes around each imported path, and with conditions that naga_oil can read.
/// Every line keeps its number.
pub(super) fn for_naga_oil(text: &str, defines: &Defines) -> String {
    let mut output = String::with_capacity(text.len());
    for line in text.lines() {
        let respelled = quoted_import(line).or_else(|| condition(line, defines));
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

/// naga_oil's `#if` only compares a define that is there with a `bool` or a plain integer.
fn condition(line: &str, defines: &Defines) -> Option<String> {
    let directive = directive(line)?;
    let (prefix, test) = after_word(directive, "else").map_or(("", directive), |it| ("else ", it));
    let test = after_word(test, "if")?.trim_end();
    let rest = test.trim_start_matches(unicode_ident::is_xid_continue);
    let name = Some(&test[..test.len() - rest.len()]).filter(|name| !name.is_empty())?;
    let operand = rest.trim_start_matches([' ', '\t', '=', '!', '<', '>']);
    let operator = rest[..rest.len() - operand.len()].trim();
    let value = defines.get(name).map(String::as_str);
    let is_word = |value: &str| value.starts_with(char::is_alphabetic);
    let holds = match (value, operator, operand) {
        (_, "", "") => value.is_some_and(|value| value != "false" && value != "0"),
        (None, "==" | "!=", "true" | "false") => (operand == "false") == (operator == "=="),
        (Some(value), "==" | "!=", _) if is_word(value) && value.parse::<bool>().is_err() => {
            (value == operand) == (operator == "==")
        }
        _ => return Some(format!("#{prefix}if {name} {operator} {}", integer(operand)?)),
    };
    Some(format!("#{prefix}{} {name}", if holds == value.is_some() { "ifdef" } else { "ifndef" }))
}

/// The value of a literal such as `4` or `4u`.
pub(super) fn integer(text: &str) -> Option<i64> {
    text.strip_suffix(['u', 'i']).unwrap_or(text).parse().ok()
}

fn directive(line: &str) -> Option<&str> {
    line.trim_start().strip_prefix('#').map(str::trim_start)
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    text.strip_prefix(word)?.strip_prefix(char::is_whitespace).map(str::trim_start)
}

pub(super) type Defines = BTreeMap<String, String>;
