//! Reflects the very WGSL that wgpu receives, under the names and the types of the source.

use tweakgen_schema::{Widget, color::ColorSpace};

use super::{
    attributes, compile::Compiled, join::join, naming::Naming, program::Program,
    resources::Resources, varyings::Varying,
};
use crate::{
    Diagnostic, SourceFile,
    context::Context,
    ir,
    model::{Convention, Shader},
    outline::Outline,
    source::MappedText,
};

/// The default of a texture's control has those of its wrap, its filter and its mipmaps.
const CLAMPED_WITHOUT_MIPMAPS: &[f64] = &[1.0, 0.0, 0.0];

pub(super) fn reflect(
    program: &Program,
    resources: &Resources,
    varyings: &[Vec<Varying>],
    compiled: &[Compiled],
    context: &mut Context<'_>,
) -> Option<Shader> {
    let stages: Vec<_> = compiled
        .iter()
        .zip(&program.stages)
        .map(|(compiled, stage)| (compiled.wgsl.as_str(), stage.kind.name()))
        .collect();
    let code = join(&stages);
    let mut source = MappedText::new(&program.file);
    source.substitute(&code, program.file.span(0..0));
    let mut module = context.keep(
        ir::parse_wgsl(&code).map_err(|error| untranslatable(&program.file, &code, &error)),
    )?;
    context.keep(ir::check_immediates(&module, &source))?;
    let validated = context.keep(
        ir::validate(&module)
            .map_err(|error| ir::explain(&error, &source, &Outline::default()).into()),
    )?;

    let mut naming = Naming::new(program);
    let named = naming.resources(resources).and_then(|()| naming.globals(&mut module, resources));
    context.keep(named)?;
    let more_constants = naming.constants(&mut module, compiled);
    attributes::name(&mut module, &mut naming.outline, program, &varyings[0]);
    context.diagnostics.extend(attributes::misplaced_tags(program));
    naming.outline.file_tags =
        program.stages.iter().flat_map(|stage| stage.comments.file_tags.clone()).collect();

    let is_opengl = program.dialect.is_opengl();
    let unit = ir::Unit {
        file: &program.file,
        source: &source,
        module: &module,
        validated: Some(&validated),
        outline: &naming.outline,
        more_constants,
        numeric_macros: std::mem::take(&mut context.numeric_macros),
        tagged_defines: std::mem::take(&mut context.tagged_defines),
        color_space: if is_opengl { ColorSpace::Srgb } else { ColorSpace::Linear },
        declared: Some(&naming.declared),
    };
    let mut shader = ir::reflect(unit, &mut context.diagnostics);
    shader.entry_points.retain(|_| !program.stages[0].is_library);
    shader.vertex_file.clone_from(&context.vertex_stage);
    let controls = shader.descriptors.iter_mut().flat_map(|it| it.controls.to_mut());
    for texture in
        controls.filter(|it| it.widget == Widget::Texture && program.dialect.filters_pictures())
    {
        texture.default = CLAMPED_WITHOUT_MIPMAPS.into();
    }
    shader.notes_for_preview.clone_from(&program.hints.notes);
    Some(Shader {
        code,
        convention: if is_opengl { Convention::OpenGl } else { Convention::WebGpu },
        ..shader
    })
}

/// WGSL refuses some of what GLSL leaves undefined, such as a constant divided by zero.
fn untranslatable(
    file: &std::sync::Arc<SourceFile>,
    code: &str,
    error: &naga::front::wgsl::ParseError,
) -> Box<Diagnostic> {
    let at = error.labels().find_map(|(span, _)| span.to_range()).map_or(0, |range| range.start);
    let line = code[code[..at].rfind('\n').map_or(0, |end| end + 1)..]
        .lines()
        .next()
        .unwrap_or_default()
        .trim();
    // naga's writer keeps a function's name, but for a suffix.
    let function = code[..at]
        .rsplit_once("\nfn ")
        .and_then(|(_, rest)| rest.split('(').next())
        .unwrap_or_default();
    let name = function
        .trim_start_matches("vertex_")
        .trim_start_matches("tg_")
        .trim_end_matches(|c: char| c == '_' || c.is_ascii_digit());
    let start = file
        .text
        .find(&format!(" {name}("))
        .filter(|_| !name.is_empty())
        .map_or(0, |space| space + 1);
    let error = Diagnostic::error(
        &file.span(start..start + name.len()),
        format!("WGSL cannot express this: {}", error.message()),
    );
    error.help(format!("it was translated to `{}`", &line[..line.floor_char_boundary(200)])).into()
}
