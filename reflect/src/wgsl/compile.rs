//! Runs naga, and runs it again after an error in a function, to find the next.

use std::{borrow::Cow, ops::Range};

use naga::{front::wgsl::ParseError, valid::ValidationError};

use super::{
    abstracts,
    item::WgslItemKind,
    layout,
    locate::{Locator, neutral_return},
    syntax::Syntax,
};
use crate::{Diagnostic, ir, outline::Outline, source::MappedText};

/// Each error costs another parse.
const MOST_ERRORS: usize = 12;

pub(super) struct Compiled {
    pub module: naga::Module,
    pub validated: Option<ir::Validated>,
}

/// Gives a module whenever the declarations could be read, so that their tags can be checked too.
pub(super) fn compile(
    code: &MappedText,
    syntax: &Syntax,
    outline: &Outline,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled> {
    let functions = || syntax.items.iter().filter(|item| item.kind == WgslItemKind::Function);
    let mut text = Cow::Borrowed(code.text.as_str());
    let mut parsed = None;
    let mut has_layout_errors = false;
    let mut neutralized = Vec::new();
    let mut locator = Locator::new(syntax);
    // Large shaders get fewer tries, to keep the answer within seconds.
    for _ in 0..(crate::limits::SOURCE_BYTES / 8 / code.text.len().max(1)).clamp(1, MOST_ERRORS) {
        let (diagnostic, function) = match ir::parse_wgsl(&text) {
            Err(error) => {
                let has_error = |probe: &str| {
                    ir::parse_wgsl(probe)
                        .is_err_and(|other| is_same_error(other.message(), error.message()))
                };
                let place = (error.labels().find_map(|(span, _)| span.to_range()))
                    .or_else(|| locator.locate(&text, &has_error));
                let function = functions().find(|item| {
                    let body = item.body.as_ref().zip(place.as_ref());
                    body.is_some_and(|(body, place)| body.contains(&place.start))
                });
                (Some(explain(&error, place.unwrap_or(0..0), code)), function)
            }
            Ok(module) => {
                if parsed.is_none() {
                    let evaluate =
                        |expression: &str| abstracts::whole_number(&code.text, syntax, expression);
                    let layout_diagnostics = layout::check(&module, outline, &evaluate);
                    has_layout_errors = layout_diagnostics.iter().any(Diagnostic::is_error);
                    diagnostics.extend(layout_diagnostics);
                }
                if let Err(error) = ir::check_immediates(&module, code) {
                    diagnostics.push(*error);
                    return Some(Compiled { module, validated: None });
                }
                let error = match ir::validate(&module) {
                    Ok(validated) => return Some(Compiled { module, validated: Some(validated) }),
                    Err(error) => error,
                };
                parsed = Some(module);
                let (function, is_explained) = match error.as_inner() {
                    ValidationError::Function { name, .. }
                    | ValidationError::EntryPoint { name, .. } => {
                        (functions().find(|item| code.text[item.name.clone()] == *name), false)
                    }
                    _ => (None, has_layout_errors),
                };
                let explain = || {
                    let mut diagnostic = ir::explain(&error, code, outline);
                    let place = error.spans().filter_map(|(span, _)| span.to_range()).last();
                    let is_vague = place.is_none_or(|place| {
                        function.is_some_and(|function| place.contains(&function.name.start))
                    });
                    let has_error = |probe: &str| fails_validation(probe, &error);
                    if is_vague && let Some(place) = locator.locate(&text, &has_error) {
                        diagnostic.site = Some(code.locate(place));
                    }
                    diagnostic
                };
                ((!is_explained).then(explain), function)
            }
        };
        let body = function.and_then(|function| function.body.clone());
        // An error in a function's signature outlives its body, and has been reported.
        if body.as_ref().is_some_and(|body| neutralized.contains(body)) {
            break;
        }
        diagnostics.extend(diagnostic);
        let Some((function, body)) = function.zip(body) else { break };
        let Some(room) = code.text.get(body.clone()).and_then(|it| it.len().checked_sub(2)) else {
            break;
        };
        // The same length keeps every later place right.
        let mut neutral = neutral_return(&code.text, function);
        if neutral.len() > room {
            neutral.clear();
        }
        let padding = " ".repeat(room - neutral.len());
        text.to_mut().replace_range(body.clone(), &format!("{{{neutral}{padding}}}"));
        neutralized.push(body);
    }
    parsed.map(|module| Compiled { module, validated: None })
}

/// Whether `text` has the same `error` as the whole shader.
fn fails_validation(text: &str, error: &naga::WithSpan<ValidationError>) -> bool {
    let causes = |error: &naga::WithSpan<ValidationError>| format!("{:?}", error.as_inner());
    ir::parse_wgsl(text).is_ok_and(|module| {
        ir::validate(&module).is_err_and(|other| is_same_error(&causes(&other), &causes(error)))
    })
}

/// Leaves out the digits, since naga's arena indices differ in a part of the shader.
fn is_same_error(a: &str, b: &str) -> bool {
    a.replace(char::is_numeric, "") == b.replace(char::is_numeric, "")
}

fn explain(error: &ParseError, place: Range<usize>, code: &MappedText) -> Diagnostic {
    let labels: Vec<_> = error
        .labels()
        .filter_map(|(span, remark)| Some((code.locate(span.to_range()?), remark.to_owned())))
        .collect();
    let site = code.locate(place);
    let renamed = (site.text() == "push_constant")
        .then_some("wgpu now calls these immediates: write `var<immediate>`");
    let notes: Vec<_> = error.notes().chain(renamed).collect();
    let mut message = error.message();
    // naga goes on with a dump of its own types.
    if message.starts_with("Incompatible operands") {
        message = "the operator does not take operands of these types";
    }
    Diagnostic {
        labels,
        help: (!notes.is_empty()).then(|| notes.join("\n")),
        ..Diagnostic::error(&site, message)
    }
}
