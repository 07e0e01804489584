//! Evaluates what naga folds away: constants without a type, such as `const TURN = 6.28;`, and the
//! arguments of attributes. Each becomes the initialiser of a variable in a module of its own.

use std::{
    collections::{HashMap, HashSet},
    fmt::Write as _,
};

use super::{item::WgslItemKind, syntax::Syntax};
use crate::{
    ir::{self, Evaluated},
    lexer::{Kind, Lexer},
    model::Number,
};

const PROBE: &str = "tweakgen_probe_";
/// Each constant that fits no concrete type costs another parse.
const MOST_RETRIES: usize = 32;

/// The constants of `code` that `module` lacks, each with the type that `let` would give it.
pub(super) fn constants(
    code: &str,
    syntax: &Syntax,
    module: &naga::Module,
) -> Vec<(String, Evaluated)> {
    let kept: HashSet<_> =
        module.constants.iter().filter_map(|(_, constant)| constant.name.as_deref()).collect();
    let declared = syntax
        .items
        .iter()
        .filter(|item| item.kind == WgslItemKind::Const)
        .map(|item| &code[item.name.clone()]);
    let names: Vec<_> = declared.filter(|name| !kept.contains(name)).collect();
    let values = evaluate(code, syntax, &names);
    names
        .into_iter()
        .zip(values)
        .filter_map(|(name, value)| Some((name.to_owned(), value?)))
        .collect()
}

pub(super) fn whole_number(code: &str, syntax: &Syntax, expression: &str) -> Option<u32> {
    let expression = expression.trim().trim_end_matches(',');
    expression.parse().ok().or_else(|| {
        match evaluate(code, syntax, &[expression]).pop()??.numbers[..] {
            [Number::Whole(number)] => number.try_into().ok(),
            _ => None,
        }
    })
}

/// The text of each constant, alias and struct that `expressions` name, directly or not.
fn declarations_behind<'a>(
    expressions: &[&'a str],
    code: &'a str,
    syntax: &Syntax,
) -> Vec<&'a str> {
    let mut unused: HashMap<_, _> = (syntax.items.iter())
        .filter(|item| {
            matches!(item.kind, WgslItemKind::Const | WgslItemKind::Alias | WgslItemKind::Struct)
        })
        .map(|item| (&code[item.name.clone()], &code[item.range()]))
        .collect();
    let (mut pending, mut needed) = (expressions.to_vec(), Vec::new());
    while let Some(text) = pending.pop() {
        for word in Lexer::new(text).filter(|token| matches!(token.kind, Kind::Word)) {
            if let Some(declaration) = unused.remove(word.text(text)) {
                pending.push(declaration);
                needed.push(declaration);
            }
        }
    }
    needed
}

fn evaluate(code: &str, syntax: &Syntax, expressions: &[&str]) -> Vec<Option<Evaluated>> {
    let mut values: Vec<_> = expressions.iter().map(|_| None).collect();
    if expressions.is_empty() {
        return values;
    }
    let extensions =
        syntax.extensions.iter().map(|name| format!("enable {};\n", &code[name.clone()]));
    let needed = declarations_behind(expressions, code, syntax).into_iter();
    let declarations: String = extensions.chain(needed.map(|it| format!("{it}\n"))).collect();

    // A number too large for the usual type tries the wider ones in turn.
    const CONVERSIONS: [&str; 4] = ["", "u32", "i64", "f64"];
    let mut tries = vec![0; expressions.len()];
    for _ in 0..MOST_RETRIES {
        let mut text = declarations.clone();
        let mut starts = Vec::new();
        for (index, (expression, &tried)) in expressions.iter().zip(&tries).enumerate() {
            starts.push(text.len());
            if let Some(conversion) = CONVERSIONS.get(tried) {
                let ty = if conversion.is_empty() { "" } else { ":" };
                let _ =
                    writeln!(text, "var<private> {PROBE}{index}{ty}{conversion} = {expression};");
            }
        }
        match ir::parse_wgsl(&text) {
            Ok(module) => {
                for (_, probe) in module.global_variables.iter() {
                    let index = probe
                        .name
                        .as_ref()
                        .and_then(|name| name.strip_prefix(PROBE)?.parse::<usize>().ok());
                    if let (Some(index), Some(init)) = (index, probe.init) {
                        values[index] = ir::evaluate(&module, probe.ty, init);
                    }
                }
                break;
            }
            Err(error) => {
                let at = error
                    .labels()
                    .filter_map(|(span, _)| span.to_range())
                    .map(|range| range.start)
                    .max();
                match at.and_then(|at| starts.partition_point(|&start| start <= at).checked_sub(1))
                {
                    Some(failed) => tries[failed] += 1,
                    None if expressions.len() == 1 => tries[0] += 1,
                    // naga does not say which one failed, so each half is tried alone.
                    None => {
                        return expressions
                            .chunks(expressions.len().div_ceil(2))
                            .flat_map(|half| evaluate(code, syntax, half))
                            .collect();
                    }
                }
            }
        }
    }
    values
}
