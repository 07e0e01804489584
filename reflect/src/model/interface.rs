//! The interface of shaders. The generator and hot reload both take it from here.

use tweakgen_schema::{
    Field, INDEX_MARK, InterfaceItem, InterfaceKind, Repeat, ShaderInterface, UniformLayout,
};

use super::{
    Binding, BufferKind, Contents, EntryPoint, Resource, SampleType, SamplerKind, Shader,
    TaggedType, Type, VertexTags, slot,
};
use crate::{FileOrigin, digest};

/// A uniform whose members may move under a running program.
#[derive(Clone, Copy, Debug)]
pub struct ReloadableUniform<'a> {
    /// The stage that declares it.
    pub shader: &'a Shader,
    /// Its variable.
    pub binding: &'a Binding,
    /// What it holds.
    pub contents: &'a Contents,
}

impl ReloadableUniform<'_> {
    /// Where its numbers lie.
    pub fn layout(&self) -> UniformLayout {
        UniformLayout {
            place: (self.binding.group, self.binding.binding),
            size: self.contents.value.ty.size(&self.shader.structs),
            fields: self.shader.fields(&self.contents.value).into(),
        }
    }

    /// Whether it, or anything in its type, has a tag.
    pub fn has_tags(&self) -> bool {
        let ty = self.contents.value.ty.leaf_struct();
        self.binding.item.tags != 0
            || ty.is_some_and(|id| self.shader.structs[id.0].tags_within(&self.shader.structs) != 0)
    }

    /// Its bytes with every `@default`.
    pub fn defaults(&self) -> Vec<u8> {
        self.shader.default_bytes(&self.contents.value)
    }
}

impl Shader {
    /// The bytes of a variable with every `@default`, and with one element in a runtime-sized array.
    pub fn default_bytes(&self, value: &TaggedType) -> Vec<u8> {
        let mut bytes = vec![0; value.ty.size(&self.structs) as usize];
        self.walk(value, &value.ty, root(), &mut |mut field, value| {
            field.repeats.to_mut().iter_mut().for_each(|repeat| repeat.count = repeat.count.max(1));
            let mut numbers = value.default.iter().copied().cycle();
            for slot in field.slots() {
                slot.write(&numbers.by_ref().take(slot.count()).collect::<Vec<_>>(), &mut bytes);
            }
        });
        bytes
    }

    /// Differs with any change of its code or of a control.
    pub fn fingerprint(&self) -> u64 {
        // A line of Rust moves with every edit above it. The tags of such a shader are in its code.
        let tags = (self.file.origin == FileOrigin::Disk).then_some(&self.descriptors);
        digest(&(&self.code, tags))
    }

    /// What a program that is compiled with this variant relies on.
    pub fn interface(&self) -> ShaderInterface {
        let mut items: Vec<_> = self.bindings.iter().map(|it| self.binding_interface(it)).collect();
        items.extend(self.immediates.iter().map(|immediate| InterfaceItem {
            kind: InterfaceKind::Immediate,
            name: immediate.item.name.clone().into(),
            digest: digest(&self.fields(&immediate.contents.value)),
        }));
        items.extend(self.entry_points.iter().map(|entry| self.entry_interface(entry)));
        items.extend(self.entry_points.iter().filter_map(|entry| {
            Some(InterfaceItem {
                kind: InterfaceKind::WorkgroupFormula,
                name: entry.linked_name.clone().into(),
                digest: digest(entry.workgroup_formula.as_ref()?),
            })
        }));
        ShaderInterface {
            items: items.into(),
            uniforms: self.reloadable_uniforms().map(|it| it.layout()).collect(),
        }
    }

    /// Its uniforms whose members may move.
    pub fn reloadable_uniforms(&self) -> impl Iterator<Item = ReloadableUniform<'_>> {
        self.bindings.iter().filter_map(|binding| {
            Some(ReloadableUniform { shader: self, binding, contents: self.movable(binding)? })
        })
    }

    /// Whether reading it takes the package's Rust.
    pub fn needs_rust(&self) -> bool {
        let files = self.structs.iter().map(|it| &it.item.site.file);
        files.chain([&self.file]).any(|file| file.origin != FileOrigin::Disk)
    }

    /// What a program relies on in a binding. Visibility and filtering are for hot reload to follow.
    pub fn binding_interface(&self, binding: &Binding) -> InterfaceItem {
        let resource = match &binding.resource {
            Resource::Buffer { kind, contents, dynamic, min_size } => {
                let is_fixed = self.movable(binding).is_none();
                digest(&(kind, dynamic, is_fixed.then(|| (min_size, self.fields(&contents.value)))))
            }
            Resource::Texture { sample_type, dimension, multisampled } => {
                let sample_type = match sample_type {
                    SampleType::UnfilterableFloat => SampleType::Float,
                    other => *other,
                };
                digest(&(sample_type, dimension, multisampled))
            }
            Resource::StorageTexture { access, format, dimension } => {
                digest(&(access, format, dimension))
            }
            Resource::Sampler(kind) => digest(&(*kind == SamplerKind::Comparison)),
            Resource::ExternalTexture => 0,
            Resource::AccelerationStructure { vertex_return } => digest(vertex_return),
        };
        InterfaceItem {
            kind: InterfaceKind::Binding(binding.group, binding.binding),
            name: binding.item.name.clone().into(),
            digest: digest(&(binding.resource.kind_name(), resource, binding.count)),
        }
    }

    fn entry_interface(&self, entry: &EntryPoint) -> InterfaceItem {
        let members = entry.vertex_inputs.iter().flat_map(|id| &self.structs[id.0].members);
        let inputs: Vec<_> = members
            .map(|it| {
                let VertexTags { format, slot, is_instanced, layout } = &it.vertex;
                // A `@layout` of Rust goes by names.
                let layout = layout.as_ref().map(|tag| (&tag.path, &it.item.name));
                (it.location, it.offset, &it.value.ty, format, slot, is_instanced, layout)
            })
            .collect();
        InterfaceItem {
            kind: InterfaceKind::EntryPoint,
            name: entry.linked_name.clone().into(),
            digest: digest(&(entry.stage, entry.workgroup_size.map(<(_, _, _)>::from), inputs)),
        }
    }

    fn movable<'a>(&self, binding: &'a Binding) -> Option<&'a Contents> {
        let Resource::Buffer { kind: BufferKind::Uniform, contents, .. } = &binding.resource else {
            return None;
        };
        let is_rusts = (contents.value.ty.leaf_struct())
            .is_some_and(|id| self.structs[id.0].item.site.file.origin == FileOrigin::RustStructs);
        let in_slot = |it: &&Binding| (it.group, it.binding) == (binding.group, binding.binding);
        let is_alone = binding.count.is_none() && self.bindings.iter().filter(in_slot).count() == 1;
        (is_alone && !is_rusts).then_some(contents)
    }

    pub(crate) fn fields(&self, value: &TaggedType) -> Vec<Field> {
        let mut fields = Vec::new();
        self.walk(value, &value.ty, root(), &mut |field, _| fields.push(field));
        fields
    }

    /// Visits the fields in `ty`, which is the type of `value` or of its elements, and lies `at` a place.
    fn walk(
        &self,
        value: &TaggedType,
        ty: &Type,
        mut at: Field,
        visit: &mut dyn FnMut(Field, &TaggedType),
    ) {
        match ty {
            Type::Array { element, count, stride } => {
                at.path.to_mut().push_str(INDEX_MARK);
                at.repeats.to_mut().push(Repeat { count: count.unwrap_or(0), stride: *stride });
                self.walk(value, element, at, visit);
            }
            Type::Struct(id) => {
                for member in &self.structs[id.0].members {
                    let mut at = at.clone();
                    at.path.to_mut().extend([".", &member.item.name]);
                    at.slot.offset += member.offset;
                    self.walk(&member.value, &member.value.ty, at, visit);
                }
            }
            _ => visit(Field { slot: slot(Some(ty), at.slot.offset), ..at }, value),
        }
    }
}

fn root() -> Field {
    Field::new("", slot(None, 0), &[])
}
