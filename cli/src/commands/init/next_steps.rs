//! The lines that are left for the user to add.

use tweakgen_build::__cli::{Job, Named};
use tweakgen_reflect::model::{BufferKind, Resource, Type};

use super::{
    bevy,
    runtime::{Host, Runtime},
    shaders::module_path,
    versions::Dependencies,
};
use crate::report::QUIET;

/// Each piece of code, with the place where it goes.
type Steps = Vec<(&'static str, String)>;

pub fn lines(job: &Job, runtime: Option<&Runtime>, dependencies: &Dependencies) -> String {
    let ty = job
        .shaders
        .iter()
        .find_map(uniform_type)
        .unwrap_or("shaders::YOUR_SHADER::YourStruct".to_owned());
    let mut steps = match runtime {
        Some(Runtime::Data) => for_data(&ty),
        Some(Runtime::Bevy(_)) => for_bevy(job),
        // The overlay is ready for winit, but the package has no window yet.
        Some(Runtime::Wgpu(it))
            if it.host == Host::Winit && dependencies.series("winit").is_none() =>
        {
            for_wgpu(&ty, Host::None)
        }
        Some(Runtime::Wgpu(versions)) => for_wgpu(&ty, versions.host),
        None => for_wgpu(&ty, Host::None),
    };
    if job.shaders.iter().any(|named| named.shader.file.text.contains("__DEBUG")) {
        let code = "tweakgen_build::Builder::new().define(\"__DEBUG\", cfg!(debug_assertions)).generate();";
        steps.push(("as the call in the build script, for `__DEBUG`", code.to_owned()));
    }
    let steps: Vec<_> =
        steps.iter().map(|(when, code)| format!("{QUIET}// {when}{QUIET:#}\n{code}")).collect();
    steps.join("\n\n")
}

fn for_data(ty: &str) -> Steps {
    let top =
        "mod shaders { tweakgen_core::include_generated!(); }\nuse tweakgen_core::ShaderData as _;";
    vec![
        ("at the top of the crate", top.to_owned()),
        ("once", format!("let mut params = {ty}::default();")),
        (
            "each frame, before you submit",
            "queue.write_buffer(&buffer, 0, &params.to_bytes());".to_owned(),
        ),
    ]
}

fn for_bevy(job: &Job) -> Steps {
    let mut steps = vec![
        ("at the top of the crate", "mod shaders { tweakgen::include_generated!(); }".to_owned()),
        ("after Bevy's own plugins", "app.add_plugins(shaders::plugin);".to_owned()),
    ];
    steps.extend(bevy::first_use(job).map(|code| ("in a system that spawns an entity", code)));
    steps
}

fn for_wgpu(ty: &str, host: Host) -> Steps {
    let overlay = |create: &str| {
        format!(
            "\nlet mut overlay = tweakgen::Overlay::{create}&device, &queue, format);\
                 \noverlay.panel_mut().persist(\".tweakgen\");"
        )
    };
    let draw = "overlay.draw(&mut encoder, &view, &mut params);\n";
    let (create, on_event, show) = match host {
        Host::Egui => (
            "\nlet mut panel = tweakgen::Panel::new();\npanel.persist(\".tweakgen\");".to_owned(),
            None,
            "panel.show(ctx, &mut params);\n",
        ),
        Host::Winit => (
            overlay("new(window.clone(), "),
            Some(("for each window event", "if overlay.on_event(&event) { return; }")),
            draw,
        ),
        Host::Other => (
            overlay("without_winit("),
            Some((
                "for each input, as a `tweakgen::egui::Event`",
                "if overlay.on_input(event) { return; }",
            )),
            draw,
        ),
        Host::None => (
            String::new(),
            None,
            "// With no window for a panel, tune with `cargo tweakgen preview FILE`.\n",
        ),
    };
    let mut steps = vec![
        ("at the top of the crate", "mod shaders { tweakgen::include_generated!(); }".to_owned()),
        ("once", format!("let mut params = tweakgen::Uniform::<{ty}>::new(&device);{create}")),
    ];
    steps.extend(on_event.map(|(when, code)| (when, code.to_owned())));
    steps.push(("each frame, before you submit", format!("{show}params.upload(&queue);")));
    steps
}

/// The path of a uniform struct with controls, where generated code spells it as the shader does.
fn uniform_type(named: &Named) -> Option<String> {
    let (module, shader) = (module_path(named)?, &named.shader);
    shader.bindings.iter().find_map(|binding| {
        let Resource::Buffer { kind: BufferKind::Uniform, contents, .. } = &binding.resource else {
            return None;
        };
        let Type::Struct(id) = contents.value.ty else { return None };
        let name = &shader.structs[id.0].item.name;
        let is_plain = name.starts_with(char::is_uppercase) && !name.contains('_');
        (is_plain && !shader.descriptors[contents.descriptor].controls.is_empty())
            .then(|| format!("{module}::{name}"))
    })
}
