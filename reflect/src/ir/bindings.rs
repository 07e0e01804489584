//! Bound variables and immediates.

use std::collections::{BTreeSet, HashMap, HashSet};

use naga::{AddressSpace, GlobalVariable, Handle, StorageAccess, TypeInner};

use super::reader::Reader;
use crate::{
    Diagnostic, limits,
    model::{Binding, BufferKind, Contents, Immediate, Resource, Shader, Type},
    outline::Declaration,
    tuning::{Subject, Tuning},
};

/// The largest uniform binding that a device has without asking for more.
const USUAL_UNIFORM_BYTES: u32 = 64 << 10;

/// Where naga's variables went in the model.
#[derive(Default)]
pub(super) struct Globals {
    pub bindings: HashMap<Handle<GlobalVariable>, usize>,
    pub immediates: HashMap<Handle<GlobalVariable>, usize>,
    /// The textures under `@unfilterable`.
    pub unfilterable: HashSet<Handle<GlobalVariable>>,
}

impl Globals {
    /// Each stage of a translated shader has its own variable for a resource, under the same name.
    fn add_as_twin(&mut self, handle: Handle<GlobalVariable>, module: &naga::Module) -> bool {
        let name = |handle: Handle<GlobalVariable>| &module.global_variables[handle].name;
        for positions in [&mut self.bindings, &mut self.immediates] {
            if let Some((&twin, &at)) = positions.iter().find(|(it, _)| name(**it) == name(handle))
            {
                positions.insert(handle, at);
                if self.unfilterable.contains(&twin) {
                    self.unfilterable.insert(handle);
                }
                return true;
            }
        }
        false
    }
}

impl Reader<'_> {
    pub(super) fn variable(
        &mut self,
        handle: Handle<GlobalVariable>,
        shader: &mut Shader,
        globals: &mut Globals,
    ) {
        let module = self.unit.module;
        let variable = &module.global_variables[handle];
        if self.unit.declared.is_some() && globals.add_as_twin(handle, module) {
            return;
        }
        let declaration =
            self.declaration(variable.name.as_deref(), module.global_variables.get_span(handle));
        if variable.space == AddressSpace::Immediate {
            self.checker.count(&declaration, false);
            if let Some((contents, _)) = self.contents(&declaration, variable.ty, variable) {
                globals.immediates.insert(handle, shader.immediates.len());
                shader.immediates.push(Immediate { item: declaration.item(), contents });
            }
            return;
        }
        let Some(slot) = variable.binding else {
            for tag in declaration.annotation.tags.iter().filter(|tag| !tag.doubtful) {
                if tag.kind.concerns_vertices() {
                    self.checker.diagnostics.push(*tag.outside_vertex_input());
                    continue;
                }
                let message = format!(
                    "`@{}` has no effect: the host cannot reach `{}`",
                    tag.kind.name(),
                    declaration.name
                );
                self.checker.diagnostics.push(
                    Diagnostic::warning(&tag.site, message).help("make it a member of a uniform"),
                );
            }
            return;
        };
        if slot.group >= limits::GROUPS {
            let message =
                format!("`@group({})` is past the limit of {} groups", slot.group, limits::GROUPS);
            self.checker.diagnostics.push(
                Diagnostic::error(&declaration.site, message)
                    .help("most devices have the groups 0 to 3"),
            );
        }
        let (ty, count) = self.binding_array(&declaration, variable.ty);
        let resource = match variable.space {
            AddressSpace::Handle => self.handle(&declaration, &module.types[ty].inner, count).map(
                |(resource, tuning)| {
                    if tuning.unfilterable {
                        globals.unfilterable.insert(handle);
                    }
                    resource
                },
            ),
            _ => self.buffer(&declaration, ty, variable, count),
        };
        if let Some(resource) = resource {
            globals.bindings.insert(handle, shader.bindings.len());
            let item = declaration.item();
            shader.bindings.push(Binding {
                item,
                group: slot.group,
                binding: slot.binding,
                resource,
                count,
                visibility: BTreeSet::new(),
            });
        }
    }

    /// The type of one resource, and how many there are if the variable is a binding array.
    fn binding_array(
        &mut self,
        declaration: &Declaration,
        ty: Handle<naga::Type>,
    ) -> (Handle<naga::Type>, Option<u32>) {
        let (ty, size) = match self.unit.module.types[ty].inner {
            TypeInner::BindingArray { base, size } => (base, Some(size)),
            _ => (ty, None),
        };
        let declared = match size {
            Some(naga::ArraySize::Constant(count)) => Some(count.get()),
            _ => None,
        };
        let is_unsized = size.is_some() && declared.is_none();
        if is_unsized && !declaration.annotation.has(crate::annotation::TagKind::Count) {
            // No material is generated with a binding array, so its length does not matter.
            if self.unit.is_material {
                return (ty, Some(1));
            }
            let error = Diagnostic::error(
                &declaration.site,
                format!("the layout needs the length of `{}`", declaration.name),
            );
            self.checker.diagnostics.push(
                error.help("add `// @count: 16`, with the number of resources that you bind"),
            );
        }
        (ty, self.checker.count(declaration, is_unsized).or(declared))
    }

    fn buffer(
        &mut self,
        declaration: &Declaration,
        ty: Handle<naga::Type>,
        variable: &GlobalVariable,
        count: Option<u32>,
    ) -> Option<Resource> {
        let kind = match variable.space {
            AddressSpace::Storage { access } if access.contains(StorageAccess::STORE) => {
                BufferKind::ReadWrite
            }
            AddressSpace::Storage { .. } => BufferKind::ReadOnly,
            _ => BufferKind::Uniform,
        };
        let (contents, tuning) = self.contents(declaration, ty, variable)?;
        if tuning.dynamic && count.is_some() {
            let error = Diagnostic::error(
                &declaration.site,
                "`@dynamic`: a binding array cannot have a dynamic offset",
            );
            self.checker.diagnostics.push(error.help("remove the tag"));
        }
        Some(Resource::Buffer {
            kind,
            min_size: contents.value.ty.size(&self.structs),
            contents,
            dynamic: tuning.dynamic,
        })
    }

    fn contents(
        &mut self,
        declaration: &Declaration,
        ty: Handle<naga::Type>,
        variable: &GlobalVariable,
    ) -> Option<(Contents, Tuning)> {
        let space = variable.space;
        let declared = self.unit.declared.and_then(|it| it.variables.get(variable.name.as_ref()?));
        let ty = declared.map(|it| it.ty.clone()).or_else(|| self.model_type(ty))?;
        let is_storage = matches!(space, AddressSpace::Storage { .. });
        if !is_storage {
            self.check_uniform_size(declaration, &ty)?;
        }
        let subject = if space == AddressSpace::Immediate {
            Subject::TaggedType(&ty)
        } else {
            Subject::Buffer(&ty)
        };
        let tuning = self.checker.check(declaration, subject, &self.structs);
        self.mark_in_buffer(&ty);
        let is_anonymous = declared.is_some_and(|it| it.is_anonymous);
        let item = declaration.item();
        let descriptor = self.describe(&item, Some(&ty), &tuning, !is_storage, is_anonymous);
        Some((Contents { value: tuning.value(ty), descriptor }, tuning))
    }

    fn check_uniform_size(&mut self, declaration: &Declaration, ty: &Type) -> Option<()> {
        let size = ty.size(&self.structs);
        let (name, site) = (&declaration.name, &declaration.site);
        if size > limits::UNIFORM_BYTES {
            let message = format!(
                "`{name}` has {size} bytes; the limit for a uniform is {}",
                limits::UNIFORM_BYTES
            );
            self.checker
                .diagnostics
                .push(Diagnostic::error(site, message).help("declare it as `var<storage>`"));
            return None;
        }
        if size > USUAL_UNIFORM_BYTES {
            let message = format!(
                "`{name}` has {size} bytes; most devices bind at most {USUAL_UNIFORM_BYTES} as a uniform"
            );
            let help = "declare it as `var<storage>`, or request a higher `max_uniform_buffer_binding_size`";
            self.checker.diagnostics.push(Diagnostic::warning(site, message).help(help));
        }
        Some(())
    }
}

/// wgpu refuses a group that has a binding array beside a uniform or a dynamic offset.
pub(super) fn forbidden_neighbours(bindings: &[Binding]) -> impl Iterator<Item = Diagnostic> {
    let arrays: HashMap<_, _> =
        bindings.iter().filter(|it| it.count.is_some()).map(|it| (it.group, it)).collect();
    bindings.iter().filter_map(move |binding| {
        let array = arrays.get(&binding.group).filter(|_| binding.count.is_none())?;
        let (Resource::Buffer { kind: BufferKind::Uniform, .. }
        | Resource::Buffer { dynamic: true, .. }) = binding.resource
        else {
            return None;
        };
        let message = format!(
            "wgpu refuses `{}` in one group with the binding array `{}`",
            binding.item.name, array.item.name
        );
        Some(
            Diagnostic::warning(&binding.item.site, message)
                .help("move uniforms and dynamic buffers to another `@group`"),
        )
    })
}
