//! `#[repr(C)]` structs that must match a shader's, byte for byte.

use std::{collections::BTreeMap, sync::Arc};

use heck::ToSnakeCase as _;
use syn::spanned::Spanned as _;
use tweakgen_schema::{Descriptor, Scalar};

use super::{
    Checked, Crates,
    cfg::Truth,
    defaults::{self, element_offsets},
    layout::{Placer, Rules},
    tree::{ItemId, unraw},
    types::Reading,
};
use crate::{
    Diagnostic, Span,
    annotation::{Tag, TagKind},
    engine::Context,
    language, limits,
    model::{
        Host, HostField, HostKind, HostType, Member, Resource, Shader, Struct, StructId, Type,
    },
    nearest,
    tuning::{self, StructTuning},
};

impl Crates {
    /// `None` if a fault has been reported.
    pub(super) fn mirror(
        &mut self,
        id: ItemId,
        shaders: &[&Shader],
        context: &mut Context<'_>,
    ) -> Checked<Option<StructId>> {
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
        let position = shader
            .structs
            .iter()
            .position(|it| it.in_buffer && is_same_name(&it.item.name, name))
            .ok_or_else(|| {
                let held =
                    shader.structs.iter().filter(|it| it.in_buffer).map(|it| it.item.name.as_str());
                let help = nearest(name, held).map_or(
                    "name a struct that a buffer of the shader holds".to_owned(),
                    |meant| format!("did you mean `{meant}`?"),
                );
                tag.error(
                    format!("`{}` has no struct `{name}` in a buffer", shader.file.name),
                    help,
                )
            })?;
        let original = &shader.structs[position];
        if original.size > limits::UNIFORM_BYTES
            || original.members.iter().any(|member| member.value.ty.is_runtime_array())
        {
            return Err(tag.error(
                format!("`{name}` has a runtime-sized array, or more than 1 MiB"),
                "mirror the type of its elements",
            ));
        }
        let Some((fields, size, _)) = self.repr_c_fields(id, &parsed, 0)? else { return Ok(None) };
        let entry = &self.tree.entries[id];
        let site_of = |field: &HostField| {
            let members = entry.declaration.iter().flat_map(|declaration| &declaration.members);
            members
                .map(|member| member.site.clone())
                .find(|site| site.text() == field.ident)
                .unwrap_or_else(|| entry.site())
        };
        compare(&fields, size, original, &shader.structs, &entry.site(), &site_of)?;

        let has_default = self.has_default(id);
        let holds_it = |descriptor: &usize| {
            let buffers = shader.bindings.iter().filter_map(|binding| match &binding.resource {
                Resource::Buffer { contents, .. } => Some(contents),
                _ => None,
            });
            let mut all =
                buffers.chain(shader.immediates.iter().map(|immediate| &immediate.contents));
            all.any(|contents| {
                contents.descriptor == *descriptor
                    && contents.value.ty == Type::Struct(StructId(position))
            })
        };
        let descriptors =
            (0..shader.descriptors.len()).filter(holds_it).map(|index| &shader.descriptors[index]);
        let descriptor = descriptors.min_by_key(|it| it.controls.is_empty()).cloned();
        let item = entry
            .declaration
            .as_ref()
            .map_or(original.item.clone(), |declaration| declaration.item());
        self.read.hosts.push(Host {
            kind: HostKind::Mirror,
            ident: entry.ident().to_owned(),
            module: entry.module.clone(),
            conditions: self.tree.conditions(id, &parsed.attrs).1,
            is_conditional: entry.item.truth != Truth::On,
            fields,
            has_default,
            host_only: None,
            defaults: defaults::of_shader_struct(original, 0, has_default, &shader.structs),
            descriptor: descriptor.unwrap_or_else(|| Descriptor {
                name: item.name.clone().into(),
                ..Descriptor::new("", "", &[])
            }),
            wgsl: String::new(),
            site: entry.site(),
        });
        // Inner structs are the shader's, which this table does not have.
        let members = original
            .members
            .iter()
            .filter(|member| member.value.ty.leaf_struct().is_none())
            .cloned()
            .collect();
        self.read.structs.push(Struct { item, size, members, in_buffer: true });
        self.tunings.push(StructTuning {
            own: Default::default(),
            members: Vec::new(),
            has_tags: false,
        });
        Ok(Some(StructId(self.read.structs.len() - 1)))
    }

    fn refuse_other_tags(&mut self, id: ItemId) {
        let declarations = self.tree.entries[id]
            .declaration
            .iter()
            .flat_map(|own| [own].into_iter().chain(&own.members));
        let tags = declarations
            .flat_map(|it| &it.annotation.tags)
            .filter(|tag| !matches!(tag.kind, TagKind::Mirrors | TagKind::Gui) && !tag.doubtful);
        self.diagnostics.extend(tags.map(|tag| {
            *tag.error("a mirror takes its controls from the shader", "move the tag to the shader")
        }));
    }

    /// The fields of a struct where `#[repr(C)]` puts them, with its size and alignment.
    pub(super) fn repr_c_fields(
        &mut self,
        id: ItemId,
        parsed: &syn::ItemStruct,
        depth: usize,
    ) -> Checked<Option<(Vec<HostField>, u32, u32)>> {
        self.refuse_odd_struct(id, parsed)?;
        let entry = &self.tree.entries[id];
        let reprs: String = entry
            .attributes()
            .filter(|it| it.trim_start_matches(['#', '[', ' ']).starts_with("repr"))
            .flat_map(str::split_whitespace)
            .collect();
        if !reprs.split(['(', ',', ')']).any(|word| word == "C") || reprs.contains("packed") {
            let error = Diagnostic::error(
                &entry.site(),
                format!(
                    "`{}` must be `#[repr(C)]`, and not packed, to mirror a shader",
                    entry.ident()
                ),
            );
            return Err(error
                .help("add `#[repr(C)]`: without it Rust may reorder the fields")
                .into());
        }
        let align =
            reprs.split_once("align(").and_then(|(_, rest)| rest.split(')').next()?.parse().ok());
        let mut placer = Placer::new(align.filter(|align| (1..=4096).contains(align)).unwrap_or(1));
        let mut fields = Vec::new();
        for field in &parsed.fields {
            let site = self.tree.entries[id].site_of(field.ty.span());
            match self.tree.conditions(id, &field.attrs).0 {
                Truth::On => {}
                Truth::Off => continue,
                Truth::Unknown => return Err(Diagnostic::error(
                    &site,
                    "a build script cannot know this field's `#[cfg]`, so not the layout either",
                )
                .into()),
            }
            let help = "a mirror holds numbers, arrays, vectors and matrices of a math library, and `#[repr(C)]` structs; use `u32` for a `bool`";
            let refusal = |error: Box<Diagnostic>| match error
                .help
                .as_ref()
                .is_some_and(|help| help.contains("@no-gui"))
            {
                true => Diagnostic::error(
                    &site,
                    format!("the bytes of `{}` are not known", site.text()),
                )
                .help(help)
                .into(),
                false => error,
            };
            let Some(sized) = self
                .host_type(id, &field.ty, Reading { rules: Rules::ReprC, no_matrix: true, depth })
                .map_err(refusal)?
            else {
                return Ok(None);
            };
            let ident = field.ident.as_ref().map(ToString::to_string).unwrap_or_default();
            fields.push(HostField {
                ident,
                offset: placer.place(&sized),
                ty: sized.ty,
                spelling: site.text().to_owned(),
                conditions: Vec::new(),
            });
            if placer.size() > limits::UNIFORM_BYTES {
                return Err(Diagnostic::error(
                    &site,
                    "this struct is larger than the limit of 1 MiB",
                )
                .into());
            }
        }
        Ok(Some((fields, placer.size(), placer.align)))
    }
}

/// Whether `module` is how generated code calls a shader, or the end of that.
fn is_module(path: &std::path::Path, name: &str, module: &[&str]) -> bool {
    let folders = path.iter().rev().skip(1).map(|folder| folder.to_string_lossy().into_owned());
    let mut own = [name.to_owned()].into_iter().chain(folders);
    module
        .iter()
        .rev()
        .take_while(|segment| !["crate", "shaders"].contains(segment))
        .all(|segment| own.next().is_some_and(|own| is_same_name(&own, segment)))
}

fn is_same_name(a: &str, b: &str) -> bool {
    a == b || a.to_snake_case() == b.to_snake_case()
}

/// Reads a shader that is not among the inputs, or has a fault. `None` if it has one.
fn find_unlisted(tag: &Tag, module: &[&str], context: &mut Context<'_>) -> Checked<Option<Shader>> {
    let beside = tag.site.file.path.parent().unwrap_or(&context.options.base).to_owned();
    let folders =
        context.options.include_dirs.iter().cloned().chain([beside.join("../shaders"), beside]);
    let stem = |path: &std::path::Path| {
        path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    };
    let candidates: Vec<_> =
        folders.flat_map(|folder| context.loader.shaders_under(&folder).to_vec()).collect();
    let Some(path) = candidates.iter().find(|path| is_module(path, &stem(path), module)) else {
        let stems: Vec<_> = candidates.iter().map(|path| stem(path)).collect();
        let meant = nearest(module[module.len() - 1], stems.iter().map(String::as_str));
        let help = meant.map_or(
            "write the shader's module and the struct, as in `fog::Params`".to_owned(),
            |meant| format!("did you mean `{meant}`?"),
        );
        return Err(tag.error(format!("there is no shader `{}`", module.join("::")), help));
    };
    let file: Arc<_> =
        context.loader.load(path).map_err(|reason| Diagnostic::error(&tag.site, reason))?;
    Ok(language::read(&file, context).filter(|_| !context.has_errors()))
}

/// The first difference, since every later offset follows from it.
fn compare(
    fields: &[HostField],
    size: u32,
    original: &Struct,
    structs: &[Struct],
    site: &Span,
    site_of: &dyn Fn(&HostField) -> Span,
) -> Checked<()> {
    let is_padding = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_lowercase();
        name.starts_with('_') || matches!(stem.rsplit('_').next(), Some("pad" | "padding"))
    };
    let differs = |site: &Span, member: &Member, message: String| {
        Diagnostic::error(site, message).label(&member.item.site, "the shader's member")
    };
    for member in original.members.iter().filter(|member| !is_padding(&member.item.name)) {
        let (name, wanted) = (&member.item.name, member.offset);
        let Some(field) = fields.iter().find(|field| is_same_name(unraw(&field.ident), name))
        else {
            let error = differs(
                site,
                member,
                format!(
                    "`{}` has no field for the shader's `{name}`, which is at byte {wanted}",
                    site.text()
                ),
            );
            return Err(error.help("add it, or give its field the shader's name").into());
        };

        if field.offset != wanted {
            let help = match wanted.checked_sub(field.offset) {
                Some(gap) => format!("put `_pad: [u8; {gap}]` before it"),
                None => format!("remove {} bytes before it", field.offset - wanted),
            };
            let message = format!(
                "`{}` is at byte {} in Rust, but at byte {wanted} in the shader",
                field.ident, field.offset
            );
            return Err(differs(&site_of(field), member, message).help(help).into());
        }
        let own = host_numbers(&field.ty, field.offset);
        if let Some((at, scalar)) = shader_numbers(&member.value.ty, wanted, structs)
            .into_iter()
            .find(|(at, scalar)| own.get(at) != Some(&scalar.name()))
        {
            let (ty, found) = (
                member.value.ty.spelling(structs),
                own.get(&at).map_or("nothing of it".to_owned(), |name| format!("`{name}`")),
            );
            let message = format!(
                "`{}` is `{}` in Rust, but `{ty}` in the shader: at byte {at}, {found} meets `{}`",
                field.ident,
                field.spelling,
                scalar.name()
            );
            return Err(differs(&site_of(field), member, message)
                .help("columns and elements are padded in a shader: a `mat3x3f` is `[[f32; 4]; 3]`")
                .into());
        }
    }
    let is_known = |field: &&HostField| {
        is_padding(&field.ident)
            || original
                .members
                .iter()
                .any(|member| is_same_name(unraw(&field.ident), &member.item.name))
    };
    if let Some(extra) = fields.iter().find(|field| !is_known(field)) {
        let error = Diagnostic::error(
            &site_of(extra),
            format!("the shader has no member `{}`", extra.ident),
        );
        return Err(error.help("if it is padding, start its name with `_`").into());
    }
    if size != original.size {
        let error = Diagnostic::error(
            site,
            format!(
                "`{}` has {size} bytes in Rust, but {} in the shader",
                site.text(),
                original.size
            ),
        );
        let help =
            original.size.checked_sub(size).map_or("remove padding at its end".to_owned(), |gap| {
                format!("put `_pad: [u8; {gap}]` at its end")
            });
        return Err(error.label(&original.item.site, "the shader's struct").help(help).into());
    }
    Ok(())
}

/// The name of the number at each offset.
fn host_numbers(ty: &HostType, offset: u32) -> BTreeMap<u32, &'static str> {
    match ty {
        HostType::Number(name, _) => [(offset, *name)].into(),
        HostType::Array(element, count, stride) => {
            (0..*count).flat_map(|index| host_numbers(element, offset + index * stride)).collect()
        }
        HostType::Plain(_, fields) => {
            fields.iter().flat_map(|field| host_numbers(&field.ty, offset + field.offset)).collect()
        }
        other => {
            let numbers =
                super::layout::model_type(other).map(|ty| shader_numbers(&ty, offset, &[]));
            numbers.into_iter().flatten().map(|(at, scalar)| (at, scalar.name())).collect()
        }
    }
}

fn shader_numbers(ty: &Type, offset: u32, structs: &[Struct]) -> Vec<(u32, Scalar)> {
    let of_element = |start: u32| match ty.leaf_struct() {
        Some(id) => {
            let members =
                structs[id.0].members.iter().filter(|member| !member.item.name.starts_with('_'));
            members
                .flat_map(|member| shader_numbers(&member.value.ty, start + member.offset, structs))
                .collect::<Vec<_>>()
        }
        None => {
            let slot = tuning::slot(Some(ty.leaf()), start);
            slot.offsets().map(|at| (at as u32, slot.scalar)).collect()
        }
    };
    element_offsets(ty, offset).into_iter().flat_map(of_element).collect()
}
