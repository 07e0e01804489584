//! The text of a GLSL stage, for a renderer that compiles GLSL itself.

use tweakgen_reflect::{
    FileOrigin, Options, SourceFile, is_shader,
    model::{Binding, BufferKind, DefineValue, Resource, Shader, Stage, Type},
};

/// The stage's file as written, plus the defines and block layouts that the generated structs
/// assume. `None` unless the stage has a GLSL file.
pub(super) fn source(shader: &Shader, stage: Stage, options: &Options) -> Option<String> {
    let own_define = shader.host.stage_defines.get(&stage);
    let file = match &shader.vertex_file {
        _ if own_define.is_some() => &shader.file,
        Some(vertex) if stage == Stage::Vertex => vertex,
        // The translation has supplied this vertex stage.
        None if stage == Stage::Vertex && shader.entry_points.len() > 1 => return None,
        _ => &shader.file,
    };
    if !is_glsl(file) {
        return None;
    }
    let text = &file.text;
    let (after_version, after_extensions) = header_ends(text);
    let (mut defines, layouts) = (defines(shader, options), default_layouts(shader, text));
    defines.extend(own_define.map(|name| format!("#define {name} 1\n")));
    let extensions = &text[after_version..after_extensions];
    Some(
        [&text[..after_version], &defines, extensions, &layouts, &text[after_extensions..]]
            .concat(),
    )
}

/// The name by which OpenGL finds a binding, if the binding is a block in the GLSL.
pub(super) fn block_name<'a>(shader: &'a Shader, binding: &Binding) -> Option<&'a str> {
    let Resource::Buffer { contents, .. } = &binding.resource else { return None };
    let Type::Struct(id) = contents.value.ty else { return None };
    let block = &shader.structs[id.0].item;
    // The struct that gathers loose uniforms is written nowhere.
    let is_written = block.site.file.text.get(block.site.range.clone()) == Some(&block.name);
    (is_glsl(&shader.file) && is_written).then_some(&block.name)
}

fn is_glsl(file: &SourceFile) -> bool {
    let has = |known| file.path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known));
    file.origin == FileOrigin::Disk && is_shader(&file.path) && !has("wgsl") && !has("wesl")
}

/// The defines of the configuration and of the variant.
fn defines(shader: &Shader, options: &Options) -> String {
    let mut defines = options.defines.clone();
    for (define, value) in shader.defines() {
        match value {
            DefineValue::Flag(false) => defines.remove(&define.name),
            DefineValue::Flag(true) => defines.insert(define.name.clone(), String::new()),
            DefineValue::Text(text) => defines.insert(define.name.clone(), text.clone()),
        };
    }
    let line = |(name, value): (&String, &String)| {
        format!("#define {name} {}\n", if value.is_empty() { "1" } else { value })
    };
    defines.iter().map(line).collect()
}

/// Without these, OpenGL leaves the offsets of a block that names no layout to the driver.
fn default_layouts(shader: &Shader, text: &str) -> String {
    let mut layouts = String::new();
    for binding in &shader.bindings {
        let layout = match binding.resource {
            Resource::Buffer { kind: BufferKind::Uniform, .. } => "layout(std140) uniform;\n",
            _ => "layout(std430) buffer;\n",
        };
        // A stage without the block may have a version that refuses the layout.
        let may_be_here = |name| text.contains(name) || text.contains("#include");
        if block_name(shader, binding).is_some_and(may_be_here) && !layouts.contains(layout) {
            layouts += layout;
        }
    }
    layouts
}

/// The end of the `#version` line, and the first place after all `#extension`s outside any `#if`.
fn header_ends(text: &str) -> (usize, usize) {
    let (mut after_version, mut after_extensions) = (0, 0);
    let (mut end, mut depth, mut is_in_header) = (0, 0, false);
    for line in text.split_inclusive('\n') {
        end += line.len();
        let Some(directive) = line.trim_start().strip_prefix('#') else { continue };
        match directive.trim_start().split(|c: char| !c.is_alphabetic()).next() {
            Some("version") if after_version == 0 => (after_version, is_in_header) = (end, true),
            Some("extension") => is_in_header = true,
            Some("if" | "ifdef" | "ifndef") => depth += 1,
            Some("endif") => depth -= 1,
            _ => {}
        }
        if is_in_header && depth == 0 {
            (after_extensions, is_in_header) = (end, false);
        }
    }
    (after_version, after_extensions.max(after_version))
}
