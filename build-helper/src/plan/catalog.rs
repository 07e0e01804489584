//! The structs of all shaders in one table, where a struct that several import stands once.

use std::{collections::HashMap, sync::Arc};

use tweakgen_reflect::{
    Origin, SourceFile,
    model::{
        Contents, Host, Item, Member, Resource, RustItems, Shader, Struct, StructId, Type, Value,
    },
};
use tweakgen_schema::Descriptor;

use super::{ModuleId, vertex};
use crate::{job::Named, rust::is_boxed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// Laid out as in the shader.
    Shared,
    /// Only a vertex input, so laid out without gaps.
    Packed,
    /// A tuple struct around a variable that is no struct, which gives it a default and controls.
    Wrapper,
}

/// A struct to generate. The [`StructId`]s in it are positions in [`Catalog::types`].
pub(crate) struct HostType<'a> {
    pub definition: Struct,
    pub form: Form,
    pub is_vertex: bool,
    pub is_copy: bool,
    /// Of the variables that have this type.
    pub descriptors: Vec<&'a Descriptor>,
    /// The shader that is the file which declares it, if that is a shader of the run.
    pub home: Option<ModuleId>,
    /// The user's own struct, which then stands for it: nothing is generated.
    pub declared_in_rust: Option<&'a Host>,
}

#[derive(Default)]
pub(crate) struct Catalog<'a> {
    /// Each comes after those that it holds.
    pub types: Vec<HostType<'a>>,
    /// For each shader, how its own types appear here.
    pub shaders: Vec<ShaderTypes>,
    /// One declaration can give several types, under different defines.
    by_declaration: HashMap<(*const SourceFile, usize, String), Vec<StructId>>,
}

#[derive(Default)]
pub(crate) struct ShaderTypes {
    pub structs: Vec<StructId>,
    /// What each binding holds, if it is a buffer.
    pub bindings: Vec<Option<Type>>,
    pub immediates: Vec<Type>,
}

impl<'a> Catalog<'a> {
    pub fn new(shaders: &'a [Named], rust: &'a RustItems) -> Self {
        let mut catalog = Self::default();
        for (module, named) in shaders.iter().enumerate() {
            let types = catalog.add_shader(module, &named.shader);
            catalog.shaders.push(types);
        }
        for ty in catalog.types.iter_mut() {
            // A value with no instance name gets the first descriptor.
            ty.descriptors.sort_by_key(|descriptor| descriptor.controls.is_empty());
            let item = &ty.definition.item;
            ty.declared_in_rust = rust
                .imported_as(&item.name)
                .filter(|_| item.site.file.origin == Origin::RustStructs);
            if ty.is_vertex && !ty.definition.in_buffer {
                ty.form = Form::Packed;
                vertex::pack(&mut ty.definition);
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
        for own in &shader.structs {
            let members = own
                .members
                .iter()
                .map(|member| Member { value: translate(&member.value, &types), ..member.clone() });
            let id = self.intern(
                Struct { members: members.collect(), item: own.item.clone(), ..*own },
                Form::Shared,
                module,
                shader,
            );
            types.structs.push(id);
        }
        for id in shader.entry_points.iter().flat_map(|entry| &entry.vertex_inputs) {
            self.types[types.structs[id.0].0].is_vertex = true;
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

    /// The host's type for a variable: its struct, a `Vec`, or a wrapper.
    fn variable(
        &mut self,
        item: &Item,
        contents: &Contents,
        types: &ShaderTypes,
        module: ModuleId,
        shader: &'a Shader,
    ) -> Type {
        let value = translate(&contents.value, types);
        let id = match value.ty {
            Type::Struct(id) => id,
            Type::Array { count: None, .. } if !needs_strides(&value.ty) => return value.ty,
            _ => {
                let size = self.size_of(&value.ty);
                let members = vec![Member { item: item.clone(), value, offset: 0, location: None }];
                self.intern(
                    Struct { item: item.clone(), size, members, in_buffer: true },
                    Form::Wrapper,
                    module,
                    shader,
                )
            }
        };
        let descriptor = &shader.descriptors[contents.descriptor];
        if !self.types[id.0].descriptors.contains(&descriptor) {
            self.types[id.0].descriptors.push(descriptor);
        }
        Type::Struct(id)
    }

    fn intern(
        &mut self,
        definition: Struct,
        form: Form,
        module: ModuleId,
        shader: &Shader,
    ) -> StructId {
        let site = &definition.item.site;
        let home = Arc::ptr_eq(&site.file, &shader.file).then_some(module);
        let versions = self
            .by_declaration
            .entry((Arc::as_ptr(&site.file), site.range.start, definition.item.name.clone()))
            .or_default();
        if let Some(&id) =
            versions.iter().find(|id| is_same(&self.types[id.0].definition, &definition))
        {
            let known = &mut self.types[id.0];
            known.definition.in_buffer |= definition.in_buffer;
            known.home = known.home.or(home);
            return id;
        }
        let is_copy = definition.members.iter().map(|member| &member.value.ty).all(|ty| {
            !ty.is_runtime_array()
                && !is_boxed(ty)
                && ty.leaf_struct().is_none_or(|id| self.types[id.0].is_copy)
        });
        versions.push(StructId(self.types.len()));
        self.types.push(HostType {
            definition,
            form,
            is_vertex: false,
            is_copy,
            descriptors: Vec::new(),
            home,
            declared_in_rust: None,
        });
        StructId(self.types.len() - 1)
    }
}

fn is_same(a: &Struct, b: &Struct) -> bool {
    fn essence(member: &Member) -> impl PartialEq {
        (&member.item.name, &member.value, member.offset, member.location)
    }
    a.size == b.size
        && a.members.len() == b.members.len()
        && a.members.iter().zip(&b.members).all(|(a, b)| essence(a) == essence(b))
}

fn translate(value: &Value, types: &ShaderTypes) -> Value {
    let mut value = value.clone();
    let mut leaf = &mut value.ty;
    while let Type::Array { element, .. } = leaf {
        leaf = element;
    }
    if let Type::Struct(id) = leaf {
        *id = types.structs[id.0];
    }
    value
}

/// Whether the runtime would lay a bare `Vec` of this out wrongly: it takes three scalars for a `vec3`.
fn needs_strides(ty: &Type) -> bool {
    match ty {
        Type::Array { element, count: Some(3), .. } if matches!(**element, Type::Scalar(_)) => true,
        Type::Array { element, .. } => needs_strides(element),
        _ => false,
    }
}
