//! include-wgsl-oil's `@export struct`, which asks for a Rust type even where no buffer holds it.

use std::ops::Range;

use crate::{
    lexer::{Kind, Lexer},
    model::{Shader, Struct, StructId},
    outline::Outline,
};

pub(super) struct Export {
    /// What WGSL must not see.
    pub attribute: Range<usize>,
    name: String,
}

pub(super) fn find(text: &str) -> Vec<Export> {
    if !text.contains("@export") {
        return Vec::new();
    }
    let tokens: Vec<_> = Lexer::new(text).filter(|token| token.kind != Kind::Comment).collect();
    (tokens.array_windows())
        .filter(|words| matches!(words.map(|it| it.text(text)), ["@", "export", "struct", _]))
        .map(|[mark, _, keyword, name]| Export {
            attribute: mark.start..keyword.start,
            name: name.text(text).to_owned(),
        })
        .collect()
}

/// Treats each exported struct as if a buffer held it, unless it is a stage's input or output, or
/// has a `bool`, which no buffer can hold.
pub(super) fn mark(exports: &[Export], outline: &Outline, shader: &mut Shader) {
    let inner_structs = |outer: &Struct| -> Vec<_> {
        outer.members.iter().filter_map(|member| member.value.ty.leaf_struct()).collect()
    };
    for declaration in exports.iter().filter_map(|export| outline.get(&export.name)) {
        let exported = shader.structs.iter().position(|it| it.item.site == declaration.site);
        let (mut held, mut pending) = (Vec::new(), Vec::from_iter(exported));
        while let Some(index) = pending.pop() {
            held.push(index);
            pending.extend(inner_structs(&shader.structs[index]).iter().map(|id| id.0));
        }
        let fits_a_buffer =
            held.iter().flat_map(|&index| &shader.structs[index].members).all(|it| {
                it.location.is_none() && it.value.ty.scalar() != Some(tweakgen_schema::Scalar::Bool)
            });
        if fits_a_buffer {
            for index in held {
                shader.structs[index].in_buffer = true;
            }
            shader.exported_structs.extend(exported.map(StructId));
        }
    }
}
