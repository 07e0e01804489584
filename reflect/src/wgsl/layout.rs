//! Explains types that a buffer cannot hold, at the member and with the fix, where naga would name
//! only the variable and stop at the first.

use std::collections::HashSet;

use naga::{
    AddressSpace, ArraySize, Handle, ScalarKind, StructMember, Type, TypeInner, proc::Layouter,
};

use crate::{
    Diagnostic,
    outline::{Declaration, Outline},
    panics::in_compiler,
};

/// What arrays and structs in a uniform are aligned to.
const UNIFORM_ALIGNMENT: u32 = 16;

/// `evaluate` gives the value of the expression in an `@align`.
pub(super) fn check(
    module: &naga::Module,
    outline: &Outline,
    evaluate: &dyn Fn(&str) -> Option<u32>,
) -> Vec<Diagnostic> {
    let mut layouter = Layouter::default();
    if in_compiler("naga", || layouter.update(module.to_ctx())).is_err() {
        return Vec::new();
    }
    let mut check = Check {
        module,
        outline,
        evaluate,
        layouter,
        specified: Vec::new(),
        seen: HashSet::new(),
        diagnostics: Vec::new(),
    };
    for (handle, _) in module.types.iter() {
        let alignment = check.specified_alignment(handle);
        check.specified.push(alignment);
    }
    for (_, variable) in module.global_variables.iter() {
        let is_shared = matches!(
            variable.space,
            AddressSpace::Uniform | AddressSpace::Storage { .. } | AddressSpace::Immediate
        );
        if let Some(declaration) =
            variable.name.as_ref().and_then(|name| outline.get(name)).filter(|_| is_shared)
        {
            check.value(declaration, variable.ty, variable.space == AddressSpace::Uniform);
        }
    }
    check.diagnostics
}

struct Check<'a> {
    module: &'a naga::Module,
    outline: &'a Outline,
    evaluate: &'a dyn Fn(&str) -> Option<u32>,
    layouter: Layouter,
    /// The alignment of each type by the specification. naga's leaves out the `@align` of members.
    specified: Vec<u32>,
    /// The structs checked so far, and whether as part of a uniform.
    seen: HashSet<(Handle<Type>, bool)>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Check<'a> {
    fn declaration(&self, ty: Handle<Type>) -> Option<&'a Declaration> {
        self.outline.get(self.module.types[ty].name.as_ref()?)
    }

    fn explicit_alignment(&self, member: &Declaration) -> u32 {
        member.align.as_deref().and_then(self.evaluate).unwrap_or(1)
    }

    fn specified_alignment(&self, ty: Handle<Type>) -> u32 {
        match &self.module.types[ty].inner {
            TypeInner::Array { base, .. } => self.specified[base.index()],
            TypeInner::Struct { members, .. } => {
                let declared =
                    self.declaration(ty).into_iter().flat_map(|declaration| &declaration.members);
                let explicit = declared.map(|member| self.explicit_alignment(member));
                members
                    .iter()
                    .map(|member| self.specified[member.ty.index()])
                    .chain(explicit)
                    .max()
                    .unwrap_or(1)
            }
            _ => self.layouter[ty].alignment * 1,
        }
    }

    /// Checks the type of a variable or a member.
    fn value(&mut self, declaration: &Declaration, ty: Handle<Type>, in_uniform: bool) {
        let name = &declaration.name;
        let (message, help) = match self.module.types[ty].inner {
            TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Bool => (
                format!("`{name}` holds a `bool`, which has no size in a buffer"),
                format!(
                    "write `{name}: u32, // @toggle`: it is a `bool` in Rust, and the shader tests `{name} != 0`"
                ),
            ),
            TypeInner::Vector { size, scalar } if scalar.kind == ScalarKind::Bool => (
                format!("`{name}` holds `bool`s, which have no size in a buffer"),
                format!("use `vec{}u`, or for each a `u32` with `// @toggle`", size as u8),
            ),
            TypeInner::Atomic(_) if in_uniform => (
                format!("`{name}` is atomic, which a uniform cannot be"),
                "declare the variable as `var<storage, read_write>`".to_owned(),
            ),
            TypeInner::Array { size: ArraySize::Dynamic, .. } if in_uniform => (
                format!("`{name}` has no length, which an array in a uniform needs"),
                "give it a length, or declare the variable as `var<storage>`".to_owned(),
            ),
            TypeInner::Array { base, size, stride } => {
                let count_before = self.diagnostics.len();
                self.value(declaration, base, in_uniform);
                let is_explained = self.diagnostics.len() > count_before
                    && !matches!(self.module.types[base].inner, TypeInner::Struct { .. });
                if !in_uniform || stride.is_multiple_of(UNIFORM_ALIGNMENT) || is_explained {
                    return;
                }
                let message = format!(
                    "the elements of `{name}` are {stride} bytes apart, but a uniform needs a multiple of 16"
                );
                (
                    message,
                    self.stride_fix(name, base, size, stride)
                        + ", or declare the variable as `var<storage>`",
                )
            }
            TypeInner::BindingArray { base, .. } => {
                return self.value(declaration, base, in_uniform);
            }
            TypeInner::Struct { ref members, .. } => return self.members(ty, members, in_uniform),
            _ => return,
        };
        self.diagnostics.push(Diagnostic::error(&declaration.site, message).help(help));
    }

    fn stride_fix(
        &self,
        name: &str,
        element: Handle<Type>,
        size: ArraySize,
        stride: u32,
    ) -> String {
        match (&self.module.types[element], size) {
            (Type { inner: TypeInner::Scalar(scalar), .. }, ArraySize::Constant(count))
                if stride == 4 =>
            {
                let scalar = match scalar.kind {
                    ScalarKind::Sint => "i32",
                    ScalarKind::Uint => "u32",
                    _ => "f32",
                };
                format!(
                    "write `{name}: array<vec4<{scalar}>, {}>` and read `{name}[i / 4][i % 4]`",
                    count.get().div_ceil(4)
                )
            }
            (Type { inner: TypeInner::Struct { .. }, .. }, _) => {
                let name =
                    self.declaration(element).map_or("the struct", |declaration| &declaration.name);
                format!("put `@align(16)` on the first member of `{name}`")
            }
            _ => "make the elements `vec4`s".to_owned(),
        }
    }

    fn members(&mut self, ty: Handle<Type>, members: &[StructMember], in_uniform: bool) {
        let Some(declaration) = self.declaration(ty).filter(|_| self.seen.insert((ty, in_uniform)))
        else {
            return;
        };
        let is_struct = |member: &StructMember| {
            matches!(self.module.types[member.ty].inner, TypeInner::Struct { .. })
        };
        for (index, (member, declared)) in members.iter().zip(&declaration.members).enumerate() {
            let count_before = self.diagnostics.len();
            self.value(declared, member.ty, in_uniform);
            if self.diagnostics[count_before..]
                .iter()
                .any(|diagnostic| diagnostic.site.as_ref() == Some(&declared.site))
            {
                continue;
            }
            let (name, offset) = (&declared.name, member.offset);
            let is_array = matches!(self.module.types[member.ty].inner, TypeInner::Array { .. });
            let previous = index
                .checked_sub(1)
                .map(|previous| &members[previous])
                .filter(|previous| is_struct(previous));
            let earliest = previous.map_or(0, |it| {
                it.offset + self.layouter[it.ty].size.next_multiple_of(UNIFORM_ALIGNMENT)
            });
            let rule =
                if (is_array || is_struct(member)) && !offset.is_multiple_of(UNIFORM_ALIGNMENT) {
                    "a struct or an array starts"
                } else if offset < earliest {
                    "the member after a struct starts"
                } else {
                    ""
                };
            if in_uniform && !rule.is_empty() {
                let message = format!(
                    "`{name}` is at byte {offset}, but in a uniform {rule} at a multiple of 16"
                );
                self.diagnostics.push(
                    Diagnostic::error(&declared.site, message)
                        .help(format!("write `@align(16) {name}: …`")),
                );
            } else {
                self.compare_with_browsers(ty, member, declared);
            }
        }
    }

    fn compare_with_browsers(
        &mut self,
        owner: Handle<Type>,
        member: &StructMember,
        declared: &Declaration,
    ) {
        let alignment = self.specified[member.ty.index()];
        let (name, offset, size) = (&declared.name, member.offset, self.layouter[owner].size);
        let message = if alignment
            <= self.explicit_alignment(declared).max(self.layouter[member.ty].alignment * 1)
        {
            return;
        } else if !offset.is_multiple_of(alignment) {
            format!(
                "`{name}` is at byte {offset} in native wgpu, but at {} in a browser",
                offset.next_multiple_of(alignment)
            )
        } else if !size.is_multiple_of(alignment) {
            format!(
                "the struct around `{name}` has {size} bytes in native wgpu, but {} in a browser",
                size.next_multiple_of(alignment)
            )
        } else {
            return;
        };
        let help = format!(
            "write `@align({alignment}) {name}: …`, since naga ignores an `@align` inside the member's type"
        );
        self.diagnostics.push(Diagnostic::warning(&declared.site, message).help(help));
    }
}
