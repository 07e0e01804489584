//! Joins the parts that a shader uses.

use super::{
    expand,
    linker::{Linker, PartId},
};
use crate::{
    source::MappedText,
    wgsl::{
        link::names::{self, Draft},
        scope::Use,
    },
};

pub(super) fn draft(linker: &Linker<'_, '_>, awaits_defines: bool) -> Draft {
    let mut code = MappedText::new(&linker.loaded[0].module.file);
    let mut declarations = Vec::new();
    for &(index, position) in &linker.kept {
        linker.append(&mut code, (index, position));
        let part = &linker.loaded[index].module.parts[position];
        if let Some((name, mut declaration)) = part.declaration.clone() {
            names::visit_tag_names(&mut declaration, &mut |word| *word = linker.name(index, word));
            declarations.push((linker.name(index, &name), declaration));
        }
    }
    let file_tags = linker.loaded.iter().flat_map(|it| it.module.file_tags.clone()).collect();
    Draft { code, declarations, file_tags, awaits_defines }
}

impl Linker<'_, '_> {
    /// The linked name of what `word` means in the module `from`.
    fn name(&self, from: usize, word: &str) -> String {
        match self.meanings.get(&(from, word.to_owned())) {
            Some(&(0, _)) | None => expand::item_name(word).to_owned(),
            Some(&(index, _)) => names::marked(expand::item_name(word), index),
        }
    }

    fn append(&self, code: &mut MappedText, (index, position): PartId) {
        let module = &self.loaded[index].module;
        let (part, text) = (&module.parts[position], &module.text);
        let mut copied = part.range.start;
        for (range, role) in &part.uses {
            let word = &text.text[range.clone()];
            let replacement = match role {
                _ if range.start < copied => continue,
                Use::Global => self.name(index, word),
                // The preprocessor rewrites whatever has the name of an import.
                Use::Local | Use::Member if expand::item_name(word) != word => {
                    text.locate(range.clone()).text().to_owned()
                }
                // An imported entry point is a plain function.
                Use::Stage if index != 0 => String::new(),
                _ => continue,
            };
            if replacement != word {
                code.append(text, copied..range.start);
                code.substitute(&replacement, text.locate(range.clone()));
                copied = range.end;
            }
        }
        code.append(text, copied..part.range.end);
        code.text.push_str("\n\n");
    }
}
