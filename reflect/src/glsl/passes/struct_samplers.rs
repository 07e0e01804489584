//! OpenGL lets a uniform's struct hold samplers. Here `material.diffuse` becomes the uniform `material_diffuse`.

use std::{collections::HashMap, rc::Rc};

use super::super::{
    tokens::{Token, Tokens as _, fill, replace},
    types::is_opaque,
};

/// The samplers that were taken out of a struct, each as its type and its name.
#[derive(Clone, Default)]
struct Taken {
    samplers: Vec<[Token; 2]>,
    has_other_members: bool,
}

/// Any other use of such a member is left for naga, which reports it as missing.
pub(super) fn without_samplers_in_structs(tokens: &[Token]) -> Vec<Token> {
    let mut structs: HashMap<Rc<str>, Taken> = HashMap::new();
    let mut uniforms: HashMap<Rc<str>, Taken> = HashMap::new();
    let joined = |uniform: &Token, member: &Token| {
        uniform.renamed(&format!("{}_{}", uniform.text, member.text))
    };
    replace(tokens, |index| match &tokens[index..] {
        [keyword, name, open, ..] if keyword.is("struct") && open.is("{") => {
            let close = tokens.closing(index + 2);
            let (mut taken, mut kept) = (Taken::default(), Vec::new());
            for member in tokens.get(index + 3..close)?.parts(";") {
                match member {
                    [ty, name] if is_opaque(&ty.text) => {
                        taken.samplers.push([ty.clone(), name.clone()])
                    }
                    _ => kept.extend(fill("$;", &[member], member.last()?)),
                }
            }
            if taken.samplers.is_empty() || !tokens.is_at(close + 1, ";") {
                return None;
            }
            taken.has_other_members = !kept.is_empty();
            structs.insert(name.text.clone(), taken);
            let rest = [&tokens[index..index + 3], &kept, &tokens[close..close + 2]].concat();
            Some((if kept.is_empty() { Vec::new() } else { rest }, close + 2))
        }
        [keyword, ty, name, end, ..] if keyword.is("uniform") && end.is(";") => {
            let taken = structs.get(&ty.text)?;
            uniforms.insert(name.text.clone(), taken.clone());
            let own = if taken.has_other_members { &tokens[index..index + 4] } else { &[] };
            let samplers = taken.samplers.iter().flat_map(|[ty, member]| {
                let declared = Token { origin: member.origin.clone(), ..joined(name, member) };
                fill("uniform $ $;", &[std::slice::from_ref(ty), &[declared]], member)
            });
            Some((own.iter().cloned().chain(samplers).collect(), index + 4))
        }
        [name, dot, member, ..] if dot.is(".") && tokens.is_name_at(index) => {
            let is_sampler =
                uniforms.get(&name.text)?.samplers.iter().any(|[_, it]| it.text == member.text);
            is_sampler.then(|| (vec![joined(name, member)], index + 3))
        }
        _ => None,
    })
}
