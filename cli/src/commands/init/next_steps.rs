//! The lines that are left for the user to add.

use cargo_metadata::{Dependency, DependencyKind};
use tweakgen_build::__cli::{Job, Named};
use tweakgen_reflect::model::{BufferKind, Resource, Type};

use crate::report::QUIET;

pub fn lines(job: &Job, dependencies: &[Dependency]) -> String {
    let ty = job
        .shaders
        .iter()
        .find_map(uniform_type)
        .unwrap_or("shaders::YOUR_SHADER::YourStruct".to_owned());
    let uses = |name: &str| {
        dependencies.iter().any(|it| it.name == name && it.kind == DependencyKind::Normal)
    };
    let mut once = format!("let mut params = tweakgen::Uniform::<{ty}>::new(&device);");
    let (mut on_event, mut each_frame) = (None, "params.upload(&queue);".to_owned());
    if uses("egui") || uses("eframe") {
        once += "\nlet mut panel = tweakgen::Panel::new();\npanel.persist(\".tweakgen\");";
        each_frame.insert_str(0, "panel.show(ctx, &mut params);\n");
    } else if uses("winit") {
        once += "\nlet mut overlay = tweakgen::Overlay::new(window.clone(), &device, &queue, format);\
                 \noverlay.panel_mut().persist(\".tweakgen\");";
        on_event = Some("if overlay.on_event(&event) { return; }".to_owned());
        each_frame.insert_str(0, "overlay.draw(&mut encoder, &view, &mut params);\n");
    } else {
        each_frame += "\n\n// A panel needs egui or winit. Without them, tune with `cargo tweakgen preview FILE`.";
    }
    let mut steps = vec![
        ("at the top of the crate", "mod shaders { tweakgen::include_generated!(); }".to_owned()),
        ("once", once),
    ];
    steps.extend(on_event.map(|code| ("for each window event", code)));
    steps.push(("each frame, before you submit", each_frame));
    if job.shaders.iter().any(|named| named.shader.file.text.contains("__DEBUG")) {
        let code = "tweakgen_build::Builder::new().define(\"__DEBUG\", cfg!(debug_assertions)).generate();";
        steps.push(("as the call in the build script, for `__DEBUG`", code.to_owned()));
    }
    let steps: Vec<_> =
        steps.iter().map(|(when, code)| format!("{QUIET}// {when}{QUIET:#}\n{code}")).collect();
    steps.join("\n\n")
}

/// The path of a uniform struct with controls, where generated code spells it as the shader does.
fn uniform_type(Named { segments, shader }: &Named) -> Option<String> {
    let is_module = |name: &String| {
        syn::parse_str::<syn::Ident>(name).is_ok() && !name.contains(char::is_uppercase)
    };
    shader.bindings.iter().find_map(|binding| {
        let Resource::Buffer { kind: BufferKind::Uniform, contents, .. } = &binding.resource else {
            return None;
        };
        let Type::Struct(id) = contents.value.ty else { return None };
        let name = &shader.structs[id.0].item.name;
        let is_plain = name.starts_with(char::is_uppercase)
            && !name.contains('_')
            && segments.iter().all(is_module);
        (is_plain && !shader.descriptors[contents.descriptor].controls.is_empty())
            .then(|| format!("shaders::{}::{name}", segments.join("::")))
    })
}
