//! Textual includes, conditions and macros, with a map back to the files.

mod condition;
mod directive;
mod expand;
mod include;
mod macros;
mod piece;
mod tagged;

use std::sync::Arc;

pub(crate) use directive::Directive;

use self::macros::Macros;
use crate::{
    Diagnostic, SourceFile, Span,
    context::Context,
    diagnostic::Fallible,
    lexer::{Kind, Lexer},
    limits,
    source::MappedText,
};

/// The text of `root` with its directives carried out. Each file is included once.
pub(crate) fn run(root: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<MappedText> {
    let macros = Macros::new(context);
    if !root.text.contains('#') && !macros.replace_anything() {
        return Some(MappedText::of(root));
    }
    let mut pass = Pass::new(root, macros, context);
    pass.included.push(root.clone());
    let result = pass.file(root, 0);
    pass.finish(result).map(|done| done.code)
}

/// The text of `files`, one after the other, by GLSL's rules: a file is included as often as it is
/// named. Each of `definitions` is what would follow a `#define`. `host_call` is expanded after
/// the last file.
#[cfg(feature = "glsl")]
pub(crate) fn run_glsl(
    files: &[Arc<SourceFile>],
    definitions: &[String],
    host_call: Option<&str>,
    context: &mut Context<'_>,
) -> Option<Preprocessed> {
    let mut macros = Macros::new(context);
    for definition in definitions {
        macros.define_unless_given(definition);
    }
    let mut pass = Pass { is_glsl: true, ..Pass::new(files.last()?, macros, context) };
    let result = files.iter().try_for_each(|file| {
        pass.file(file, 0)?;
        pass.output.substitute("\n\n", file.span(file.text.len()..file.text.len()));
        Ok(())
    });
    let expanded_call =
        host_call.and_then(|call| pass.macros.expand(call).ok().filter(|it| it != call));
    Some(Preprocessed { expanded_call, ..pass.finish(result)? })
}

#[cfg_attr(not(feature = "glsl"), expect(dead_code, reason = "only GLSL has pragmas"))]
pub(crate) struct Preprocessed {
    pub code: MappedText,
    pub pragmas: Vec<Pragma>,
    /// The host's call, if a macro has changed it.
    pub expanded_call: Option<String>,
}

#[cfg_attr(not(feature = "glsl"), expect(dead_code, reason = "only GLSL has pragmas"))]
pub(crate) struct Pragma {
    /// What follows `#pragma`.
    pub text: String,
    pub site: Span,
    /// Where it stood in the output.
    pub at: usize,
}

impl Pragma {
    /// The name in `#pragma stage NAME`.
    pub fn stage(&self) -> Option<&str> {
        let name = self.text.trim_start_matches("tweakgen").trim().strip_prefix("stage")?;
        Some(name.trim_matches([' ', '\t', '(', ')', '"', '\'']))
    }
}

/// An open `#if`.
struct Branch {
    site: Span,
    /// Whether the text here is kept.
    active: bool,
    /// Whether no later branch can be.
    settled: bool,
    had_else: bool,
}

struct Pass<'a, 'run> {
    context: &'a mut Context<'run>,
    macros: Macros,
    output: MappedText,
    /// The files that a further `#include` leaves out.
    included: Vec<Arc<SourceFile>>,
    /// How many of `included` came before the first `#pragma stage`.
    shared_includes: Option<usize>,
    pragmas: Vec<Pragma>,
    is_glsl: bool,
    /// What a `#line` adds to the lines of the current file. Errors keep the true lines.
    line_shift: i64,
}

impl<'a, 'run> Pass<'a, 'run> {
    fn new(root: &Arc<SourceFile>, macros: Macros, context: &'a mut Context<'run>) -> Self {
        let output = MappedText::new(root);
        Self {
            context,
            macros,
            output,
            included: Vec::new(),
            shared_includes: None,
            pragmas: Vec::new(),
            is_glsl: false,
            line_shift: 0,
        }
    }

    fn finish(self, result: Fallible<()>) -> Option<Preprocessed> {
        self.context.numeric_macros.extend(self.macros.numbers());
        self.context.keep(result).filter(|()| !self.context.has_errors())?;
        Some(Preprocessed { code: self.output, pragmas: self.pragmas, expanded_call: None })
    }

    fn file(&mut self, file: &Arc<SourceFile>, depth: usize) -> Fallible<()> {
        let mut lexer = if self.is_glsl { Lexer::glsl } else { Lexer::new }(&file.text);
        let mut branches: Vec<Branch> = Vec::new();
        let mut copied = 0;
        // The end of the last token that is no comment, if it is on the current line.
        let mut code_end = None;
        let counts_lines = self.is_glsl && file.text.contains(macros::LINE);
        let outer_shift = std::mem::take(&mut self.line_shift);
        while let Some(token) = lexer.next() {
            if matches!(token.kind, Kind::Comment) {
                continue;
            }
            let previous_end = code_end.replace(token.end);
            if !matches!(token.kind, Kind::Word | Kind::Mark(b'#' | b'{' | b'\\')) {
                continue;
            }
            let active = branches.last().is_none_or(|branch| branch.active);
            if counts_lines || self.macros.line.is_some() {
                let line = file.span(token.range()).line() as i64;
                self.macros.line = Some(line.wrapping_add(self.line_shift));
            }
            let directive =
                if self.is_glsl && token.is(b'#') && !file.text[token.end..].starts_with('{') {
                    let starts_line =
                        previous_end.is_none_or(|end| file.text[end..token.start].contains('\n'));
                    starts_line.then(|| Directive::in_glsl(token, &mut lexer, file))
                } else {
                    Directive::at(token, &mut lexer, file)
                };
            if let Some(mut directive) = directive {
                code_end = None;
                if active
                    && directive.name == "define"
                    && let Some(taken) = tagged::take(&directive, copied, self.context)
                {
                    (directive.line.start, directive.argument) = (taken.start, taken.definition);
                }
                if active {
                    self.output.copy(file.span(copied..directive.line.start));
                } else {
                    // The empty line keeps a comment above dropped text from reaching what is below.
                    self.output.substitute("\n", directive.site.clone())
                }
                copied = directive.line.end;
                if !self.branch(&directive, &mut branches)? {
                    self.directive(&directive, active, depth)?;
                }
            } else if active && token.is(b'\\') {
                if self.is_glsl && file.text[token.end..].starts_with('\n') {
                    self.output.copy(file.span(copied..token.start));
                    copied = token.end + 1;
                }
            } else if active {
                let place = |reason| Diagnostic::error(&file.span(token.range()), reason);
                if let Some(replacement) =
                    self.macros.expand_at(token, &mut lexer, &file.text).map_err(place)?
                {
                    self.output.copy(file.span(copied..token.start));
                    copied = lexer.position;
                    self.output.substitute(&replacement, file.span(token.start..copied));
                }
            }
        }
        self.line_shift = outer_shift;
        if let Some(open) = branches.pop() {
            return Err(Diagnostic::error(&open.site, "this condition has no `#endif`").into());
        }
        if copied < file.text.len() {
            self.output.copy(file.span(copied..file.text.len()));
        }
        Ok(())
    }

    /// Handles a directive of the `#if` family, and says whether it was one.
    fn branch(&mut self, directive: &Directive<'_>, branches: &mut Vec<Branch>) -> Fallible<bool> {
        let argument = directive.argument.trim();
        let (test, argument) = match directive.name {
            "if" | "ifdef" | "ifndef" => {
                if branches.len() >= limits::NESTING {
                    return Err(directive.error(format!(
                        "conditions are nested more than {} levels deep",
                        limits::NESTING
                    )));
                }
                let settled = branches.last().is_some_and(|outer| !outer.active);
                branches.push(Branch {
                    site: directive.site.clone(),
                    active: false,
                    settled,
                    had_else: false,
                });
                (directive.name, argument)
            }
            "elif" | "elifdef" | "elifndef" => (&directive.name[2..], argument),
            // `#else ifdef X` is Bevy's spelling.
            "else" => argument.split_once([' ', '\t']).unwrap_or((argument, "")),
            "endif" => {
                return branches
                    .pop()
                    .map(|_| true)
                    .ok_or_else(|| directive.error("`#endif` without `#if`"));
            }
            _ => return Ok(false),
        };
        let open = branches.last_mut().filter(|branch| !branch.had_else);
        let branch = open.ok_or_else(|| {
            directive.error(format!("`#{}` without `#if`, or after `#else`", directive.name))
        })?;
        branch.had_else = test.is_empty();
        branch.active = !branch.settled
            && condition::holds(test, argument.trim(), &mut self.macros)
                .map_err(|reason| directive.error(reason))?;
        branch.settled |= branch.active;
        Ok(true)
    }

    fn directive(&mut self, directive: &Directive<'_>, active: bool, depth: usize) -> Fallible<()> {
        match directive.name {
            "include" | "import" => return self.include(directive, active, depth),
            _ if !active => {}
            "define" => {
                self.warn_if_it_overrules_a_variant(directive);
                self.macros.define(&directive.argument).map_err(|reason| directive.error(reason))?
            }
            "undef" => self.macros.undefine(directive.argument.trim()),
            "error" => return Err(directive.error(format!("#error{}", directive.argument))),
            "pragma" if directive.argument.trim() == "once" => {
                self.included.push(directive.site.file.clone())
            }
            "pragma" => self.pragma(directive),
            "line" if self.is_glsl => {
                self.line(directive).map_err(|reason| directive.error(reason))?
            }
            "version" | "extension" if self.is_glsl => {}
            "" if directive.argument.is_empty() => {}
            unknown => {
                let help = "the directives are `#include`, `#import`, `#define`, `#undef`, `#if`, `#ifdef`, `#ifndef`, \
                            `#elif`, `#else`, `#endif` and `#error`";
                return Err(directive
                    .error(format!("unknown directive `#{unknown}`"))
                    .help(help)
                    .into());
            }
        }
        Ok(())
    }

    fn pragma(&mut self, directive: &Directive<'_>) {
        let (text, site) = (directive.argument.trim().to_owned(), directive.site.clone());
        let pragma = self.pragmas.push_mut(Pragma { text, site, at: self.output.text.len() });
        // A host compiles each stage on its own, with the text before the first stage.
        if let Some(stage) = pragma.stage().filter(|_| self.is_glsl) {
            self.macros.enter_stage(stage);
            self.included.truncate(*self.shared_includes.get_or_insert(self.included.len()));
        }
    }

    fn line(&mut self, directive: &Directive<'_>) -> Result<(), String> {
        let (line, file) = condition::line_numbers(&directive.argument, &mut self.macros)?;
        // Before version 330, the number is that of the directive's own line.
        let is_of_next =
            condition::holds("if", "__VERSION__ >= 330 || defined GL_ES", &mut self.macros)?;
        let own =
            directive.site.file.span(directive.site.range.end..directive.site.range.end).line();
        self.line_shift = line.wrapping_sub(own as i64 + i64::from(is_of_next));
        file.map_or(Ok(()), |file| self.macros.define(&format!("__FILE__ {file}")))
    }

    fn warn_if_it_overrules_a_variant(&mut self, define: &Directive<'_>) {
        let name = define.argument.trim_start().split([' ', '\t', '(']).next().unwrap_or_default();
        let mut varying = self.context.variant_defines.iter().filter(|it| it.varies());
        if varying.any(|it| it.name == name) && self.macros.is_defined(name) {
            let message = format!("this overrules the value that `@variants` gives `{name}`");
            let warning = Diagnostic::warning(&define.site, message);
            self.context.diagnostics.push(warning.help(format!("put it under `#ifndef {name}`")));
        }
    }

    fn include(&mut self, directive: &Directive<'_>, active: bool, depth: usize) -> Fallible<()> {
        let file = match include::resolve(directive, self.context) {
            Ok(file) => file,
            Err(error) => {
                if active {
                    self.context.diagnostics.push(*error);
                }
                return Ok(());
            }
        };
        self.context.imports.push(file.clone());
        if !active || self.included.iter().any(|included| Arc::ptr_eq(included, &file)) {
            return Ok(());
        }
        if depth >= limits::INCLUDE_DEPTH {
            let error = directive.error(format!(
                "includes are nested more than {} levels deep at `{}`",
                limits::INCLUDE_DEPTH,
                file.name
            ));
            let help = "if it includes itself, give it a guard or `#pragma once`";
            return Err(if self.is_glsl { error.help(help).into() } else { error });
        }
        if self.output.text.len() + file.text.len() > limits::SOURCE_BYTES {
            return Err(directive.error(format!(
                "with this file the shader is over the limit of {} MiB",
                limits::SOURCE_BYTES >> 20
            )));
        }
        self.macros.count_use().map_err(|reason| directive.error(reason))?;
        if !self.is_glsl {
            self.included.push(file.clone());
        }
        // The empty lines keep the comments of one file from the declarations of the other.
        self.output.substitute("\n", directive.site.clone());
        self.file(&file, depth + 1)?;
        self.output.substitute("\n", directive.site.clone());
        Ok(())
    }
}
