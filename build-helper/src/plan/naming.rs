//! Which module defines each type, and what each module calls it.

use std::collections::{BTreeSet, HashMap};

use tweakgen_reflect::model::{Meaning, StructId, Type};

use super::{
    catalog::Form,
    ids::ModuleId,
    modules::{Module, TypeKey},
    structs::vertex_elements,
    tables::Plan,
};
use crate::rust::Case;

impl Plan<'_> {
    pub(super) fn name_types(&mut self) {
        let mut needs: Vec<_> = (0..self.modules.len())
            .map(|module| self.with_inner_types(self.direct_types(module)))
            .collect();
        let mut owners = HashMap::new();
        for (module, needed) in needs.iter().enumerate() {
            for id in needed {
                owners.entry(*id).or_insert(self.catalog.types[id.0].home.unwrap_or(module));
            }
        }
        // A file of declarations defines what others import from it, even if the file uses none of it.
        for (id, owner) in &owners {
            needs[*owner].insert(*id);
        }
        for (module, needed) in needs.into_iter().enumerate() {
            let needed = self.with_inner_types(needed);
            self.modules[module].names.owners = needed.iter().map(|id| (*id, owners[id])).collect();
            self.name_in_module(module, &needed);
            if self.modules[module].variants.len() > 1 {
                self.name_variants(module);
            }
        }
    }

    fn name_variants(&mut self, id: ModuleId) {
        let module = &mut self.modules[id];
        module.names.variant = module.scope.claim("Variant", Case::Pascal);
        for define in module.variants[0].variant_defines.iter().filter(|it| it.varies()) {
            let name = define.name.to_lowercase();
            let options = (!define.is_switch()).then(|| module.scope.claim(&name, Case::Pascal));
            module.names.variant_options.push(options);
        }
        for (position, own) in module.variant_modules.clone().into_iter().enumerate() {
            let module = &mut self.modules[id];
            let varying = module.variants[position].defines().filter(|(define, _)| define.varies());
            let words: Vec<_> =
                varying.map(|(define, value)| format!("{} {value}", define.name)).collect();
            let name = module.scope.claim(&words.join(" ").replace('-', "minus "), Case::Snake);
            self.modules[own].path = [&module.path[..], &[name]].concat();
        }
    }

    fn direct_types(&self, module: ModuleId) -> BTreeSet<StructId> {
        let slots = self.modules[module]
            .interface
            .groups
            .values()
            .flat_map(|&group| self.groups[group].slots.values());
        let mut types: BTreeSet<_> =
            slots.filter_map(|slot| slot.holds.as_ref()?.leaf_struct()).collect();
        if let Some(shader) = self.modules[module].shader {
            let own = &self.catalog.shaders[module];
            types.extend(shader.exported_structs.iter().map(|id| own.structs[id.0]));
            types.extend(
                own.bindings.iter().flatten().chain(&own.immediates).filter_map(Type::leaf_struct),
            );
            types.extend(vertex_elements(shader).map(|id| own.structs[id.0]));
        }
        types
    }

    fn with_inner_types(&self, mut types: BTreeSet<StructId>) -> BTreeSet<StructId> {
        let mut pending: Vec<_> = types.iter().copied().collect();
        while let Some(id) = pending.pop() {
            let ty = &self.catalog.types[id.0];
            let members = ty.definition.members.iter().filter(|_| ty.declared_in_rust.is_none());
            pending.extend(
                members
                    .filter_map(|member| member.value.ty.leaf_struct())
                    .filter(|inner| types.insert(*inner)),
            );
        }
        types
    }

    /// Names that the shader spells out are claimed before those that are made up here.
    fn name_in_module(&mut self, module: ModuleId, types: &BTreeSet<StructId>) {
        let Module { scope, names, shader, .. } = &mut self.modules[module];
        let ty = |id: &StructId| &self.catalog.types[id.0];
        let name = |id: &StructId| ty(id).definition.item.name.as_str();
        let (wrappers, structs): (Vec<StructId>, Vec<StructId>) =
            types.iter().partition(|id| ty(id).form == Form::Wrapper);
        let keys = structs.iter().copied().map(TypeKey::Struct);
        names.identifiers.extend(keys.zip(scope.claim_all(structs.iter().map(name), Case::Pascal)));
        if let Some(shader) = shader {
            names.constants = scope
                .claim_all(shader.constants.iter().map(|it| it.item.name.as_str()), Case::Upper);
            names.entry_points = scope
                .claim_all(shader.entry_points.iter().map(|it| it.item.name.as_str()), Case::Snake);
        }
        for id in &wrappers {
            let wanted = if scope.is_free(name(id), Case::Pascal) {
                name(id).to_owned()
            } else {
                format!("{}_value", name(id))
            };
            names.identifiers.insert(TypeKey::Struct(*id), scope.claim(&wanted, Case::Pascal));
        }

        for declared in shader.iter().flat_map(|shader| &shader.overrides) {
            let has_options = matches!(declared.value.meaning, Meaning::Options(_));
            names
                .override_options
                .push(has_options.then(|| scope.claim(&declared.item.name, Case::Pascal)));
        }

        // An enum is named after its member, and after its struct too where that alone is not unique.
        let members = structs.iter().flat_map(|id| {
            ty(id).definition.members.iter().enumerate().map(move |(index, it)| (id, index, it))
        });
        let enums: Vec<_> = members
            .filter(|(.., member)| matches!(member.value.meaning, Meaning::Options(_)))
            .collect();
        let mut counts: HashMap<_, usize> = HashMap::new();
        for (.., member) in &enums {
            *counts.entry(Case::Pascal.convert(&member.item.name)).or_default() += 1;
        }
        for (id, index, member) in enums {
            let short = Case::Pascal.convert(&member.item.name);
            let is_unique = counts[&short] == 1 && scope.is_free(&short, Case::Pascal);
            let wanted = if is_unique { short } else { Case::Pascal.convert(name(id)) + &short };
            names
                .identifiers
                .insert(TypeKey::Options(*id, index), scope.claim(&wanted, Case::Pascal));
        }
    }
}
