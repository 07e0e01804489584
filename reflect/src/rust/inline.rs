//! Shaders in string constants.

use std::sync::Arc;

use super::tree::Entry;
use crate::{
    Diagnostic, SourceFile, annotation::TagKind, diagnostic::Fallible, panics::in_compiler,
};

/// A string under `@gui` with none of these is a setting.
const SIGNS_OF_A_SHADER: [&str; 6] = ["fn ", "@group", "var<", "struct ", "void ", "#version"];

/// The shader in a constant, as a file in which each byte keeps its place in the Rust.
pub(super) fn shader(entry: &Entry, value: &syn::Expr) -> Fallible<Option<Arc<SourceFile>>> {
    let site = entry.site_of(syn::spanned::Spanned::span(value));
    if !entry
        .declaration
        .as_ref()
        .is_some_and(|declaration| declaration.annotation.has(TagKind::Gui))
    {
        return Ok(None);
    }
    match value {
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(text), .. })
            if SIGNS_OF_A_SHADER.iter().any(|sign| text.value().contains(sign)) => {}
        syn::Expr::Macro(_) => {
            let error = Diagnostic::error(&site, "an inline shader must be one string literal");
            return Err(error
                .help("for a file, remove the tag and put the file in `shaders/`")
                .into());
        }
        _ => return Ok(None),
    }
    let literal = site.text();
    let (Some(open), Some(close)) = (literal.find('"'), literal.rfind('"')) else {
        return Ok(None);
    };
    let body = &literal[open + 1..close];
    let body = if literal.starts_with('r') { body.to_owned() } else { unescaped_in_place(body) };
    Ok(Some(entry.file.excerpt(site.range.start + open + 1, &body)))
}

/// Each escape becomes its character after as many spaces as keep the length.
fn unescaped_in_place(body: &str) -> String {
    let (mut text, mut rest) = (String::new(), body);
    while let Some((before, after)) = rest.split_once('\\') {
        let length = match after.chars().next() {
            Some('x') => 3,
            Some('u') => after.find('}').map_or(1, |end| end + 1),
            Some('\n') => after.len() - after.trim_start().len(),
            _ => 1,
        };
        let (escape, after) = after.split_at(after.floor_char_boundary(length));
        let value =
            in_compiler("syn", || syn::parse_str::<syn::LitStr>(&format!("\"\\{escape}\"")))
                .map(|literal| literal.value())
                .unwrap_or_default();
        let padding = " ".repeat((1 + escape.len()).saturating_sub(value.len()));
        // A quote that opens keeps to what follows it, and one that closes to what is before.
        let closes =
            value == "\"" && (text.matches('"').count() + before.matches('"').count()) % 2 == 1;
        text.extend(if closes { [before, &value, &padding] } else { [before, &padding, &value] });
        rest = after;
    }
    text + rest
}
