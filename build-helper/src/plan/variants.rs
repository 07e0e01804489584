//! Finds out whether one set of structs, groups and entry points serves all variants of a shader.

use std::collections::BTreeSet;

use tweakgen_reflect::model::{
    Binding, Contents, Element, EntryPoint, Feature, Override, Resource, Shader, Stage, StructId,
    TaggedType, VertexBuffer,
};

use super::{
    groups::widen,
    structs::{has_same_shape, has_same_values, translate},
};

/// The first variant, with the bindings of the others added. `None` if there are no others, or if
/// the variants differ in more than their code, their constants and which bindings they have.
pub(crate) fn merge_variants(shader: &Shader) -> Option<Shader> {
    if shader.other_variants.is_empty() {
        return None;
    }
    let mut merged = Shader { other_variants: Vec::new(), ..shader.clone() };
    for variant in &shader.other_variants {
        Merger::new(&mut merged, variant).merge()?;
    }
    // A variant may be there for devices that lack what another needs.
    let requirements = requirements(&merged);
    shader.variants().all(|variant| self::requirements(variant) == requirements).then_some(merged)
}

/// What a layout needs beyond WebGPU: features, and the slots of resources that take a feature.
fn requirements(shader: &Shader) -> (BTreeSet<Feature>, BTreeSet<(u32, u32)>) {
    let is_special = |binding: &&Binding| {
        binding.count.is_some()
            || matches!(
                binding.resource,
                Resource::ExternalTexture | Resource::AccelerationStructure { .. }
            )
    };
    let special = shader.bindings.iter().filter(is_special).map(|it| (it.group, it.binding));
    (shader.bindings.iter().flat_map(Binding::features).collect(), special.collect())
}

struct Merger<'a> {
    merged: &'a mut Shader,
    variant: &'a Shader,
    /// Where each struct of `variant` is in `merged`.
    structs: Vec<StructId>,
}

impl<'a> Merger<'a> {
    fn new(merged: &'a mut Shader, variant: &'a Shader) -> Self {
        let mut merger = Self { merged, variant, structs: Vec::new() };
        for own in &variant.structs {
            let mut own = own.clone();
            for member in &mut own.members {
                member.value = merger.value(&member.value);
            }
            let all = &mut merger.merged.structs;
            let known = all.iter().position(|it| {
                (&it.item.site, &it.item.name) == (&own.item.site, &own.item.name)
                    && has_same_shape(it, &own)
                    && has_same_values(it, &own)
            });
            merger.structs.push(StructId(known.unwrap_or(all.len())));
            match known {
                Some(position) => all[position].in_buffer |= own.in_buffer,
                None => all.push(own),
            }
        }
        merger
    }

    fn merge(mut self) -> Option<()> {
        let variant = self.variant;
        let bindings = variant.bindings.iter().map(|binding| self.binding(binding));
        let bindings: Vec<_> = bindings.collect::<Option<_>>()?;
        let immediates = variant.immediates.iter().map(|it| self.value(&it.contents.value));
        if !immediates.eq(self.merged.immediates.iter().map(|it| it.contents.value.clone()))
            || !variant.overrides.iter().map(override_signature).eq(self
                .merged
                .overrides
                .iter()
                .map(override_signature))
            || variant.entry_points.len() != self.merged.entry_points.len()
        {
            return None;
        }
        for (position, entry) in variant.entry_points.iter().enumerate() {
            if !self.is_same_entry_point(entry, &self.merged.entry_points[position]) {
                return None;
            }
            let known = &mut self.merged.entry_points[position];
            known.bindings.extend(entry.bindings.iter().map(|&own| bindings[own]));
            known.bindings.sort_unstable();
            known.bindings.dedup();
            // Two stages that fit each other in any variant must go on fitting.
            match entry.stage {
                Stage::Fragment => known.varyings.retain(|it| entry.varyings.contains(it)),
                _ => known.varyings.extend(&entry.varyings),
            }
        }
        Some(())
    }

    /// Returns the binding's position among the merged bindings.
    fn binding(&mut self, binding: &Binding) -> Option<usize> {
        let mut own = binding.clone();
        if let Resource::Buffer { contents, .. } = &mut own.resource {
            contents.value = self.value(&contents.value);
        }
        let Shader { bindings, descriptors, .. } = &mut *self.merged;
        let is_in_slot = |it: &Binding| (it.group, it.binding) == (own.group, own.binding);
        if let Some(position) =
            bindings.iter().position(|it| is_in_slot(it) && it.item.name == own.item.name)
        {
            let known = &mut bindings[position];
            return (held(known) == held(&own) && widen(known, &own)).then_some(position);
        }
        if bindings.iter().any(is_in_slot) {
            return None;
        }
        let own_descriptors = &self.variant.descriptors;
        match &mut own.resource {
            Resource::Buffer { contents: Contents { descriptor, .. }, .. } => {
                descriptors.push(own_descriptors[*descriptor].clone());
                *descriptor = descriptors.len() - 1;
            }
            _ => descriptors
                .extend(own_descriptors.iter().find(|it| it.name == own.item.name).cloned()),
        }
        bindings.push(own);
        Some(bindings.len() - 1)
    }

    fn is_same_entry_point(&self, own: &EntryPoint, known: &EntryPoint) -> bool {
        fn signature(it: &EntryPoint) -> impl PartialEq {
            (&it.linked_name, it.stage, it.workgroup_size, &it.workgroup_formula, it.immediate)
        }
        let buffers = own.vertex_buffers.iter().map(|buffer| match buffer.element {
            Element::Struct(id) => {
                VertexBuffer { element: Element::Struct(self.structs[id.0]), ..buffer.clone() }
            }
            Element::Rust { .. } => buffer.clone(),
        });
        signature(own) == signature(known) && buffers.eq(known.vertex_buffers.iter().cloned())
    }

    fn value(&self, value: &TaggedType) -> TaggedType {
        translate(value, &self.structs)
    }
}

fn held(binding: &Binding) -> Option<&TaggedType> {
    match &binding.resource {
        Resource::Buffer { contents, .. } => Some(&contents.value),
        _ => None,
    }
}

fn override_signature(declared: &Override) -> (&str, &TaggedType, bool) {
    (&declared.key, &declared.value, declared.has_initializer)
}
