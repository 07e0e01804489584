//! Finds a shader's `@variants`, which must be known before its imports are resolved.

use std::sync::Arc;

use tweakgen_schema::path::canonical;

use crate::{
    Diagnostic, SourceFile,
    annotation::{self, Tag, TagKind, TagValue},
    context::Context,
    diagnostic::Fallible,
    language::Language,
    lexer::{Kind, Lexer},
    limits,
    model::{DefineValue, VariantDefine},
    source::MappedText,
};

/// The defines from `@variants` in a shader's own files, overruled by the defines in the options.
pub(super) fn defines(
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Option<Vec<VariantDefine>> {
    let files: Vec<_> = context.vertex_stage.iter().chain([file]).collect();
    let gathered = gather(&files, context);
    context.keep(gathered)
}

fn gather(files: &[&Arc<SourceFile>], context: &Context<'_>) -> Fallible<Vec<VariantDefine>> {
    let mut defines: Vec<VariantDefine> = Vec::new();
    let mut site = files[0].span(0..0);
    for file in files {
        for tag in tags(file)? {
            for define in read(&tag)? {
                match defines.iter().find(|known| known.name == define.name) {
                    None => defines.push(define),
                    Some(known) if *known == define => {}
                    Some(_) => {
                        let reason = format!("`{}` is given twice", define.name);
                        return Err(tag.error(reason, "list all of its values in one place"));
                    }
                }
            }
            site = tag.site;
        }
    }
    let configured = context.options.variants.iter().filter(|(path, _)| {
        let is_it = |file: &&Arc<SourceFile>| {
            file.path == **path
                || canonical(path).is_ok_and(|it| canonical(&file.path).ok() == Some(it))
        };
        files.iter().any(is_it)
    });
    for define in configured.flat_map(|(_, defines)| defines) {
        define
            .check()
            .map_err(|reason| Diagnostic::error(&site, format!("`variants`: {reason}")))?;
        match defines.iter_mut().find(|known| known.name == define.name) {
            Some(known) => known.clone_from(define),
            None => defines.push(define.clone()),
        }
    }
    let count = defines.iter().map(|it| it.values.len()).fold(1, usize::saturating_mul);
    if count > limits::VARIANTS {
        let count = if count == usize::MAX { "too many".to_owned() } else { count.to_string() };
        let message =
            format!("`@variants` has {count} combinations; the limit is {}", limits::VARIANTS);
        let help = "make some of the names `override`s, which take no variant";
        return Err(Diagnostic::error(&site, message).help(help).into());
    }
    Ok(defines)
}

fn tags(file: &Arc<SourceFile>) -> Fallible<Vec<Tag>> {
    if !file.text.contains("@variants") {
        return Ok(Vec::new());
    }
    let is_glsl = Language::of_file(file) == Some(Language::Glsl);
    let (mut comments, mut nested, mut depth) = (Vec::new(), Vec::new(), 0);
    for token in if is_glsl { Lexer::glsl(&file.text) } else { Lexer::new(&file.text) } {
        // Branches of a condition may each open one brace, so only a first column is certain.
        let starts_line = file.text[..token.start].ends_with('\n');
        match token.kind {
            Kind::Comment if depth > 0 && !starts_line => {
                comments.push(token.range());
                nested.push(token.range());
            }
            Kind::Comment => comments.push(token.range()),
            Kind::Mark(b'{') => depth += 1,
            Kind::Mark(b'}') if starts_line => depth = 0,
            Kind::Mark(b'}') => depth -= 1,
            _ => {}
        }
    }
    // Other tags are attached to nothing here. They are reported when the shader is read.
    let (tags, errors) = annotation::file_tags(&MappedText::of(file), &comments, TagKind::Variants);
    if let Some(error) = errors.into_iter().next() {
        return Err(error.into());
    }
    let is_nested = |tag: &&Tag| nested.iter().any(|it| it.contains(&tag.site.range.start));
    match tags.iter().find(is_nested) {
        Some(tag) => Err(tag.error("it stands inside braces", "move it to the top of the file")),
        None => Ok(tags),
    }
}

fn read(tag: &Tag) -> Fallible<Vec<VariantDefine>> {
    let TagValue::Map(entries) = tag.required()? else {
        return Err(tag.bad_value("expected names with their values, in braces"));
    };
    let define = |(name, listed): &(String, TagValue)| {
        let values = listed.elements().iter().map(|value| match value {
            TagValue::Bool(is_on) => Ok(DefineValue::Flag(*is_on)),
            TagValue::Text(text) | TagValue::Name(text) if !text.trim().is_empty() => {
                Ok(DefineValue::parse(text))
            }
            _ => Err(tag.bad_value(format!(
                "a value of `{name}` must be `true`, `false`, a number, a word or quoted text"
            ))),
        });
        let define = VariantDefine { name: name.clone(), values: values.collect::<Fallible<_>>()? };
        define.check().map_err(|reason| tag.bad_value(reason))?;
        Ok(define)
    };
    entries.iter().map(define).collect()
}
