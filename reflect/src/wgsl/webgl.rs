//! WebGL2 refuses a uniform whose type is not a multiple of 16 bytes.
//!
//! Such a variable is put into a struct of its own that has the padding. Padding its type instead
//! would move offsets wherever else that type is used.

use std::{collections::HashMap, fmt::Write as _};

use naga::{AddressSpace, TypeInner};

use super::{
    item::WgslItemKind,
    scope::{Use, uses},
    syntax::Syntax,
};
use crate::{
    diagnostic::Fallible,
    ir,
    lexer::{Kind, Lexer},
    model::{BufferKind, Resource, Shader},
    source::MappedText,
};

const UNIFORM_MULTIPLE: u32 = 16;

pub(crate) fn pad_uniforms(shader: &mut Shader) -> Fallible<()> {
    for binding in shader.bindings.iter_mut().filter(|binding| binding.count.is_none()) {
        if let Resource::Buffer { kind: BufferKind::Uniform, min_size, .. } = &mut binding.resource
        {
            *min_size = min_size.next_multiple_of(UNIFORM_MULTIPLE);
        }
    }
    // Code that does not parse has been reported.
    let Ok(module) = ir::parse_wgsl(&shader.code) else { return Ok(()) };
    let sizes = padded_sizes(&module);
    if sizes.is_empty() {
        return Ok(());
    }
    let text = &shader.code;
    let mut source = MappedText::new(&shader.file);
    source.substitute(text, shader.file.span(0..0));
    let all: Vec<_> = Lexer::new(text).filter(|token| token.kind != Kind::Comment).collect();
    let (mut edits, mut wrappers) = (Vec::new(), String::new());
    for item in &Syntax::scan(&source)?.items {
        let from = |start: usize| all.partition_point(|token| token.start < start);
        let tokens = &all[from(item.head.start)..from(item.range().end)];
        let name = &text[item.name.clone()];
        if item.kind == WgslItemKind::Function {
            let globals = uses(text, tokens, Some(item)).into_iter().filter(|(word, role)| {
                *role == Use::Global && sizes.contains_key(&text[word.clone()])
            });
            edits.extend(globals.map(|(word, _)| (word.end..word.end, ".value".to_owned())));
        } else if let Some(size) = sizes.get(name)
            && let [_colon, first, .., _semicolon] = all[from(item.name.end)..from(item.head.end)]
        {
            let ty = first.start..tokens[tokens.len() - 2].end;
            let mut wrapper = format!("{name}_padded");
            while text.contains(&wrapper) || wrappers.contains(&wrapper) {
                wrapper.push('_');
            }
            let _ = writeln!(
                wrappers,
                "struct {wrapper} {{ @size({size}) value: {} }}",
                &text[ty.clone()]
            );
            edits.push((ty, wrapper));
        }
    }
    let (mut padded, mut copied) = (String::new(), 0);
    for (range, replacement) in &edits {
        padded.extend([&text[copied..range.start], replacement]);
        copied = range.end;
    }
    shader.code = format!("{padded}{}\n{wrappers}", &text[copied..]);
    Ok(())
}

/// By name, the uniforms that need padding.
fn padded_sizes(module: &naga::Module) -> HashMap<&str, u32> {
    let uniforms =
        module.global_variables.iter().filter(|(_, it)| it.space == AddressSpace::Uniform);
    let sizes = uniforms.filter_map(|(_, variable)| match &module.types[variable.ty].inner {
        TypeInner::BindingArray { .. } => None,
        ty => Some((variable.name.as_deref()?, ty.try_size(module.to_ctx())?)),
    });
    let short = sizes.filter(|(_, size)| !size.is_multiple_of(UNIFORM_MULTIPLE));
    short.map(|(name, size)| (name, size.next_multiple_of(UNIFORM_MULTIPLE))).collect()
}
