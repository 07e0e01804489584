//! What the hosts of plain OpenGL shaders, such as glslViewer, do by custom.

use super::hints::Hints;
use crate::{glsl::syntax::Token, model::HostValue};

/// The names that are declared as 2D samplers.
pub(super) fn textures<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
    tokens.windows(2).filter(|it| it[0].is("sampler2D")).map(|it| it[1].text)
}

/// `u_tex0Resolution` is the size of `u_tex0`.
pub(super) fn supply_sizes(tokens: &[Token<'_>], hints: &mut Hints) {
    for texture in textures(tokens).filter(|name| name.starts_with("u_")) {
        hints.usually_fill(
            &format!("{texture}Resolution"),
            HostValue::Size(vec![texture.to_owned()]),
        );
    }
}
