//! Structs of the user's that must match a shader's, byte for byte.

#[cfg(feature = "bevy")]
mod bind_group;
mod compare;
#[cfg(feature = "bevy")]
mod material;

use tweakgen_schema::Descriptor;

use self::compare::compare;
use super::{
    Crates,
    cfg::Truth,
    defaults,
    layout::Reading,
    plain::Plain,
    tree::{ItemId, unraw},
};
use crate::{
    Diagnostic, Span,
    annotation::{Tag, TagKind},
    context::Context,
    diagnostic::Fallible,
    limits,
    model::{
        Item, Resource, RustField, RustStruct, RustStructKind, Shader, Struct, StructId, Type,
    },
    module_path::{is_module, is_same_name, shaders_in},
    nearest,
    tuning::StructTuning,
    variants,
};

impl Crates {
    /// `None` if an error has been reported.
    pub(super) fn mirror(
        &mut self,
        id: ItemId,
        shaders: &[&Shader],
        context: &mut Context<'_>,
    ) -> Fallible<Option<StructId>> {
        let (Some(syn::Item::Struct(parsed)), Some(tag)) =
            (self.tree.parse(id).cloned(), self.tree.mirrors_tag(id).cloned())
        else {
            return Ok(None);
        };
        self.refuse_other_tags(id);
        let path: Vec<_> = tag
            .required()?
            .as_text()
            .unwrap_or_default()
            .split_whitespace()
            .next()
            .unwrap_or_default()
            .split("::")
            .map(unraw)
            .collect();
        let Some((name, module @ [_, ..])) = path.split_last() else {
            return Err(tag.bad_value("expected a shader and a struct"));
        };
        let mut unlisted = None;
        let shader = match shaders
            .iter()
            .find(|shader| is_module(&shader.file.path, &shader.name, module))
        {
            Some(shader) => *shader,
            None => match find_unlisted(&tag, module, context)? {
                Some(found) => &*unlisted.insert(found),
                None => return Ok(None),
            },
        };
        self.read.mirrored.push(shader.file.clone());
        #[cfg(feature = "bevy")]
        if shader.material.is_some() && self.derives(id, "AsBindGroup") {
            return self.material_mirror(id, &parsed, shader, name, &tag);
        }
        let (kind, reading) = if self.knows_bevy && self.derives(id, "ShaderType") {
            (RustStructKind::ShaderTypeMirror, Reading::SHADER_TYPE)
        } else {
            (RustStructKind::Mirror, Reading::MIRROR)
        };
        let mirrored = find_struct(shader, name, &tag)?;
        let original = &shader.structs[mirrored.0];
        let Some(Plain { fields, size, .. }) = self.plain_struct(id, &parsed, reading)? else {
            return Ok(None);
        };
        let site = self.tree.entries[id].site();
        let site_of = |field: &RustField| self.site_of_field(id, &field.ident);
        compare(reading.rules, &fields, size, original, &shader.structs, &site, &site_of)?;

        let has_default = self.has_default(id);
        let item = self.mirror_item(id, &original.item);
        let mirror = RustStruct {
            fields,
            defaults: defaults::of_shader_struct(original, 0, has_default, &shader.structs),
            descriptor: descriptor_of(mirrored, shader).cloned().unwrap_or_else(|| Descriptor {
                name: item.name.clone().into(),
                ..Descriptor::new("", "", &[])
            }),
            ..self.empty_mirror(id, &parsed, kind)
        };
        // Inner structs are the shader's, which this table does not have.
        let members = original
            .members
            .iter()
            .filter(|member| member.value.ty.leaf_struct().is_none())
            .cloned()
            .collect();
        Ok(Some(self.add_mirror(mirror, Struct { item, size, members, in_buffer: true })))
    }

    fn site_of_field(&self, id: ItemId, ident: &str) -> Span {
        let entry = &self.tree.entries[id];
        let members = entry.declaration.iter().flat_map(|declaration| &declaration.members);
        let site = members.map(|member| &member.site).find(|site| site.text() == ident);
        site.cloned().unwrap_or_else(|| entry.site())
    }

    fn mirror_item(&self, id: ItemId, original: &Item) -> Item {
        self.tree.entries[id].declaration.as_ref().map_or(original.clone(), |it| it.item())
    }

    /// A mirror without fields or controls.
    fn empty_mirror(
        &self,
        id: ItemId,
        parsed: &syn::ItemStruct,
        kind: RustStructKind,
    ) -> RustStruct {
        let entry = &self.tree.entries[id];
        RustStruct {
            kind,
            ident: entry.ident().to_owned(),
            module: entry.module.clone(),
            conditions: self.tree.conditions(id, &parsed.attrs).1,
            is_conditional: entry.item.truth != Truth::On,
            fields: Vec::new(),
            has_default: self.has_default(id),
            cpu_only_field: None,
            defaults: Vec::new(),
            descriptor: Descriptor::new("", "", &[]),
            wgsl: String::new(),
            site: entry.site(),
        }
    }

    fn add_mirror(&mut self, mirror: RustStruct, layout: Struct) -> StructId {
        self.read.rust_structs.push(mirror);
        self.read.structs.push(layout);
        self.tunings.push(StructTuning {
            own: Default::default(),
            members: Vec::new(),
            has_tags: false,
        });
        StructId(self.read.structs.len() - 1)
    }

    fn refuse_other_tags(&mut self, id: ItemId) {
        let tags = self.tree.entries[id]
            .tags()
            .filter(|tag| !matches!(tag.kind, TagKind::Mirrors | TagKind::Gui) && !tag.doubtful);
        self.diagnostics.extend(tags.map(|tag| {
            *tag.error("a mirror takes its controls from the shader", "move the tag to the shader")
        }));
    }
}

/// The struct of that name in a buffer, if it can be mirrored.
fn find_struct(shader: &Shader, name: &str, tag: &Tag) -> Fallible<StructId> {
    let held = || shader.structs.iter().enumerate().filter(|(_, it)| it.in_buffer);
    let Some((position, found)) = held().find(|(_, it)| is_same_name(&it.item.name, name)) else {
        let help = nearest(name, held().map(|(_, it)| it.item.name.as_str()))
            .map_or("name a struct that a buffer of the shader holds".to_owned(), |meant| {
                format!("did you mean `{meant}`?")
            });
        return Err(
            tag.error(format!("`{}` has no struct `{name}` in a buffer", shader.file.name), help)
        );
    };
    if found.size > limits::UNIFORM_BYTES
        || found.members.iter().any(|member| member.value.ty.is_runtime_array())
    {
        return Err(tag.error(
            format!("`{name}` has a runtime-sized array, or more than 1 MiB"),
            "mirror the type of its elements",
        ));
    }
    Ok(StructId(position))
}

/// The descriptor of the first variable of this type. A variable with controls is preferred.
fn descriptor_of(id: StructId, shader: &Shader) -> Option<&Descriptor> {
    let buffers = shader.bindings.iter().filter_map(|binding| match &binding.resource {
        Resource::Buffer { contents, .. } => Some(contents),
        _ => None,
    });
    let all = buffers.chain(shader.immediates.iter().map(|immediate| &immediate.contents));
    let positions = all.filter(|it| it.value.ty == Type::Struct(id)).map(|it| it.descriptor);
    let best = positions.min_by_key(|&at| (shader.descriptors[at].controls.is_empty(), at))?;
    Some(&shader.descriptors[best])
}

/// Reads a shader that is not among the inputs, or has an error. `None` after an error.
fn find_unlisted(
    tag: &Tag,
    module: &[&str],
    context: &mut Context<'_>,
) -> Fallible<Option<Shader>> {
    let beside = tag.site.file.path.parent().unwrap_or(&context.options.base).to_owned();
    let folders =
        context.options.include_dirs.iter().cloned().chain([beside.join("../shaders"), beside]);
    let candidates = shaders_in(folders, context.loader);
    let Some((path, _)) = candidates.iter().find(|(path, name)| is_module(path, name, module))
    else {
        let meant = nearest(module[module.len() - 1], candidates.iter().map(|(_, name)| &**name));
        let help = meant.map_or(
            "write the shader's module and the struct, as in `fog::Params`".to_owned(),
            |meant| format!("did you mean `{meant}`?"),
        );
        return Err(tag.error(format!("there is no shader `{}`", module.join("::")), help));
    };
    let file = context.loader.load(path).map_err(|reason| Diagnostic::error(&tag.site, reason))?;
    #[cfg(feature = "bevy")]
    if context.options.bevy {
        let material = crate::bevy::read(&file, context);
        if material.is_none() && !context.has_errors() {
            let help = "a material has bindings in the group `MATERIAL_BIND_GROUP`, and no `@material: none`";
            return Err(tag.error(format!("`{}` is no material", file.name), help));
        }
        return Ok(material);
    }
    Ok(variants::read(&file, context).filter(|_| !context.has_errors()))
}
