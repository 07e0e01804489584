//! Bevy's `#import`. naga_oil preprocesses each file, and the declarations in use are joined as text.
//!
//! naga_oil's `Composer` is not used: it passes modules through naga's WGSL writer, which loses
//! comments, places, `@align` and constants without a type.

mod expand;
mod find;
mod linker;
mod module;
mod print;
mod respell;

use std::{
    collections::{BTreeSet, HashMap, VecDeque},
    sync::Arc,
};

use naga_oil::compose::{ShaderDefValue, get_preprocessor_data};

use self::{expand::LinkError, linker::Linker};
use super::linked::Linked;
use crate::{SourceFile, context::Context, panics::in_compiler};

#[cfg(feature = "bevy")]
pub(super) fn user_modules(
    root: &Arc<SourceFile>,
    context: &mut Context<'_>,
) -> Vec<super::user_module::UserModule> {
    super::user_module::follow((root.clone(), ""), |file, _| {
        let text = respell::for_naga_oil(&expand::masked(file), &context.options.defines);
        let (_, imports, _) = in_compiler("naga_oil", || get_preprocessor_data(&text));
        let mut found = Vec::new();
        for name in imports.iter().map(|it| &it.import) {
            if !name.starts_with("bevy_") {
                found.extend(find::module(name, &file.span(0..0), context).map(|it| (it, "")));
            }
        }
        found
    })
}

pub(super) fn link(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Linked> {
    let text = respell::for_naga_oil(&expand::masked(file), &context.options.defines);
    let (_, imports, own_defines) = in_compiler("naga_oil", || get_preprocessor_data(&text));
    // These include the imports under other defines. A search for Bevy's modules would be slow.
    let is_whole = context.selection.is_none();
    for import in imports.iter().filter(|_| is_whole) {
        let found = find::module(&import.import, &file.span(0..0), context);
        context.imports.extend(found.ok().filter(|found| !Arc::ptr_eq(found, file)));
    }
    let mut defines = context.options.defines.clone();
    defines.extend(own_defines.into_iter().map(|(name, value)| match value {
        ShaderDefValue::Bool(value) => (name, value.to_string()),
        ShaderDefValue::Int(value) => (name, value.to_string()),
        ShaderDefValue::UInt(value) => (name, value.to_string()),
    }));
    let mut linker = Linker {
        context,
        defines,
        loaded: Vec::new(),
        meanings: HashMap::new(),
        kept: BTreeSet::new(),
        pending: VecDeque::new(),
    };
    let is_library = find::import_path(file).is_some();
    let linked = match linker.gather(file) {
        Ok(()) => {
            let has_conditions = linker.loaded.iter().any(|it| it.module.file.text.contains("#if"));
            print::draft(&linker, is_library && has_conditions).finish()
        }
        Err(LinkError { mut diagnostic, is_conditional }) => {
            if is_library && is_conditional {
                super::downgrade_to_warning(file, &mut diagnostic);
            }
            Err(diagnostic)
        }
    };
    context.keep(linked)
}
