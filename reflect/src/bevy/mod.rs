//! Reads a shader as a material of Bevy.
//!
//! Bevy links and compiles the shader itself, under defines that only it knows. So only the variables
//! of the material's group are read here, with the types and the constants that they need.

mod conditions;
mod environment;
mod fields;
mod survey;
mod tag;

use std::sync::Arc;

pub use environment::{asset_folder, options_for_bevy};
use tweakgen_schema::path::with_slashes;

use self::{survey::Survey, tag::MaterialTag};
use crate::{
    Diagnostic, Severity, SourceFile,
    context::Context,
    diagnostic::Fallible,
    digest,
    language::Language,
    model::{Material, MaterialKind, Shader},
    variants,
};

/// `StandardMaterial` has the bindings below this.
const FIRST_EXTENSION_BINDING: u32 = 31;

/// `None` after an error, and for a shader that is no material.
pub(crate) fn read(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Shader> {
    if Language::of_file(file) == Some(Language::Glsl) {
        return None;
    }
    let tag = context.keep(tag::find(file))?;
    let survey = Survey::of(file, context);
    let kind = context.keep(kind_of(file, tag.as_ref(), &survey))?;
    let Some(kind) = kind else {
        context.diagnostics.extend(survey.idle_tags().filter(|_| tag.is_none()));
        return None;
    };
    let mut shader = declarations(file, &survey, kind, context)?;
    if let Some(mut reason) = fields::unsupported(&shader) {
        if tag.is_none() {
            reason.severity = Severity::Warning;
            reason.message += ", so no material is generated";
        }
        let help = "write this material by hand, and add `// @material: none` to the shader";
        context.diagnostics.push(reason.help(help));
        return None;
    }
    let material = material(&shader, kind, tag.as_ref(), &survey, context);
    shader.material = Some(context.keep(material)?);
    let options = context.options;
    let read_with = |flags: &[&str]| {
        let mut options = options.clone();
        options.defines.extend(flags.iter().map(|&flag| (flag.to_owned(), String::new())));
        declarations(file, &survey, kind, &mut Context::new(&options, context.loader))
    };
    let is_defined = |name: &str| options.defines.contains_key(name);
    let warning = conditions::unknown_defs(&shader, &survey, is_defined, read_with);
    context.diagnostics.extend(warning);
    Some(shader)
}

/// `None` for a shader that is no material.
fn kind_of(
    file: &Arc<SourceFile>,
    tag: Option<&MaterialTag>,
    survey: &Survey,
) -> Fallible<Option<MaterialKind>> {
    let unknown = || {
        Diagnostic::error(&file.span(0..0), "the imports do not tell what kind of material this is")
            .help("add `// @material: 3d`, `2d` or `ui`")
    };
    match (tag, survey.kind()) {
        (Some(tag), _) if tag.is_none => Ok(None),
        (Some(tag), imported) => Ok(Some(tag.kind.or(imported).ok_or_else(unknown)?)),
        (None, _) if !survey.has_stage("fragment") => Ok(None),
        (None, None) if survey.variables(None).is_empty() => Ok(None),
        (None, None) => Err(unknown().into()),
        (None, Some(kind)) => Ok((!survey.variables(Some(kind)).is_empty()).then_some(kind)),
    }
}

/// The shader with only the bindings of the material's group.
fn declarations(
    file: &Arc<SourceFile>,
    survey: &Survey,
    kind: MaterialKind,
    context: &mut Context<'_>,
) -> Option<Shader> {
    let mut options = context.options.clone();
    options.defines.insert(survey::GROUP_DEFINE.to_owned(), kind.group().to_string());
    // Bevy gets the text as it is.
    options.webgl = false;
    let selection = survey.variables(Some(kind));
    let mut inner = Context::new(&options, context.loader);
    inner.selection = Some(&selection);
    let shader = variants::read(file, &mut inner);
    context.diagnostics.append(&mut inner.diagnostics);
    context.imports.append(&mut inner.imports);
    let mut shader = shader.filter(|_| !context.has_errors())?;
    shader.for_each_variant(|variant| {
        variant.bindings.retain(|binding| binding.group == kind.group());
        variant.entry_points.clear();
        variant.overrides.clear();
        variant.immediates.clear();
    });
    Some(shader)
}

fn material(
    shader: &Shader,
    kind: MaterialKind,
    tag: Option<&MaterialTag>,
    survey: &Survey,
    context: &mut Context<'_>,
) -> Fallible<Material> {
    let kind = with_extensions(shader, kind, tag)?;
    let alpha = tag.map(|tag| tag.alpha_for(kind)).transpose()?.flatten();
    conditions::check_variants(shader, survey)?;
    let assets = asset_folder(&shader.file.path, &context.options.base);
    let asset_path = |file: &SourceFile| {
        let path = crate::normalize_path(&file.path);
        path.strip_prefix(&assets).ok().map(with_slashes)
    };
    let own = asset_path(&shader.file).unwrap_or_default();
    let mut files: Vec<_> = survey.files().cloned().collect();
    let mut vertex = survey.has_stage("vertex").then(|| own.clone());
    if let Some((tag, path)) = tag.and_then(|tag| Some((tag, tag.vertex.as_ref()?))) {
        let file = context.loader.load(&assets.join(path)).map_err(|reason| {
            tag.error(reason, "the path of `vertex` starts at the asset folder, as Bevy's do")
        })?;
        let survey = Survey::of(&file, context);
        if !survey.has_stage("vertex") {
            return Err(tag.error(format!("`{path}` has no `@vertex` function"), "add one"));
        }
        if let Some(stage) = declarations(&file, &survey, kind, context) {
            fields::check_stage(&stage, shader)?;
        }
        files.extend(survey.files().cloned());
        vertex = Some(path.clone());
    }
    let fragment = survey.has_stage("fragment").then_some(own);
    let is_deferred = kind == MaterialKind::Extension && survey.mentions("deferred_output");

    let fields::Fields { fields, uniform_size, descriptor, mut interface } = fields::of(shader)?;
    let defines = shader.variant_defines.iter();
    let defines: Vec<_> = defines
        .map(|it| (&it.name, it.values.iter().map(ToString::to_string).collect::<Vec<_>>()))
        .collect();
    interface.push(("`@variants`".to_owned(), digest(&defines)));
    interface.push(("`@material`".to_owned(), digest(&(kind, alpha))));
    interface.push(("the choice of stages".to_owned(), digest(&(&vertex, &fragment, is_deferred))));
    let files = files.iter().filter_map(|it| Some((asset_path(it)?, digest(&it.text)))).collect();
    Ok(Material {
        kind,
        alpha,
        fragment,
        vertex,
        is_deferred,
        fields,
        uniform_size,
        descriptor,
        interface,
        files,
    })
}

/// Unless the tag says otherwise, a 3D material that keeps clear of `StandardMaterial` extends it.
fn with_extensions(
    shader: &Shader,
    kind: MaterialKind,
    tag: Option<&MaterialTag>,
) -> Fallible<MaterialKind> {
    let lowest = shader.variants().flat_map(|it| &it.bindings).min_by_key(|it| it.binding);
    let Some(lowest) = lowest else { return Ok(kind) };
    let is_clear = lowest.binding >= FIRST_EXTENSION_BINDING;
    match (kind, tag.and_then(|tag| tag.kind)) {
        (MaterialKind::Mesh3d, None) if is_clear => Ok(MaterialKind::Extension),
        (MaterialKind::Extension, _) if !is_clear => {
            let message = format!("`StandardMaterial` has the binding {} too", lowest.binding);
            let help = "number the bindings of an extension from 100";
            Err(Diagnostic::error(&lowest.item.site, message).help(help).into())
        }
        _ => Ok(kind),
    }
}
