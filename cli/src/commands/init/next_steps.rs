//! The lines that are left for the user to add.

use tweakgen_build::__cli::{Job, Named};
use tweakgen_reflect::model::{BufferKind, Resource, Type};

use crate::report::QUIET;

pub fn lines(job: &Job, has_egui: bool) -> String {
    let ty = job
        .shaders
        .iter()
        .find_map(uniform_type)
        .unwrap_or("shaders::YOUR_SHADER::YourStruct".to_owned());
    let (create, each_frame) = match has_egui {
        true => ("let mut panel = tweakgen::Panel::new();", "panel.show(ctx, &mut params);"),
        false => (
            "let mut overlay = tweakgen::Overlay::new(window.clone(), &device, &queue, format);",
            "overlay.draw(&mut encoder, &view, &mut params);",
        ),
    };
    let panel = if has_egui { "panel" } else { "overlay.panel_mut()" };
    let mut steps = vec![
        ("at the top of the crate", "mod shaders { tweakgen::include_generated!(); }".to_owned()),
        (
            "once",
            format!(
                "let mut params = tweakgen::Uniform::<{ty}>::new(&device);\n{create}\n{panel}.persist(\".tweakgen\");"
            ),
        ),
        ("for each window event", "if overlay.on_event(&event) { return; }".to_owned()),
        ("each frame, before you submit", format!("{each_frame}\nparams.upload(&queue);")),
    ];
    if has_egui {
        steps.remove(2);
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
