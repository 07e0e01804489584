//! A hand-written material of Bevy, held against the bindings of its shader.

use syn::spanned::Spanned as _;

use super::{
    bind_group::Attribute,
    compare::{compare, is_padding},
};
use crate::{
    Diagnostic, Span,
    annotation::Tag,
    diagnostic::Fallible,
    model::{
        Binding, Contents, Member, Resource, RustField, RustStruct, RustStructKind, RustType,
        Shader, Struct, StructId, Type,
    },
    module_path::is_same_name,
    rust::{
        Crates,
        cfg::Truth,
        defaults,
        items::ItemKind,
        layout::{Reading, Rules},
        plain::Plain,
        resolve::Resolved,
        tree::{ItemId, unraw},
    },
};

/// An attribute, with its field unless it stands on the struct.
type Claim<'a> = (Attribute<'a>, Option<&'a syn::Field>);

impl Crates {
    /// `None` if an error has been reported.
    pub(super) fn material_mirror(
        &mut self,
        id: ItemId,
        parsed: &syn::ItemStruct,
        shader: &Shader,
        name: &str,
        tag: &Tag,
    ) -> Fallible<Option<StructId>> {
        let Some(material) = shader.material.as_ref().filter(|_| name == "Material") else {
            let help = format!("write `@mirrors: {}::Material`", shader.name);
            return Err(tag.error("an `AsBindGroup` mirrors the whole material", help));
        };
        self.refuse_odd_struct(id, parsed)?;
        let written = parsed.fields.iter();
        let written: Vec<_> =
            written.filter(|it| self.tree.conditions(id, &it.attrs).0 != Truth::Off).collect();
        let on_struct = parsed.attrs.iter().filter_map(Attribute::parse).map(|it| (it, None));
        let on_fields = written.iter().flat_map(|&field| {
            field.attrs.iter().filter_map(Attribute::parse).map(move |it| (it, Some(field)))
        });
        let claims: Vec<Claim<'_>> = on_struct.chain(on_fields).collect();
        self.compare_bindings(id, &claims, shader)?;

        let has_default = self.has_default(id);
        let (mut fields, mut held, mut initials) = (Vec::new(), Vec::new(), Vec::new());
        for field in &material.fields {
            let Some((variant, binding)) = shader.material_binding(field.binding) else { continue };
            let own: Vec<_> = claims.iter().filter(|(it, _)| it.binding == field.binding).collect();
            let Resource::Buffer { contents, min_size, .. } = &binding.resource else { continue };
            if !own[0].0.is_uniform() {
                continue;
            }
            let Some(laid) = self.uniform_fields(id, &own)? else { return Ok(None) };
            self.compare_uniform(id, &laid, binding, contents, variant)?;
            if own[0].1.is_some() {
                for mut own in laid.fields {
                    leave_out_padding(&mut own);
                    fields.push(RustField { offset: field.offset + own.offset, ..own });
                }
                held.push(field.offset..field.offset + min_size);
                let whole = around(binding, contents, &binding.item.name, variant);
                let structs = &variant.structs;
                initials.extend(defaults::of_shader_struct(
                    &whole,
                    field.offset,
                    has_default,
                    structs,
                ));
            }
        }
        for field in written {
            let ident = field.ident.as_ref().map(ToString::to_string).unwrap_or_default();
            if fields.iter().all(|known| known.ident != ident) {
                let spelling = self.tree.entries[id].site_of(field.ty.span()).text().to_owned();
                let (ty, conditions) = (RustType::Opaque, self.tree.conditions(id, &field.attrs).1);
                fields.push(RustField { ident, offset: 0, ty, spelling, conditions });
            }
        }

        let mut descriptor = material.descriptor.clone();
        let is_held = |offset| held.iter().any(|bytes| bytes.contains(&offset));
        descriptor.controls.to_mut().retain(|control| is_held(control.slot.offset));
        descriptor.autos.to_mut().clear();
        let opaque = fields.iter().find(|field| matches!(field.ty, RustType::Opaque));
        let mirror = RustStruct {
            cpu_only_field: opaque.map(|it| (unraw(&it.ident).to_owned(), it.spelling.clone())),
            fields,
            defaults: initials,
            descriptor,
            ..self.empty_mirror(
                id,
                parsed,
                RustStructKind::MaterialMirror { kind: material.kind, held },
            )
        };
        let Some(declaration) = &self.tree.entries[id].declaration else { return Ok(None) };
        let layout = Struct {
            item: declaration.item(),
            size: material.uniform_size,
            members: Vec::new(),
            in_buffer: false,
        };
        Ok(Some(self.add_mirror(mirror, layout)))
    }

    /// Rust may bind more than the shader declares, since Bevy's own stages may use it.
    fn compare_bindings(&self, id: ItemId, claims: &[Claim<'_>], shader: &Shader) -> Fallible<()> {
        let entry = &self.tree.entries[id];
        let differs = |site: &Span, binding: &Binding, message: String, help: String| {
            let error = Diagnostic::error(site, message).label(&binding.item.site, "in the shader");
            Err(error.help(help).into())
        };
        for binding in shader.variants().flat_map(|variant| &variant.bindings) {
            let (number, name) = (binding.binding, &binding.item.name);
            let Some((attribute, _)) = claims.iter().find(|(it, _)| it.binding == number) else {
                let message =
                    format!("`{}` has nothing for `{name}`, at binding {number}", entry.ident());
                let help =
                    format!("add a field with `#[{}({number})]`", binding.resource.kind_name());
                return differs(&entry.site(), binding, message, help);
            };
            if let Some(lack) = attribute.lack(&binding.resource) {
                let site = entry.site_of(attribute.written.span());
                let message = format!("binding {number} differs from the shader's `{name}`");
                return differs(&site, binding, message, format!("write `{lack}`"));
            }
        }
        Ok(())
    }

    /// The fields at one binding, which the derive makes one struct of, or the converted type.
    fn uniform_fields(&mut self, id: ItemId, claims: &[&Claim<'_>]) -> Fallible<Option<Plain>> {
        let converted = claims[0].0.converted_type().map(|ty| syn::Field {
            attrs: Vec::new(),
            vis: syn::Visibility::Inherited,
            mutability: syn::FieldMutability::None,
            ident: None,
            colon_token: None,
            ty,
        });
        let fields = converted.iter().chain(claims.iter().filter_map(|(_, field)| *field));
        self.plain_fields(id, fields, 1, Reading::SHADER_TYPE)
    }

    fn compare_uniform(
        &self,
        id: ItemId,
        laid: &Plain,
        binding: &Binding,
        contents: &Contents,
        shader: &Shader,
    ) -> Fallible<()> {
        let (mut fields, mut holder) = (&laid.fields[..], id);
        let original = match (&contents.value.ty, fields) {
            (Type::Struct(held), _) => shader.structs[held.0].clone(),
            // The name of a field that is a whole uniform does not matter.
            (_, [field, ..]) => around(binding, contents, unraw(&field.ident), shader),
            (_, []) => return Ok(()),
        };
        if let [RustField { ident, ty: RustType::Plain(path, inner), .. }] = fields
            && !matches!(&original.members[..], [only] if is_same_name(unraw(ident), &only.item.name)
                && only.value.ty.leaf_struct().is_some())
        {
            let path: Vec<_> = path.split("::").map(str::to_owned).collect();
            if let Resolved::Item(item) = self.tree.resolve(id, &path, &[ItemKind::Struct]) {
                holder = item;
            }
            fields = inner;
        }
        let site = self.tree.entries[holder].site();
        let site_of = |field: &RustField| self.site_of_field(holder, &field.ident);
        // A buffer may be larger than the shader's type.
        let size = laid.size.min(original.size);
        compare(Rules::ShaderType, fields, size, &original, &shader.structs, &site, &site_of)
    }
}

/// A struct whose only member is the variable.
fn around(binding: &Binding, contents: &Contents, name: &str, shader: &Shader) -> Struct {
    let item = crate::model::Item { name: name.to_owned(), ..binding.item.clone() };
    let members = vec![Member::new(item.clone(), contents.value.clone(), 0)];
    Struct { item, size: contents.value.ty.size(&shader.structs), members, in_buffer: true }
}

/// Padding may reach past the shader's uniform, into the bytes of the next.
fn leave_out_padding(field: &mut RustField) {
    match &mut field.ty {
        ty if is_padding(&field.ident) => *ty = RustType::Opaque,
        RustType::Plain(_, inner) => inner.iter_mut().for_each(leave_out_padding),
        _ => {}
    }
}
