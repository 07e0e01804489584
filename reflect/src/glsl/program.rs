//! Reads the stages of a program: each is preprocessed and split into declarations.

use std::{ops::Range, rc::Rc, sync::Arc};

use super::{
    comments::Comments,
    declarations::{GlslItem, Reader},
    dialect::{self, Dialect, Hints},
    evaluate::Constants,
    guard, passes,
    stage::GlslStage,
    tokens::{self, Token, Tokens as _},
};
use crate::{
    Diagnostic, FileOrigin, SourceFile,
    context::Context,
    diagnostic::Fallible,
    language::glsl_files::{StageHint, stage_hint},
    lexer::{self, Lexer},
    limits,
    model::Stage,
    preprocess,
    source::MappedText,
};

pub(super) struct Program {
    pub file: Arc<SourceFile>,
    pub dialect: Dialect,
    /// A vertex stage comes first.
    pub stages: Vec<GlslStage>,
    pub hints: Hints,
}

impl Program {
    pub fn read(
        file: &Arc<SourceFile>,
        vertex: Option<&Arc<SourceFile>>,
        context: &mut Context<'_>,
    ) -> Option<Self> {
        if let StageHint::Unsupported(stage) = stage_hint(&file.path) {
            return context.keep(Err(Diagnostic::error(
                &file.span(0..0),
                format!("wgpu cannot run {stage}"),
            )
            .into()));
        }
        let (main, vertex) = dialect::companions(file, vertex, context);
        let dialect = context.keep(dialect::detect(&main, vertex.as_ref()))?;
        let hints = context.keep(dialect.header(&main.file))?;
        let mut program = Self { file: main.file.clone(), dialect, stages: Vec::new(), hints };
        for raw in vertex.into_iter().chain([main]) {
            let files = dialect.files(&raw.file, context);
            let text = preprocess::run_glsl(&files, &dialect.macros(&raw), context)?;
            let result = program.add_file(&raw.file, text, context);
            context.keep(result)?;
        }
        if let [fragment] = &program.stages[..]
            && fragment.kind == Stage::Fragment
            && dialect.is_opengl()
            && !fragment.is_library
        {
            let (source, tokens) = (
                fragment.source.clone(),
                super::full_screen::full_screen_vertex(fragment, &mut program.hints),
            );
            let stage = program.stage(Stage::Vertex, &source, tokens, Vec::new(), context);
            program.stages.insert(0, context.keep(stage)?);
        }
        Some(program)
    }

    fn add_file(
        &mut self,
        file: &Arc<SourceFile>,
        text: preprocess::Preprocessed,
        context: &mut Context<'_>,
    ) -> Fallible<()> {
        let source = Rc::new(text.code);
        // The limits count single marks, and must hold before each token gets a string of its own.
        let code = Lexer::glsl(&source.text).filter(|token| token.kind != lexer::Kind::Comment);
        crate::wgsl::check_tokens(&source, &code.collect::<Vec<_>>())?;
        dialect::read_pragmas(&text.pragmas, &mut self.hints)?;
        let (tokens, comments) = tokens::lex(&source.text);
        let kind = match stage_hint(&file.path) {
            StageHint::Stage(kind) if file.origin == FileOrigin::Disk => kind,
            _ if tokens.has("gl_Position") => Stage::Vertex,
            _ if tokens.has("local_size_x") => Stage::Compute,
            _ => Stage::Fragment,
        };
        for (kind, ranges) in dialect::stages(&text.pragmas, kind, source.text.len())? {
            let is_inside = |start: usize| ranges.iter().any(|range| range.contains(&start));
            let tokens =
                tokens.iter().filter(|token| is_inside(token.origin.start)).cloned().collect();
            let comments =
                comments.iter().filter(|comment| is_inside(comment.start)).cloned().collect();
            let stage = self.stage(kind, &source, tokens, comments, context)?;
            if stage.is_library
                && stage_hint(&file.path) != StageHint::Nothing
                && file.origin == FileOrigin::Disk
            {
                return Err(Diagnostic::error(&file.span(0..0), "this stage has no `main`")
                    .help("name a file of declarations `.glsl`")
                    .into());
            }
            self.stages.push(stage);
        }
        self.stages.sort_by_key(|stage| stage.kind);
        Ok(())
    }

    fn stage(
        &self,
        kind: Stage,
        source: &Rc<MappedText>,
        tokens: Vec<Token>,
        comments: Vec<Range<usize>>,
        context: &mut Context<'_>,
    ) -> Fallible<GlslStage> {
        passes::refuse_unsupported(&tokens, source)?;
        guard::check(&tokens, source)?;
        let tokens = self.dialect.complete(passes::tidy(&tokens), kind, &self.hints, &self.file);
        let tokens = passes::rename(tokens);
        let mut reader = Reader {
            source,
            stage: kind,
            values: &context.values,
            constants: Constants::default(),
            structs: Default::default(),
        };
        let items = reader.items(&tokens)?;
        for item in &items {
            if let GlslItem::Function(tokens) = item
                && tokens.len() > limits::FUNCTION_TOKENS
            {
                let message =
                    format!("a function may have at most {} tokens", limits::FUNCTION_TOKENS);
                return Err(
                    Diagnostic::error(&source.locate(tokens[1].origin.clone()), message).into()
                );
            }
        }
        let constants = reader.constants;
        let is_library = !items
            .iter()
            .any(|item| matches!(item, GlslItem::Function(tokens) if tokens[1].is("main")));
        let comments = Comments::read(source, comments, &items, &mut context.diagnostics);
        Ok(GlslStage {
            kind,
            dialect: self.dialect,
            source: source.clone(),
            items,
            constants,
            comments,
            is_library,
        })
    }
}
