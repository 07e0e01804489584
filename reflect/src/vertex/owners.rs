//! Finds the struct that a `@layout` names.

use std::{collections::HashMap, path::PathBuf, rc::Rc};

use crate::{
    Crates, Diagnostic, Trace,
    context::Context,
    diagnostic::Fallible,
    model::{LayoutTag, Member, Shader, Struct},
    module_path::{is_module, is_same_name, shaders_in},
    nearest,
    rust_vertex::RustVertex,
    variants,
};

pub(super) enum Owner {
    Shader(Struct),
    Rust(RustVertex),
}

/// A struct that a tag may have meant.
struct Candidate {
    name: String,
    /// What its own `@layout` names.
    layout: Option<String>,
}

impl Candidate {
    fn new(declared: &Struct) -> Self {
        let layout = declared.layout_tag().map(|tag| tag.path.join("::"));
        Self { name: declared.item.name.clone(), layout }
    }
}

/// Where owners are looked for: the shader itself, the run's other shaders, shader files that the
/// run leaves out, and Rust.
pub(crate) struct Owners<'a, 'run> {
    listed: &'a [(&'a Shader, &'a Trace)],
    crates: &'a mut Crates,
    context: &'a mut Context<'run>,
    /// `None` for a file with an error.
    unlisted: HashMap<PathBuf, Option<Rc<Shader>>>,
}

impl<'a, 'run> Owners<'a, 'run> {
    pub fn new(
        listed: &'a [(&'a Shader, &'a Trace)],
        crates: &'a mut Crates,
        context: &'a mut Context<'run>,
    ) -> Self {
        Self { listed, crates, context, unlisted: HashMap::new() }
    }

    /// `reader` is the variant that has the tag.
    pub(super) fn find(&mut self, tag: &LayoutTag, reader: &Shader) -> Fallible<Owner> {
        let (name, module) = tag.name_and_module();
        let may_be_shader = !matches!(module, [only] if only == "crate" || only == "rust");
        let mut tried = Vec::new();
        if may_be_shader {
            if is_module(&reader.file.path, &reader.name, module) {
                if let Some(own) = owner_in(reader, name) {
                    return Ok(Owner::Shader(own.clone()));
                }
                tried.extend(reader.structs.iter().map(Candidate::new));
            }
            if let Some(owner) = self.in_another_shader(tag, reader, &mut tried)? {
                return Ok(Owner::Shader(owner));
            }
        }
        if let Some(owner) = self.crates.vertex_struct(tag, self.context.loader)? {
            return Ok(Owner::Rust(owner));
        }
        let path = tag.path.join("::");
        let namesakes = tried.iter().filter(|it| is_same_name(&it.name, name));
        if let Some(next) = namesakes.filter_map(|it| it.layout.as_ref()).find(|it| *it != &path) {
            let error = Diagnostic::error(&tag.site, format!("`{path}` has a `@layout` itself"));
            return Err(error.help(format!("write `@layout: {next}`")).into());
        }
        let names = tried.iter().map(|it| it.name.as_str()).chain(self.crates.struct_names());
        let help = match nearest(name, names) {
            Some(meant) if meant != name => format!("did you mean `{meant}`?"),
            _ => "name a shader's struct that has `@location`s and no `@layout`, as in \
                  `@layout: mesh::Vertex`, or a `#[repr(C)]` struct of this package"
                .to_owned(),
        };
        let message = format!("`@layout`: there is no vertex struct `{path}`");
        Err(Diagnostic::error(&tag.site, message).help(help).into())
    }

    /// The structs of each shader that was tried are added to `tried`.
    fn in_another_shader(
        &mut self,
        tag: &LayoutTag,
        reader: &Shader,
        tried: &mut Vec<Candidate>,
    ) -> Fallible<Option<Struct>> {
        let (name, module) = tag.name_and_module();
        if module.is_empty() {
            return Ok(None);
        }
        let mut has_it = |shader: &Shader| {
            tried.extend(shader.structs.iter().map(Candidate::new));
            shader.variants().any(|variant| owner_in(variant, name).is_some())
        };
        let mut listed: Vec<_> = (self.listed.iter())
            .filter(|(shader, _)| {
                is_module(&shader.file.path, &shader.name, module) && has_it(shader)
            })
            .collect();
        let folder = reader.file.path.parent();
        if listed.iter().any(|(shader, _)| shader.file.path.parent() == folder) {
            listed.retain(|(shader, _)| shader.file.path.parent() == folder);
        }
        match listed[..] {
            [] => {}
            [(shader, trace)] => {
                // Whatever can change that shader can now change the reader.
                let own = &mut self.context.loader.trace;
                own.dependencies.extend_from_slice(&trace.dependencies);
                own.relies_on_rust |= trace.relies_on_rust;
                drop(self.context.loader.load(&shader.file.path));
                return same_in_all_variants(tag, shader, reader).map(Some);
            }
            [(first, _), (second, _), ..] => {
                let (first, second) = (&first.file.name, &second.file.name);
                let message =
                    format!("`@layout`: it could be the struct of `{first}` or of `{second}`");
                let help = "put the shader's folder before its name, as in `world::mesh::Vertex`";
                return Err(Diagnostic::error(&tag.site, message).help(help).into());
            }
        }
        let folders = folder.map(PathBuf::from).into_iter();
        let folders = folders.chain(self.context.options.include_dirs.iter().cloned());
        for (path, stem) in shaders_in(folders, self.context.loader) {
            if is_module(&path, &stem, module)
                && let Some(shader) = self.read_unlisted(path)
                && has_it(&shader)
            {
                return same_in_all_variants(tag, &shader, reader).map(Some);
            }
        }
        Ok(None)
    }

    fn read_unlisted(&mut self, path: PathBuf) -> Option<Rc<Shader>> {
        let outer = &mut *self.context;
        let read = |path: &PathBuf| {
            let file = outer.loader.load(path).ok()?;
            let mut context = Context::new(outer.options, outer.loader);
            let shader = variants::read(&file, &mut context).filter(|_| !context.has_errors());
            outer.diagnostics.extend(context.diagnostics.into_iter().filter(Diagnostic::is_error));
            shader.map(Rc::new)
        };
        self.unlisted.entry(path).or_insert_with_key(read).clone()
    }
}

fn owner_in<'a>(shader: &'a Shader, name: &str) -> Option<&'a Struct> {
    let is_plain = |it: &Member| it.vertex.layout.is_none() && it.value.ty.leaf_struct().is_none();
    let fits = |it: &&Struct| {
        is_same_name(&it.item.name, name)
            && it.attributes().next().is_some()
            && it.members.iter().all(is_plain)
    };
    // Tags on an argument count if all entry points have them.
    let inputs = shader.entry_points.iter().flat_map(|entry| &entry.vertex_inputs);
    let mut uses = inputs.map(|id| &shader.structs[id.0]).filter(fits);
    let tags = |it: &'a Struct| it.members.iter().map(|member| &member.vertex);
    let agreed = uses.next().filter(|first| uses.all(|other| tags(other).eq(tags(first))));
    agreed.or_else(|| shader.structs.iter().find(fits))
}

/// The struct as those variants of `shader` have it that agree with the reader's defines.
fn same_in_all_variants(tag: &LayoutTag, shader: &Shader, reader: &Shader) -> Fallible<Struct> {
    let (name, _) = tag.name_and_module();
    let agrees = |variant: &&Shader| {
        variant.defines().all(|(define, value)| {
            let own = reader.defines().find(|(own, _)| own.name == define.name);
            own.is_none_or(|(_, own)| own == value || !define.values.contains(own))
        })
    };
    let mut versions = shader.variants().filter(agrees).filter_map(|it| owner_in(it, name));
    let first = versions.next();
    let first =
        first.filter(|first| versions.all(|it| it.vertex_layout() == first.vertex_layout()));
    first.cloned().ok_or_else(|| {
        let message =
            format!("`@layout`: `{name}` depends on the `@variants` of `{}`", shader.file.name);
        let help = "give this shader the same names in its own `@variants`";
        Diagnostic::error(&tag.site, message).help(help).into()
    })
}
