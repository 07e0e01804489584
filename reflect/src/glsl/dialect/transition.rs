//! gl-transitions: `transition(uv)` between the pictures `from` and `to`.

use std::sync::Arc;

use super::{super::syntax::Token, Hints, hints::Filling, input::Input};
use crate::SourceFile;

pub(super) const MAIN: &str =
    "in vec2 tg_place; out vec4 tg_color; void main() { tg_color = transition(tg_place); }";

pub(super) fn is_it(_: &str, tokens: &[Token<'_>]) -> bool {
    let defines = |name: &str| {
        tokens
            .windows(3)
            .any(|it| it[0].is_any(&["vec4", "void"]) && it[1].is(name) && it[2].is("("))
    };
    defines("transition")
        && !defines("main")
        && !tokens.windows(2).any(|it| it[0].is("void") && it[1].is("mainImage"))
}

pub(super) fn supply(file: &Arc<SourceFile>, hints: &mut Hints) {
    let site = file.span(0..0);
    hints.supply("progress", "uniform float progress;").is_always = true;
    hints.input("progress", Input { min: vec![0.0], max: vec![1.0], ..Input::default() }, &site);
    hints.host_uniforms(&[("vec2 target_resolution", Filling::Auto("resolution"))], &site);
    hints.supply("ratio", "float ratio = target_resolution.x / target_resolution.y;");
    for (picture, function) in [("from", "getFromColor"), ("to", "getToColor")] {
        hints.supply(picture, format!("uniform sampler2D {picture};")).is_always = true;
        hints.supply(
            function,
            format!("vec4 {function}(vec2 uv) {{ return texture({picture}, uv); }}"),
        );
    }
}
