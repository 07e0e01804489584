//! The structs of all shaders in one table, in which a shared struct appears once.

use std::{collections::HashMap, sync::Arc};

use tweakgen_reflect::{
    FileOrigin, SourceFile, digest,
    model::{
        Contents, Item, Meaning, Member, Resource, RustItems, RustStruct, Shader, Struct, StructId,
        Type,
    },
};
use tweakgen_schema::Descriptor;

use super::{
    contribution::{Contribution, Shared},
    ids::ModuleId,
    modules::Module,
    structs::{has_same_shape, has_same_values, pack_vertex, translate, vertex_elements},
};
use crate::{hashable, rust::is_boxed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// Laid out as in the shader.
    Shared,
    /// Only a vertex input, so laid out without gaps.
    Packed,
    /// A tuple struct around a variable that is no struct, which gives it a default and controls.
    Wrapper,
}

/// A struct to generate. Its [`StructId`]s are positions in [`Catalog::types`].
pub(crate) struct CatalogType<'a> {
    pub definition: Struct,
    pub form: Form,
    pub is_vertex: bool,
    /// Whether the struct gathers the `@location` arguments of an entry point.
    pub is_loose: bool,
    pub is_copy: bool,
    /// A digest of the struct's tags, or 0.
    pub tags: u64,
    /// The descriptors of the variables that have this type.
    pub descriptors: Vec<&'a Descriptor>,
    /// Those of other shaders' variables with the same names and tags, which own its stored values too.
    pub namesakes: Vec<&'a Descriptor>,
    /// The module of the file that declares the struct, if that file is a shader of the run.
    pub home: Option<ModuleId>,
    /// The user's own struct, which is used instead of a generated struct.
    pub declared_in_rust: Option<&'a RustStruct>,
}

#[derive(Default)]
pub(crate) struct Catalog<'a> {
    /// Each type comes after the types that it holds.
    pub types: Vec<CatalogType<'a>>,
    /// For each module, how its shader's own types appear here.
    pub shaders: Vec<ShaderTypes>,
    pub(super) contributions: Vec<Contribution>,
    /// Whether structs are told apart by name and shape, not by their declarations.
    shares: bool,
    /// One declaration can give several types, under different defines.
    by_identity: HashMap<Identity, Vec<StructId>>,
    variables: Vec<Variable<'a>>,
}

/// A name, with the file and the offset of its declaration where those count.
type Identity = (String, Option<(*const SourceFile, usize)>);

/// A buffer or an immediate whose type is in the catalog.
struct Variable<'a> {
    module: ModuleId,
    ty: StructId,
    descriptor: &'a Descriptor,
    /// Whether the type has tags where this shader declares it.
    has_tags: bool,
}

#[derive(Default)]
pub(crate) struct ShaderTypes {
    pub structs: Vec<StructId>,
    /// What each binding holds, if it is a buffer.
    pub bindings: Vec<Option<Type>>,
    pub immediates: Vec<Type>,
}

impl<'a> Catalog<'a> {
    pub fn new(modules: &[Module<'a>], rust: &'a RustItems, shares: bool) -> Self {
        let mut catalog = Self { shares, ..Self::default() };
        for (id, module) in modules.iter().enumerate() {
            let types = module.shader.map(|shader| catalog.add_shader(id, shader));
            catalog.shaders.push(types.unwrap_or_default());
        }
        catalog.add_descriptors();
        for ty in catalog.types.iter_mut() {
            let item = &ty.definition.item;
            ty.declared_in_rust = rust
                .imported_as(&item.name)
                .filter(|_| item.site.file.origin == FileOrigin::RustStructs);
            if ty.is_vertex && !ty.definition.in_buffer {
                ty.form = Form::Packed;
                pack_vertex(&mut ty.definition);
            }
        }
        catalog
    }

    pub fn size_of(&self, ty: &Type) -> u32 {
        match ty {
            Type::Struct(id) => self.types[id.0].definition.size,
            _ => ty.size(&[]),
        }
    }

    fn add_shader(&mut self, module: ModuleId, shader: &'a Shader) -> ShaderTypes {
        let mut types = ShaderTypes::default();
        let elements: Vec<_> = vertex_elements(shader).collect();
        for (index, own) in shader.structs.iter().enumerate() {
            let members = own.members.iter().map(|member| Member {
                value: translate(&member.value, &types.structs),
                ..member.clone()
            });
            let definition = Struct { members: members.collect(), item: own.item.clone(), ..*own };
            let new = CatalogType {
                is_vertex: elements.contains(&StructId(index)),
                tags: if self.shares { own.tags_within(&shader.structs) } else { 0 },
                ..self.new_type(definition, Form::Shared, module, shader)
            };
            types.structs.push(self.intern(new, module));
        }
        for binding in &shader.bindings {
            let held = match &binding.resource {
                Resource::Buffer { contents, .. } => {
                    Some(self.variable(&binding.item, contents, &types, module, shader))
                }
                _ => None,
            };
            types.bindings.push(held);
        }
        for immediate in &shader.immediates {
            let held = self.variable(&immediate.item, &immediate.contents, &types, module, shader);
            types.immediates.push(held);
        }
        types
    }

    /// The Rust type of a variable: its struct, a `Vec`, or a wrapper.
    fn variable(
        &mut self,
        item: &Item,
        contents: &Contents,
        types: &ShaderTypes,
        module: ModuleId,
        shader: &'a Shader,
    ) -> Type {
        let value = translate(&contents.value, &types.structs);
        let inner = contents.value.ty.leaf_struct().filter(|_| self.shares);
        let mut tags = inner.map_or(0, |id| shader.structs[id.0].tags_within(&shader.structs));
        let ty = match value.ty {
            Type::Struct(id) => id,
            Type::Array { count: None, .. } if !needs_strides(&value.ty) => return value.ty,
            _ => {
                let size = self.size_of(&value.ty);
                let members = vec![Member::new(item.clone(), value, 0)];
                let definition = Struct { item: item.clone(), size, members, in_buffer: true };
                tags = if self.shares { tags.wrapping_add(item.tags) } else { 0 };
                let wrapper = self.new_type(definition, Form::Wrapper, module, shader);
                self.intern(CatalogType { tags, ..wrapper }, module)
            }
        };
        let descriptor = &shader.descriptors[contents.descriptor];
        self.variables.push(Variable { module, ty, descriptor, has_tags: tags != 0 });
        Type::Struct(ty)
    }

    fn new_type(
        &self,
        definition: Struct,
        form: Form,
        module: ModuleId,
        shader: &Shader,
    ) -> CatalogType<'a> {
        let is_copy = definition.members.iter().map(|member| &member.value.ty).all(|ty| {
            !ty.is_runtime_array()
                && !is_boxed(ty)
                && ty.leaf_struct().is_none_or(|id| self.types[id.0].is_copy)
        });
        CatalogType {
            home: Arc::ptr_eq(&definition.item.site.file, &shader.file).then_some(module),
            is_loose: definition.is_loose(),
            definition,
            form,
            is_vertex: false,
            is_copy,
            tags: 0,
            descriptors: Vec::new(),
            namesakes: Vec::new(),
            declared_in_rust: None,
        }
    }

    fn intern(&mut self, new: CatalogType<'a>, module: ModuleId) -> StructId {
        let Item { name, site, .. } = &new.definition.item;
        let goes_by_name = self.shares && site.file.origin != FileOrigin::RustStructs;
        let place = (!goes_by_name).then_some((Arc::as_ptr(&site.file), site.range.start));
        let versions = self.by_identity.entry((name.clone(), place)).or_default();
        let known = versions.iter().copied().find(|id| self.types[id.0].can_be(&new));
        let id = known.unwrap_or(StructId(self.types.len()));
        if known.is_none() {
            versions.push(id);
        }
        if goes_by_name {
            self.contributions.push(self.contribution(&new, id, module));
        }
        match self.types.get_mut(id.0) {
            Some(known) => known.absorb(new),
            None => self.types.push(new),
        }
        id
    }

    fn contribution(&self, own: &CatalogType<'_>, to: StructId, module: ModuleId) -> Contribution {
        let Struct { item, size, members, in_buffer } = &own.definition;
        let members = members.iter().map(|member| {
            let ty =
                member.value.ty.spelling_with(&|id| self.types[id.0].definition.item.name.clone());

            let place = (member.offset, member.location, member.vertex.format);
            (&member.item.name, &member.item.doc, ty, hashable::tags(&member.value), place)
        });
        Contribution {
            module,
            to: Shared::Type(to),
            role: digest(&(own.tags, in_buffer, own.is_vertex, own.home.is_some())),
            detail: digest(&(&item.name, &item.doc, size, members.collect::<Vec<_>>())),
        }
    }

    fn add_descriptors(&mut self) {
        let mut variables = std::mem::take(&mut self.variables);
        // A value with no instance name gets the first descriptor.
        variables.sort_by_key(|variable| variable.descriptor.controls.is_empty());
        for Variable { module, ty, descriptor, has_tags } in variables {
            let target = &mut self.types[ty.0];
            // Only the first descriptor of a name is looked up, and an untagged copy is ignored.
            let counts = has_tags || target.tags == 0;
            let is_kept = counts
                && target.descriptors.iter().all(|known| {
                    if self.shares { known.name != descriptor.name } else { *known != descriptor }
                });
            if is_kept {
                target.descriptors.push(descriptor);
            } else if counts && !descriptor.controls.is_empty() {
                let is_copy = |it: &&Descriptor| {
                    (&it.name, &it.file, &it.item)
                        == (&descriptor.name, &descriptor.file, &descriptor.item)
                };
                if !target.descriptors.iter().chain(&target.namesakes).any(is_copy) {
                    target.namesakes.push(descriptor);
                }
            }
            if self.shares {
                let is_elsewhere = is_kept && target.home != Some(module);
                self.contributions.push(Contribution {
                    module,
                    to: Shared::Type(ty),
                    role: digest(&(
                        &descriptor.name,
                        &descriptor.file,
                        descriptor.controls.is_empty(),
                        has_tags,
                    )),
                    detail: if is_elsewhere { digest(descriptor) } else { 0 },
                });
            }
        }
    }
}

impl CatalogType<'_> {
    /// A wrapper under `@options` is an enum.
    pub fn is_tuple_struct(&self) -> bool {
        self.form == Form::Wrapper
            && !matches!(self.definition.members[0].value.meaning, Meaning::Options(_))
    }

    /// Whether one Rust type can serve both. An untagged copy takes the other's tags.
    fn can_be(&self, other: &Self) -> bool {
        let (own, others) = (&self.definition, &other.definition);
        let takes_tags = (self.tags == 0) != (other.tags == 0);
        self.form == other.form
            && has_same_shape(own, others)
            && (takes_tags || (self.tags == other.tags && has_same_values(own, others)))
    }

    fn absorb(&mut self, mut other: Self) {
        if self.tags == 0 && other.tags != 0 {
            std::mem::swap(self, &mut other);
        }
        self.definition.in_buffer |= other.definition.in_buffer;
        self.is_vertex |= other.is_vertex;
        self.home = self.home.or(other.home);
    }
}

/// Whether the runtime would lay out a bare `Vec` of `ty` wrongly, taking three scalars for a `vec3`.
fn needs_strides(ty: &Type) -> bool {
    match ty {
        Type::Array { element, count: Some(3), .. } if matches!(**element, Type::Scalar(_)) => true,
        Type::Array { element, .. } => needs_strides(element),
        _ => false,
    }
}
