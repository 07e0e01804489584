//! Makes the package's build script call tweakgen.

use std::path::Path;

use tweakgen_reflect::Diagnostic;

use super::changes::{Change, read, with_line_ends_of};
use crate::{Checked, report};

const CALL: &str = "tweakgen_build::generate();";

pub fn change(root: &Path, name: &str) -> Checked<Change> {
    let before = read(root, name)?;
    let after = match &before {
        None => format!("fn main() {{\n    {CALL}\n}}\n"),
        Some(script) => with_call(script).ok_or_else(|| {
            Diagnostic::without_span(format!("`{name}` has a syntax error, or no `fn main`"))
                .help(format!("make it call `{CALL}`, and run this again"))
        })?,
    };
    if before.as_ref().is_some_and(|script| *script != after && !script.contains("rerun-if")) {
        report::remark(&format!(
            "`{name}` may now run less often: print `cargo::rerun-if-changed` for the other files that it reads"
        ));
    }
    Ok(Change { name: name.to_owned(), before, after })
}

/// The call goes first, where no early return or final expression is in its way.
fn with_call(script: &str) -> Option<String> {
    let mut code = script.lines().filter_map(|line| line.split("//").next());
    if code.any(|line| line.contains("tweakgen_build")) {
        return Some(script.to_owned());
    }
    let main = syn::parse_file(script).ok()?.items.into_iter().find_map(|item| match item {
        syn::Item::Fn(function) if function.sig.ident == "main" => Some(function),
        _ => None,
    })?;
    let mark = script.len() - script.trim_start_matches('\u{feff}').len();
    let (head, body) =
        script.split_at_checked(mark + main.block.brace_token.span.open().byte_range().end)?;
    let first_line = body.lines().next().unwrap_or_default();
    if !first_line.trim().is_empty() && !first_line.trim().starts_with("//") {
        return Some(format!("{head} {CALL}{body}"));
    }
    let next = body.lines().skip(1).find(|line| !line.trim().is_empty()).unwrap_or_default();
    let indent = Some(&next[..next.len() - next.trim_start().len()])
        .filter(|it| !it.is_empty())
        .unwrap_or("    ");
    let call = with_line_ends_of(script, &format!("\n{indent}{CALL}"));
    Some(format!("{head}{first_line}{call}{}", &body[first_line.len()..]))
}
