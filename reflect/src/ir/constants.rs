//! Constants and overrides.

use std::collections::HashMap;

use naga::Handle;

use super::{
    Unit,
    evaluate::{Evaluated, evaluate, key},
    reader::Reader,
};
use crate::{
    model::{Constant, Override, TaggedType, Tunable, Type},
    outline::TaggedDefine,
    tuning::Subject,
};

/// Every constant that the host can spell, by its linked name.
pub(super) fn all(unit: &mut Unit<'_>) -> Vec<(String, Evaluated)> {
    let module = unit.module;
    let kept = module
        .constants
        .iter()
        .filter_map(|(_, it)| Some((it.name.clone()?, evaluate(module, it.ty, it.init)?)));
    kept.chain(std::mem::take(&mut unit.more_constants)).collect()
}

pub(super) fn by_source_name(
    unit: &Unit<'_>,
    constants: &[(String, Evaluated)],
) -> HashMap<String, Vec<f64>> {
    let source_name = |linked: &String| {
        unit.outline.get(linked).map_or(linked.clone(), |declaration| declaration.name.clone())
    };
    let by_source = constants.iter().map(|(linked, it)| (source_name(linked), it.floats()));
    // Where modules share a name, the linker has put the linked one into their tags.
    by_source.chain(constants.iter().map(|(linked, it)| (linked.clone(), it.floats()))).collect()
}

impl Reader<'_> {
    pub(super) fn constant(&mut self, linked_name: &str, evaluated: Evaluated) -> Constant {
        let declaration = self.declaration(Some(linked_name), naga::Span::UNDEFINED);
        let mut kept = self.unit.module.constants.iter();
        let is_abstract = !declaration.annotation.tags.is_empty()
            && kept.all(|(_, constant)| constant.name.as_deref() != Some(linked_name));
        self.tagged_constant(&declaration, &evaluated.ty, Some(evaluated.floats()), is_abstract);
        Constant { item: declaration.item(), ty: evaluated.ty, numbers: evaluated.numbers }
    }

    pub(super) fn pipeline_constant(&mut self, handle: Handle<naga::Override>) -> Option<Override> {
        let module = self.unit.module;
        let declared = &module.overrides[handle];
        let key = key(declared)?;
        let ty = self.model_type(declared.ty)?;
        let declaration =
            self.declaration(declared.name.as_deref(), module.overrides.get_span(handle));
        let initial = declared.init.and_then(|init| evaluate(module, declared.ty, init));
        Some(Override {
            item: declaration.item(),
            key,
            value: self.tagged_constant(&declaration, &ty, initial.map(|it| it.floats()), false),
            has_initializer: declared.init.is_some(),
        })
    }

    pub(super) fn define(&mut self, define: &TaggedDefine) {
        let ty = Type::Scalar(define.scalar);
        self.tagged_constant(&define.declaration, &ty, Some(vec![define.number]), true);
    }

    fn tagged_constant(
        &mut self,
        declaration: &crate::outline::Declaration,
        ty: &Type,
        initial: Option<Vec<f64>>,
        is_abstract: bool,
    ) -> TaggedType {
        if declaration.annotation.tags.is_empty() {
            return TaggedType::plain(ty.clone());
        }
        let tuning = self.checker.check(
            declaration,
            Subject::Constant(ty, initial.as_deref()),
            &self.structs,
        );
        let item = declaration.item();
        let descriptor = self.describe(&item, Some(ty), &tuning, false, false);
        if !self.descriptors[descriptor].controls.is_empty() {
            let ty = ty.clone();
            self.tunables.push(Tunable {
                item,
                ty,
                descriptor,
                has_given_value: false,
                is_abstract,
            });
        }
        tuning.value(ty.clone())
    }
}
