//! All that one module contributes to the files of others, as digests.
//!
//! Modules meet through declarations that they import from one file, through the names of their
//! vertex structs, and under `share = true` through their contributions. Whatever `plan/` comes to
//! take from one module for another must be added here.

use std::{collections::BTreeSet, hash::Hash, sync::Arc};

use tweakgen_reflect::{
    SourceFile, digest,
    model::{Contents, Item, Resource, Shader, StructId, Type, VertexTags},
};

use crate::{
    hashable,
    plan::{Contribution, ModuleId, Plan, TypeKey, vertex_elements, vertex_inputs},
};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Footprint {
    /// What the module imports, and how it uses the imports. Zero without imports.
    pub sharing: u64,
    /// What `mod.rs` says of the module, the modules that define its groups, if others do, the
    /// descriptors of its own variables of imported types, its vertex structs and its contributions.
    pub rest: u64,
}

impl Footprint {
    /// `contributions` are those of the module and of its variants' modules.
    pub fn of(plan: &Plan<'_>, id: ModuleId, contributions: &[&Contribution]) -> Self {
        let module = &plan.modules[id];
        let children: Vec<_> = module.children.iter().map(|&it| &plan.modules[it].path).collect();
        let mut notes = Notes { plan, id, sharing: Vec::new(), descriptors: Vec::new() };
        let (mut owners, mut vertices, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for member in plan.family(id) {
            let module = &plan.modules[member];
            notes.id = member;
            if let Some(shader) = module.shader {
                notes.shader(shader);
                vertices.extend(vertex_structs(shader));
            }
            let groups = module.interface.groups.values().map(|&it| plan.groups[it].module);
            owners
                .extend(groups.filter(|&it| plan.outer(it) != id).map(|it| &plan.modules[it].path));
            if !contributions.is_empty() {
                let identifiers: BTreeSet<_> = module.names.identifiers.values().collect();
                names.push((&module.path, identifiers));
            }
        }
        let has_entry_points = module.shader.is_some_and(|it| !it.entry_points.is_empty());
        let file = module.shader.map(|shader| &shader.file.name);
        let contributions: Vec<_> = contributions.iter().map(|it| (it.role, it.detail)).collect();
        let own = (&module.path, children, file, owners, notes.descriptors);
        Self {
            sharing: if notes.sharing.is_empty() {
                0
            } else {
                digest(&(notes.sharing, has_entry_points))
            },
            rest: digest(&(own, vertices, contributions, names)),
        }
    }

    pub fn shares(self) -> bool {
        self.sharing != 0
    }
}

/// A digest for each vertex struct. Two structs of one name may get a warning.
fn vertex_structs(shader: &Shader) -> impl Iterator<Item = u64> {
    vertex_inputs(shader).map(|input| {
        let attributes = input.attributes().map(|it| {
            let VertexTags { format, slot, is_instanced, layout } = &it.vertex;
            (it.location, &it.value.ty, format, slot, is_instanced, layout.is_some())
        });
        digest(&(&input.item.name, attributes.collect::<Vec<_>>()))
    })
}

/// The file of a declaration that `shader` imports.
pub(super) fn imported_from<'a>(shader: &Shader, item: &'a Item) -> Option<&'a Arc<SourceFile>> {
    let mut own = shader.own_files();
    Some(&item.site.file).filter(|file| !own.any(|own| Arc::ptr_eq(own, file)))
}

struct Notes<'a> {
    plan: &'a Plan<'a>,
    id: ModuleId,
    /// A digest for each fact.
    sharing: Vec<u64>,
    descriptors: Vec<u64>,
}

impl Notes<'_> {
    fn shader(&mut self, shader: &Shader) {
        let Self { plan, id, .. } = *self;
        let is_imported = |item: &Item| imported_from(shader, item).is_some();
        let own = &plan.catalog.shaders[id];
        for (index, declared) in shader.structs.iter().enumerate() {
            if is_imported(&declared.item) {
                let is_vertex = vertex_elements(shader).any(|element| element.0 == index);
                self.note(&(declared.in_buffer, is_vertex));
                self.definition(own.structs[index]);
            }
        }
        for (binding, holds) in shader.bindings.iter().zip(&own.bindings) {
            if is_imported(&binding.item) {
                // The plan's group, which leaves out an unused variable whose slot another has.
                let group = plan.modules[id].interface.groups.get(&binding.group);
                let is_whole = group.is_some_and(|&group| {
                    plan.groups[group].slots.values().all(|slot| is_imported(&slot.binding.item))
                });
                self.place(&binding.item);
                self.note(&(
                    binding.group,
                    binding.binding,
                    binding.count,
                    hashable::visibility(binding),
                    is_whole,
                ));
                self.note(&hashable::resource(&binding.resource));
                if !matches!(binding.resource, Resource::Buffer { .. }) {
                    let textures =
                        shader.descriptors.iter().filter(|it| it.name == binding.item.name);
                    self.note(&textures.collect::<Vec<_>>());
                }
            }
            if let (Resource::Buffer { contents, .. }, Some(holds)) = (&binding.resource, holds) {
                self.variable(shader, &binding.item, contents, holds);
            }
        }
        for (immediate, holds) in shader.immediates.iter().zip(&own.immediates) {
            self.variable(shader, &immediate.item, &immediate.contents, holds);
        }
        for (&ty, &owner) in &plan.modules[id].names.owners {
            let owned = &plan.catalog.types[ty.0];
            if is_imported(&owned.definition.item) {
                let owner = &plan.modules[owner];
                let keys = TypeKey::Options(ty, 0)..=TypeKey::Options(ty, usize::MAX);
                let enums: Vec<_> = owner.names.identifiers.range(keys).map(|(_, it)| it).collect();
                self.place(&owned.definition.item);
                self.note(&(&owner.path, &owner.names.identifiers[&TypeKey::Struct(ty)], enums));
            }
        }
    }

    /// A variable's descriptor is generated with its type.
    fn variable(&mut self, shader: &Shader, item: &Item, contents: &Contents, holds: &Type) {
        let descriptor = &shader.descriptors[contents.descriptor];
        let declared = |id: StructId| &self.plan.catalog.types[id.0].definition.item;
        if imported_from(shader, item).is_some() {
            self.note(descriptor);
            self.ty(holds);
            if let Some(id) = holds.leaf_struct() {
                self.definition(id);
            }
        } else if let Type::Struct(id) = holds
            && imported_from(shader, declared(*id)).is_some()
        {
            self.ty(holds);
            self.note(&descriptor.controls.len());
            self.descriptors.push(digest(descriptor));
        }
    }

    fn definition(&mut self, id: StructId) {
        let definition = &self.plan.catalog.types[id.0].definition;
        self.place(&definition.item);
        self.note(&definition.size);
        for member in &definition.members {
            let value = &member.value;
            self.note(&(&member.item.name, &member.item.doc, member.offset, member.location));
            self.note(&(hashable::tags(value), value.is_tagged, member.vertex.format));
            self.ty(&value.ty);
        }
    }

    /// A struct goes by its declaration, since its number differs from run to run.
    fn ty(&mut self, ty: &Type) {
        match ty {
            Type::Struct(id) => self.place(&self.plan.catalog.types[id.0].definition.item),
            Type::Array { element, count, stride } => {
                self.note(&(count, stride));
                self.ty(element);
            }
            plain => self.note(plain),
        }
    }

    fn place(&mut self, item: &Item) {
        self.note(&(&item.site.file.name, item.site.range.start, &item.name, &item.doc));
    }

    fn note(&mut self, fact: &impl Hash) {
        self.sharing.push(digest(fact));
    }
}
