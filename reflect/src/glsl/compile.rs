//! Hands a lowered stage to naga, and has it written as WGSL.

use naga::{
    front::glsl::{ErrorKind, Frontend},
    valid::{Capabilities, ValidationFlags, Validator},
};

use super::{
    stage::GlslStage,
    tokens::{Token, Tokens as _, fill},
};
use crate::{
    Diagnostic, Span, ir, model::Stage, outline::Outline, panics::in_compiler, source::MappedText,
};

/// Each repair costs another parse.
const MOST_REPAIRS: usize = 64;
const UPDATES: [&str; 10] = ["+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];

// naga has no error types for these, only words. A test fails if it changes one.
const NO_SUCH_FIELD: &str = "lookup field on this type";
const UNKNOWN_FUNCTION: &str = "Unknown function";
const COMPARED_WHOLE: [&str; 2] = ["Equal(Struct", "Equal(Array"];

pub(super) struct Compiled {
    pub wgsl: String,
    /// It still has the source's names.
    pub module: naga::Module,
}

pub(super) fn compile(
    stage: &GlslStage,
    mut tokens: Vec<Token>,
) -> Result<Compiled, Vec<Diagnostic>> {
    let options = match stage.kind {
        Stage::Vertex => naga::ShaderStage::Vertex,
        Stage::Compute => naga::ShaderStage::Compute,
        _ => naga::ShaderStage::Fragment,
    };
    let mut repairs = 0;
    let (mut module, printed) = loop {
        let printed = Printed::new(&tokens);
        let errors =
            match in_compiler("naga", || Frontend::default().parse(&options.into(), &printed.text))
            {
                Ok(module) => break (module, printed),
                Err(failure) => failure.errors,
            };
        repairs += 1;
        let repaired = errors
            .iter()
            .find_map(|error| fixed_swizzle(&tokens, &error.kind, printed.tokens_in(error.meta)));
        match repaired.filter(|_| repairs <= MOST_REPAIRS) {
            Some(repaired) => tokens = repaired,
            None => {
                return Err(errors
                    .iter()
                    .map(|error| {
                        explain(&error.kind, &tokens[printed.tokens_in(error.meta)], stage)
                    })
                    .collect());
            }
        }
    };
    super::fix_up::fix_up(&mut module, &|span| {
        let written = &tokens[printed.tokens_in(span)];
        written.get(written.end_from(0, &UPDATES)).is_some_and(Token::assigns)
    });
    for entry in &mut module.entry_points {
        entry.name = stage.kind.name().to_owned();
    }

    // The blocks' layouts are checked in the WGSL.
    let flags = ValidationFlags::all() - ValidationFlags::STRUCT_LAYOUTS;
    let info = in_compiler("naga", || {
        Validator::new(flags, Capabilities::all()).validate(&module).map_err(Box::new)
    })
    .map_err(|error| {
        let mut mapped = MappedText::new(&stage.source.locate(0..0).file);
        mapped.substitute("#version 460\n", stage.source.locate(0..0));
        for token in &tokens {
            mapped.substitute(&format!("{} ", token.text), stage.site(token))
        }
        debug_assert_eq!(mapped.text, printed.text);
        let mut error = ir::explain(&error, &mapped, &Outline::default());
        error.message = in_plain_words(error.message);
        vec![error]
    })?;
    let wgsl = in_compiler("naga", || {
        naga::back::wgsl::write_string(&module, &info, naga::back::wgsl::WriterFlags::empty())
    });
    let wgsl = wgsl.map_err(|error| {
        vec![Diagnostic::error(
            &stage.source.locate(0..0),
            format!("this cannot be written as WGSL: {error}"),
        )]
    })?;
    Ok(Compiled { wgsl, module })
}

/// The text for naga, with where each token starts in it.
struct Printed {
    text: String,
    starts: Vec<usize>,
}

impl Printed {
    fn new(tokens: &[Token]) -> Self {
        let mut printed = Self { text: "#version 460\n".to_owned(), starts: Vec::new() };
        for token in tokens {
            printed.starts.push(printed.text.len());
            printed.text.extend([&token.text, " "]);
        }
        printed
    }

    fn tokens_in(&self, span: naga::Span) -> std::ops::Range<usize> {
        let range = span.to_range().unwrap_or(0..0);
        self.starts.partition_point(|&start| start < range.start)
            ..self.starts.partition_point(|&start| start < range.end)
    }
}

/// Only naga knows types, so `x.xxx` on a scalar and `m[0].y = 1.0` are found by its complaint.
fn fixed_swizzle(
    tokens: &[Token],
    error: &ErrorKind,
    place: std::ops::Range<usize>,
) -> Option<Vec<Token>> {
    if !matches!(error, ErrorKind::SemanticError(message) if message.contains(NO_SUCH_FIELD)) {
        return None;
    }
    let [.., dot, field] = tokens.get(..place.end)? else { return None };
    if !dot.is(".") {
        return None;
    }
    let start = operand_start(&tokens[..place.end - 2]);
    let operand = &tokens[start..place.end - 2];
    let is_first = field.text.len() <= 4 && field.text.chars().all(|c| "xrs".contains(c));
    let mut around =
        tokens.get(place.end).into_iter().chain(tokens[..start].last().filter(|it| !it.assigns()));
    let is_written = around.any(Token::writes);
    let template = match field.text.len() {
        1 if operand.last()?.is("]") && (is_written || !is_first) => {
            format!("$[{}]", "xyzwrgbastpq".find(&*field.text)? % 4)
        }
        _ if !is_first => return None,
        1 => "$".to_owned(),
        rows => format!("vec{rows}($)"),
    };
    Some([&tokens[..start], &fill(&template, &[operand], field), &tokens[place.end..]].concat())
}

/// Where the postfix expression starts that `tokens` end in.
fn operand_start(tokens: &[Token]) -> usize {
    let (mut start, mut depth) = (tokens.len(), 0);
    while let Some(token) = start.checked_sub(1).map(|last| &tokens[last]) {
        let is_name = token.is_word() && !token.is_any(&["return", "else"]);
        let continues = start == tokens.len()
            || tokens[start].is_any(&[".", "[", "("]) && (is_name || token.is_any(&[")", "]"]))
            || token.is(".");
        if depth == 0 && !continues {
            break;
        }
        depth += i32::from(token.is_any(&[")", "]"])) - i32::from(token.is_any(&["(", "["]));
        start -= 1;
    }
    start
}

fn explain(error: &ErrorKind, tokens: &[Token], stage: &GlslStage) -> Diagnostic {
    let mut written = tokens.iter().filter(|token| !token.origin.is_empty());
    let site: Span = match (written.next(), written.next_back()) {
        (Some(first), last) => stage
            .source
            .locate(first.origin.start..last.unwrap_or(first).origin.end.max(first.origin.end)),
        _ => stage.source.locate(0..0),
    };
    let help = match error {
        ErrorKind::SemanticError(message) if message.contains(UNKNOWN_FUNCTION) => {
            match &*tokens.first().map(|name| name.text.clone()).unwrap_or_default() {
                name if name.starts_with("atomic") => {
                    Some("atomics are not read from GLSL; write this shader in WGSL")
                }
                name if name.starts_with("textureGather") => {
                    Some("`textureGather` is not read from GLSL; use four `textureOffset`s")
                }
                _ if tokens.iter().any(|token| token.text.starts_with("iChannel")) => Some(
                    "if the channel is no 2D picture, declare it: `uniform samplerCube iChannel0;`",
                ),
                _ => Some("no function of this name takes arguments of these types"),
            }
        }
        _ => None,
    };
    let message = match error {
        ErrorKind::InvalidToken(..) => format!("unexpected `{}`", tokens.spelling()),
        ErrorKind::UnsupportedMatrixWithTwoRowsInStd140 { .. } => {
            "a struct with a two-row matrix can stand in a block, but not in a variable".to_owned()
        }
        other => {
            in_plain_words(other.to_string().replace("tg_", "").replace(super::names::RENAMED, ""))
        }
    };
    Diagnostic { help: help.map(str::to_owned), ..Diagnostic::error(&site, message) }
}

/// For `==` on structs or arrays, naga's parser or its validator dumps the type.
fn in_plain_words(message: String) -> String {
    if COMPARED_WHOLE.iter().any(|words| message.contains(words)) {
        "structs and arrays cannot be compared whole".to_owned()
    } else {
        message
    }
}
