//! One file through naga_oil's preprocessor, which settles conditions and spells out imported names.

use std::{
    collections::HashMap,
    sync::{Arc, LazyLock},
};

use naga_oil::compose::{ComposerErrorInner, ShaderDefValue, preprocess::Preprocessor};

use super::respell::{self, Defines};
use crate::{
    Diagnostic, SourceFile,
    lexer::{Kind, Lexer},
    panics::in_compiler,
    preprocess::Directive,
    source::MappedText,
    wgsl::{
        link::{align, errors::how_to_define},
        syntax::Syntax,
    },
};

static PREPROCESSOR: LazyLock<Preprocessor> = LazyLock::new(Preprocessor::default);

/// What naga_oil puts between an item's name and its module's, which follows in base 32.
const DECORATION: &str = "X_naga_oil_mod_X";
/// Stands for each byte of a comment. naga_oil would rewrite the words in comments, and takes this
/// for a blank.
const COMMENT: char = '\u{b}';

pub(super) struct LinkError {
    pub diagnostic: Box<Diagnostic>,
    /// Whether other defines could fix it.
    pub is_conditional: bool,
}

impl From<Box<Diagnostic>> for LinkError {
    fn from(diagnostic: Box<Diagnostic>) -> Self {
        Self { diagnostic, is_conditional: false }
    }
}

impl From<Diagnostic> for LinkError {
    fn from(diagnostic: Diagnostic) -> Self {
        Box::new(diagnostic).into()
    }
}

impl LinkError {
    pub fn undefined(site: &crate::Span, name: &str) -> Self {
        let error =
            Diagnostic::error(site, format!("`{name}` is not defined")).help(how_to_define(name));
        Self { diagnostic: error.into(), is_conditional: true }
    }
}

pub(super) fn item_name(word: &str) -> &str {
    word.split_once(DECORATION).map_or(word, |(item, _)| item)
}

/// The module in a name that the preprocessor has spelled out.
pub(super) fn module_name(word: &str) -> Option<String> {
    let digits = word.split_once(DECORATION)?.1.strip_suffix('X')?;
    let (mut bytes, mut pending, mut bits) = (Vec::new(), 0_u32, 0);
    for digit in digits.chars() {
        pending = pending << 5 | "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".find(digit)? as u32;
        bits += 5;
        if bits >= 8 {
            bits -= 8;
            bytes.push((pending >> bits) as u8);
        }
    }
    String::from_utf8(bytes).ok()
}

/// The text of `file` with [`COMMENT`] in place of its comments.
pub(super) fn masked(file: &SourceFile) -> String {
    let text = file.text.replace(COMMENT, " ");
    let mut masked = String::with_capacity(text.len());
    let mut in_directive = false;
    let mut quoted = false;
    let mut lexer = Lexer::new(&file.text);
    while let Some(token) = lexer.next() {
        let gap = &text[masked.len()..token.start];
        if gap.contains('\n') || masked.is_empty() {
            (in_directive, quoted) = (token.is(b'#'), false);
        }
        masked.push_str(gap);
        quoted ^= token.is(b'"');
        if token.kind != Kind::Comment {
            masked.push_str(token.text(&text));
        } else if quoted {
            masked.push('/');
            lexer.position = token.start + 1;
        } else {
            // A directive's line is dropped, and would leave half of a comment behind.
            let blank = if in_directive { ' ' } else { COMMENT };
            masked
                .extend(token.text(&text).bytes().map(|it| if it == b'\n' { '\n' } else { blank }));
        }
    }
    masked.push_str(&text[masked.len()..]);
    masked
}

/// The text that holds under `defines`, with its comments.
pub(super) fn expand(file: &Arc<SourceFile>, defines: &Defines) -> Result<MappedText, LinkError> {
    Syntax::scan(&MappedText::of(file))?;
    let mut lexer = Lexer::new(&file.text);
    while let Some(token) = lexer.next() {
        if let Some(directive) = Directive::at(token, &mut lexer, file)
            && matches!(directive.name, "include" | "elif" | "elifdef" | "elifndef" | "undef")
        {
            let message = format!("`#{}` cannot be mixed with Bevy's `#import`", directive.name);
            let help = "the directives here are `#import`, `#define`, `#if`, `#ifdef`, `#ifndef`, `#else`, `#else ifdef` and `#endif`";
            return Err(Diagnostic::error(&directive.site, message).help(help).into());
        }
    }
    let masked = masked(file);
    let expanded = preprocess(file, &masked, defines)?;
    let mut output = MappedText::new(file);
    let mut start = 0;
    for (old, new) in masked.split_inclusive('\n').zip(expanded.lines()) {
        let line = file.span(start..start + old.len());
        if new.trim_matches(' ').is_empty() {
            // A comment above a condition belongs to what is inside.
            if !old.trim_start().starts_with("#if") {
                output.substitute("\n", line);
            }
        } else if old.trim_end_matches([' ', '\n']) == new.trim_end_matches(' ') {
            let comment_end = old.trim_end_matches([' ', '\n']).len();
            let indent = old.len() - old.trim_start_matches(' ').len();
            output.text.push_str(&old[..indent]);
            output.copy(file.span(start + indent..start + comment_end));
            output.text.push('\n');
        } else {
            let mut at = start;
            for (old, new) in runs(old.trim_end_matches('\n')).zip(runs(new)) {
                let origin = file.span(at..at + old.len());
                if old.starts_with(COMMENT) {
                    output.copy(origin)
                } else {
                    align::append(&mut output, new.trim_end(), &origin, item_name)
                }
                at += old.len();
            }
            output.text.push('\n');
        }
        start += old.len();
    }
    Ok(output)
}

/// What each of `names` means in `file`: an imported item, or itself.
pub(super) fn spell_out(
    file: &Arc<SourceFile>,
    names: &[String],
    defines: &Defines,
) -> Result<Vec<String>, LinkError> {
    let expanded = preprocess(file, &(masked(file) + &names.join(" ")), defines)?;
    Ok(expanded.lines().last().unwrap_or_default().split_whitespace().map(Into::into).collect())
}

/// The stretches of code and of comment in a masked line.
fn runs(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_comment = line.chars().next()? == COMMENT;
        let run;
        (run, line) =
            line.split_at(line.find(|c| (c == COMMENT) != is_comment).unwrap_or(line.len()));
        Some(run)
    })
}

fn preprocess(file: &Arc<SourceFile>, text: &str, defines: &Defines) -> Result<String, LinkError> {
    let mut text = respell::for_naga_oil(text, defines);
    let mut values = HashMap::new();
    for (name, value) in defines {
        let integer = respell::integer(value);
        let typed = (integer.and_then(|it| it.try_into().ok()).map(ShaderDefValue::Int))
            .or_else(|| integer?.try_into().ok().map(ShaderDefValue::UInt))
            .or_else(|| value.parse().map(ShaderDefValue::Bool).ok());
        // naga_oil has no other kinds of value, and would drop a suffix.
        if (typed.is_none() || value.ends_with(['u', 'i'])) && !value.is_empty() {
            text = text.replace(&format!("#{{{name}}}"), &value.replace('\n', " "));
        }
        values.insert(name.clone(), typed.unwrap_or_default());
    }
    let error =
        match in_compiler("naga_oil", || PREPROCESSOR.preprocess(&text, &values).map_err(Box::new))
        {
            Ok(output) => return Ok(output.preprocessed_source),
            Err(error) => *error,
        };
    let line = |offset: usize| {
        let before = &text.as_bytes()[..offset.min(text.len() - 1)];
        let index = before.iter().filter(|&&byte| byte == b'\n').count();
        let mut lines = file.text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(index).map(str::len).sum();
        file.span(start..start + lines.next().map_or(0, |line| line.trim_end().len()))
    };
    use ComposerErrorInner as E;
    let (offset, message) = match &error {
        E::UnknownShaderDef { pos, shader_def_name } => {
            return Err(LinkError::undefined(&line(*pos), shader_def_name));
        }
        E::ImportParseError(reason, pos) => (*pos, format!("cannot read this import: {reason}")),
        E::NotEnoughEndIfs(pos) => (*pos, "a condition has no `#endif`".to_owned()),
        E::TooManyEndIfs(pos) => (*pos, "`#endif` without `#if`".to_owned()),
        E::ElseWithoutCondition(pos) => (*pos, "`#else` without `#if`".to_owned()),
        E::UnknownShaderDefOperator { pos, .. }
        | E::InvalidShaderDefComparisonValue { pos, .. } => (*pos, error.to_string()),
        _ => (0, error.to_string()),
    };
    Err(Diagnostic::error(&line(offset), message).into())
}
