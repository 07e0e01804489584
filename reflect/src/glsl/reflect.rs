//! Reflects the very WGSL that wgpu receives, under the names and the types of the source.

use std::ops::Range;

use tweakgen_schema::{Widget, color::ColorSpace};

use super::{
    attributes, constants,
    interface::{Resources, Varying},
    naming::Naming,
    program::Program,
    write::Written,
};
use crate::{
    Diagnostic,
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
    written: Written,
    context: &mut Context<'_>,
) -> Option<Shader> {
    let mut source = MappedText::new(&program.file);
    source.substitute(&written.code, program.file.span(0..0));
    let refused = |place: Option<Range<usize>>, reason: &str| {
        untranslatable(program, &written, place, reason)
    };
    let mut module = context.keep(ir::parse_wgsl(&written.code).map_err(|error| {
        refused(error.labels().find_map(|(span, _)| span.to_range()), error.message())
    }))?;
    context.keep(ir::check_immediates(&module, &source))?;
    let validated = context.keep(ir::validate(&module).map_err(|error| {
        let place = error.spans().filter_map(|(span, _)| span.to_range()).last();
        refused(place, &ir::explain(&error, &source, &Outline::default()).message)
    }))?;

    let mut naming = Naming::new(program);
    let named = naming.resources(resources).and_then(|()| naming.globals(&mut module, resources));
    context.keep(named)?;
    let more_constants = constants::read(program, &mut module, &mut naming.outline);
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
        is_material: false,
        declared: Some(&naming.declared),
    };
    let mut shader = ir::reflect(unit, &mut context.diagnostics);
    shader.entry_points.retain(|_| !program.stages[0].is_library());
    shader.vertex_file.clone_from(&context.vertex_stage);
    let controls = shader.descriptors.iter_mut().flat_map(|it| it.controls.to_mut());
    for texture in
        controls.filter(|it| it.widget == Widget::Texture && program.dialect.filters_pictures())
    {
        texture.default = CLAMPED_WITHOUT_MIPMAPS.into();
    }
    shader.notes_for_preview.clone_from(&program.hints.notes);
    shader.host.clone_from(&program.hints.host);
    Some(Shader {
        code: written.code,
        convention: if is_opengl { Convention::OpenGl } else { Convention::WebGpu },
        ..shader
    })
}

/// For valid GLSL that breaks a rule of WGSL's, such as a std430 uniform block with an array of floats.
fn untranslatable(
    program: &Program,
    written: &Written,
    place: Option<Range<usize>>,
    reason: &str,
) -> Box<Diagnostic> {
    let site =
        place.as_ref().and_then(|it| written.origin(it.start)).unwrap_or(program.file.span(0..0));
    let line = place.and_then(|place| {
        let start = written.code[..place.start].rfind('\n').map_or(0, |end| end + 1);
        written.code[start..].lines().next().map(str::trim)
    });
    let help = line
        .map(|line| format!("it was translated to `{}`", &line[..line.floor_char_boundary(200)]));
    Box::new(Diagnostic {
        help,
        ..Diagnostic::error(&site, format!("WGSL cannot express this: {reason}"))
    })
}
