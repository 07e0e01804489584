//! Runs naga, and runs it again after a fault in a function, to find the next.

use std::borrow::Cow;

use naga::{front::wgsl::ParseError, valid::ValidationError};

use super::{
    abstracts, layout,
    syntax::{ItemKind, Syntax},
};
use crate::{Diagnostic, ir, outline::Outline, source::MappedText};

/// Each fault costs another parse.
const MOST_FAULTS: usize = 12;
/// A body that is valid whatever the function returns.
const NEUTRAL_BODY: &str = "{loop{}}";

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
    let functions = || syntax.items.iter().filter(|item| item.kind == ItemKind::Function);
    let mut text = Cow::Borrowed(code.text.as_str());
    let mut parsed = None;
    let mut has_layout_faults = false;
    let mut neutralized = Vec::new();
    // Large shaders get fewer tries, to keep the answer within seconds.
    for _ in 0..(crate::limits::SOURCE_BYTES / 8 / code.text.len().max(1)).clamp(1, MOST_FAULTS) {
        let (fault, function) = match naga::front::wgsl::parse_str(&text) {
            Err(error) => {
                let at =
                    error.labels().find_map(|(span, _)| span.to_range()).map(|range| range.start);
                let function = functions().find(|item| {
                    item.body.as_ref().zip(at).is_some_and(|(body, at)| body.contains(&at))
                });
                (Some(explain(&error, code)), function)
            }
            Ok(module) => {
                if parsed.is_none() {
                    let evaluate =
                        |expression: &str| abstracts::whole_number(&code.text, syntax, expression);
                    let faults = layout::check(&module, outline, &evaluate);
                    has_layout_faults = faults.iter().any(Diagnostic::is_error);
                    diagnostics.extend(faults);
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
                    _ => (None, has_layout_faults),
                };
                ((!is_explained).then(|| ir::explain(&error, code, outline)), function)
            }
        };
        let body = function.and_then(|function| function.body.clone());
        // A fault in a function's signature outlives its body, and has been reported.
        if body.as_ref().is_some_and(|body| neutralized.contains(body)) {
            break;
        }
        diagnostics.extend(fault);
        let Some(body) = body.filter(|body| {
            body.len() >= NEUTRAL_BODY.len() && code.text.get(body.clone()).is_some()
        }) else {
            break;
        };
        // The same length keeps every later place right.
        text.to_mut().replace_range(
            body.clone(),
            &(NEUTRAL_BODY.to_owned() + &" ".repeat(body.len() - NEUTRAL_BODY.len())),
        );
        neutralized.push(body);
    }
    parsed.map(|module| Compiled { module, validated: None })
}

fn explain(error: &ParseError, code: &MappedText) -> Diagnostic {
    let labels: Vec<_> = error
        .labels()
        .filter_map(|(span, remark)| Some((code.locate(span.to_range()?), remark.to_owned())))
        .collect();
    let site = labels.first().map_or_else(|| code.locate(0..0), |(site, _)| site.clone());
    let renamed = (site.text() == "push_constant")
        .then_some("wgpu now calls these immediates: write `var<immediate>`");
    let notes: Vec<_> = error.notes().chain(renamed).collect();
    Diagnostic {
        labels,
        help: (!notes.is_empty()).then(|| notes.join("\n")),
        ..Diagnostic::error(&site, error.message())
    }
}
