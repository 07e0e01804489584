//! Reads the stages of a program: each is preprocessed, parsed and checked.

use std::{ops::Range, rc::Rc, sync::Arc};

use super::{
    check::{self, check},
    comments::Comments,
    dialect::{self, Dialect, Hints, Raw},
    full_screen::full_screen_vertex,
    stage::GlslStage,
    syntax::{self, Item, Parser, SyntaxError, Token, has_word},
};
use crate::{
    Diagnostic, FileOrigin, SourceFile,
    context::Context,
    language::glsl_files::{StageHint, stage_hint},
    model::Stage,
    preprocess::{self, Preprocessed},
    source::MappedText,
};

pub(crate) struct Program {
    pub file: Arc<SourceFile>,
    pub dialect: Dialect,
    /// A vertex stage comes first.
    pub stages: Vec<GlslStage>,
    pub hints: Hints,
}

/// The preprocessed text of one stage.
struct StageText<'a> {
    kind: Stage,
    source: &'a Rc<MappedText>,
    tokens: Vec<Token<'a>>,
    comments: Vec<Range<usize>>,
    /// The host's call of the shader, if the shader has made that a macro.
    expanded_call: Option<&'a str>,
}

impl Program {
    pub fn read(
        file: &Arc<SourceFile>,
        vertex: Option<&Arc<SourceFile>>,
        context: &mut Context<'_>,
    ) -> Option<Self> {
        if let StageHint::Unsupported(stage) = stage_hint(&file.path) {
            let error = Diagnostic::error(&file.span(0..0), format!("wgpu cannot run {stage}"));
            return context.keep(Err(error.into()));
        }
        let (main, vertex) = dialect::companions(file, vertex, context);
        let (main, vertex) = (Raw::new(&main), vertex.as_ref().map(Raw::new));
        let dialect = context.keep(dialect::detect(&main, vertex.as_ref()))?;
        let hints = context.keep(dialect.header(main.file))?;
        let mut program = Self { file: main.file.clone(), dialect, stages: Vec::new(), hints };
        let mut is_valid = true;
        for raw in vertex.into_iter().chain([main]) {
            let hint =
                Some(stage_hint(&raw.file.path)).filter(|_| raw.file.origin == FileOrigin::Disk);
            let parts = match hint {
                Some(StageHint::Stage(kind)) => vec![(Some(kind), None)],
                _ => dialect::conditional_stages(&raw, &context.options.defines),
            };
            for (kind, define) in parts {
                let (files, mut macros) = (dialect.files(raw.file, context), dialect.macros(&raw));
                program.hints.host.stage_defines.extend(kind.zip(define));
                macros.extend(define.map(|name| format!("{name} 1")));
                let text = preprocess::run_glsl(&files, &macros, dialect.host_call(), context)?;
                is_valid &= program.add_text(text, kind, context).is_some();
            }
            if matches!(hint, Some(StageHint::Stage(_)))
                && is_valid
                && program.stages.iter().any(GlslStage::is_library)
            {
                let error = Diagnostic::error(&raw.file.span(0..0), "this stage has no `main`");
                return context.keep(Err(error.help("name a file of declarations `.glsl`").into()));
            }
        }
        if !is_valid {
            return None;
        }
        program.stages.sort_by_key(|stage| stage.kind);
        if let [fragment] = &program.stages[..]
            && fragment.kind == Stage::Fragment
            && dialect.is_opengl()
            && !fragment.is_library()
        {
            let code = full_screen_vertex(fragment, &mut program.hints);
            let (source, tokens) = (&fragment.source, syntax::lex_supplied(&code));
            let text = StageText {
                kind: Stage::Vertex,
                source,
                tokens,
                comments: Vec::new(),
                expanded_call: None,
            };
            let stage = program.stage(&text, context)?;
            program.stages.insert(0, stage);
        }
        Some(program)
    }

    fn add_text(
        &mut self,
        text: Preprocessed,
        kind: Option<Stage>,
        context: &mut Context<'_>,
    ) -> Option<()> {
        context.keep(dialect::read_pragmas(&text.pragmas, &mut self.hints))?;
        let source = Rc::new(text.code);
        let (tokens, comments) = syntax::lex(&source.text, 0..source.text.len());
        self.dialect.read_code(&tokens, &mut self.hints);
        let usual = || match kind {
            Some(kind) => kind,
            None if has_word(&tokens, "gl_Position") => Stage::Vertex,
            None if has_word(&tokens, "local_size_x") || has_word(&tokens, "local_size_x_id") => {
                Stage::Compute
            }
            None => Stage::Fragment,
        };
        let mut is_valid = true;
        for (kind, ranges) in
            context.keep(dialect::stages(&text.pragmas, usual, source.text.len()))?
        {
            let expanded_call = text.expanded_call.as_deref();
            let mut own = StageText {
                kind,
                source: &source,
                tokens: Vec::new(),
                comments: Vec::new(),
                expanded_call,
            };
            for range in ranges {
                let [first, last] = [range.start, range.end]
                    .map(|at| tokens.partition_point(|it| it.range.start < at));
                own.tokens.extend_from_slice(&tokens[first..last]);
                own.comments
                    .extend(comments.iter().filter(|it| range.contains(&it.start)).cloned());
            }
            let stage = self.stage(&own, context);
            is_valid &= stage.is_some();
            self.stages.extend(stage);
        }
        is_valid.then_some(())
    }

    fn stage(&self, text: &StageText<'_>, context: &mut Context<'_>) -> Option<GlslStage> {
        let StageText { kind, source, .. } = *text;
        let own = parse(&text.tokens, source, context)?;
        let declared = own.iter().flat_map(Item::names).collect();
        let main = self.dialect.main(kind, &declared, text.expanded_call, &self.file);
        let main = syntax::lex_supplied(&main);
        let supplies = self.hints.supplies_for(kind, &declared, text.tokens.iter().chain(&main));
        let mut items = parse(&syntax::lex_supplied(&supplies), source, context)?;
        items.extend(own.into_iter().chain(parse(&main, source, context)?));

        let input =
            check::Input { source, stage: kind, comments: &text.comments, values: &context.values };
        let module = check(&items, input, &mut context.diagnostics)?;
        let comments = Comments::read(source, &text.comments, &module, &mut context.diagnostics);
        Some(GlslStage { kind, dialect: self.dialect, source: source.clone(), module, comments })
    }
}

fn parse<'a>(
    tokens: &[Token<'a>],
    source: &MappedText,
    context: &mut Context<'_>,
) -> Option<Vec<Item<'a>>> {
    let placed =
        |SyntaxError { range, message }| Diagnostic::error(&source.locate(range.range()), message);
    Parser::new(tokens)
        .shader()
        .map_err(|errors| context.diagnostics.extend(errors.into_iter().map(placed)))
        .ok()
}
