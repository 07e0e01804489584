//! The vertex stage that OpenGL's hosts give a fragment shader.

use super::{
    dialect::{FULL_SCREEN, Hints},
    qualifiers::Storage,
    stage::GlslStage,
    typed::GlobalKind,
    types::{Numeric, Type},
};

/// A vertex stage that covers the target with one triangle. It gives each 2-vector that `fragment`
/// reads the place in the picture, from 0 at the bottom left to 1.
pub(super) fn full_screen_vertex(fragment: &GlslStage, hints: &mut Hints) -> String {
    let (mut declarations, mut stores, mut guessed) = (String::new(), String::new(), Vec::new());
    let inputs = fragment
        .module
        .globals
        .iter()
        .filter(|it| it.storage() == Storage::In && it.built_in().is_none());
    for global in inputs {
        let (input, name) = (&global.variable, &global.variable.name.text);
        let location = input.qualifiers.value("location");
        let layout = location.map(|it| format!("layout(location = {it})")).unwrap_or_default();
        if let Some(body) = global.block() {
            let members: String =
                body.members.iter().map(|it| format!("{} {};", it.ty, it.name.text)).collect();
            let instance = match global.kind {
                GlobalKind::Block { is_anonymous: true } => String::new(),
                _ => input.ty.to_string().replacen(&*body.name.text, name, 1),
            };
            declarations += &format!("{layout} out {} {{ {members} }} {instance};", body.name.text);
            hints.notes.push(format!(
                "with no vertex stage of its own, the shader gets zeros for `{}`",
                body.name.text
            ));
            continue;
        }
        if !global.is_used {
            continue;
        }
        declarations += &format!("{layout} out {} {name};", input.ty);
        if let Type::Numeric(Numeric { rows, columns: 1, .. }) = input.ty {
            let numbers = ["0", "tg_uv", "tg_uv, 0", "tg_uv, 0, 1"][rows as usize - 1];
            stores += &format!("{name} = {}({numbers});", input.ty);
        }
        if !input.name.range.is_empty() {
            guessed.push(format!("`{name}`"));
        }
    }
    if !guessed.is_empty() {
        hints.notes.push(format!(
            "with no vertex stage of its own, the shader gets the place in the picture for {}",
            guessed.join(", ")
        ));
    }
    format!("{declarations} void main() {{ {FULL_SCREEN} {stores} }}")
}
