//! The vertex stage that OpenGL's hosts give a fragment shader.

use super::{
    declarations::GlslItem,
    dialect::{FULL_SCREEN, Hints},
    qualifiers::Storage,
    stage::GlslStage,
    tokens::{Token, Tokens as _, unwritten},
    types::Type,
};

/// A vertex stage that covers the target with one triangle. It gives each 2-vector that `fragment`
/// reads the place in the picture, from 0 at the bottom left to 1.
pub(super) fn full_screen_vertex(fragment: &GlslStage, hints: &mut Hints) -> Vec<Token> {
    let (mut declarations, mut stores, mut guessed) = (String::new(), String::new(), Vec::new());
    for item in &fragment.items {
        if let GlslItem::Block(block) = item
            && block.qualifiers.storage == Storage::In
        {
            let members: String =
                block.body.members.iter().map(|it| it.ty.declare(&it.name.text) + ";").collect();
            let instance =
                block.instance.as_ref().map_or(String::new(), |it| it.declarator[1..].spelling());
            declarations += &format!("out {} {{ {members} }} {instance};", block.body.name.text);
            hints.notes.push(format!(
                "with no vertex stage of its own, the shader gets zeros for `{}`",
                block.body.name.text
            ));
        }
        let GlslItem::Variable(input) = item else { continue };
        let name = &input.name.text;
        if input.qualifiers.storage != Storage::In
            || name.starts_with("gl_")
            || !fragment.uses(name)
        {
            continue;
        }
        let location = input
            .qualifiers
            .value("location")
            .map_or(String::new(), |location| format!("layout(location = {location})"));
        declarations += &format!("{location} out {};", input.ty.declare(name));
        if let Type::Numbers { rows, columns: 1, .. } = input.ty {
            stores += &format!(
                "{name} = {}({});",
                input.ty.name(),
                ["0", "tg_uv", "tg_uv, 0", "tg_uv, 0, 1"][rows as usize - 1]
            );
        }
        if !input.name.origin.is_empty() {
            guessed.push(format!("`{name}`"));
        }
    }
    if !guessed.is_empty() {
        hints.notes.push(format!(
            "with no vertex stage of its own, the shader gets the place in the picture for {}",
            guessed.join(", ")
        ));
    }
    unwritten(&format!("{declarations} void main() {{ {FULL_SCREEN} {stores} }}"))
}
