//! Structs, wrappers and the enums of `@options`.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic,
    model::{self, Item, Meaning, Member, Number, StructId, Type},
};
use tweakgen_schema::{Choice, Descriptor, Scalar};

use super::{
    emitter::Emitter,
    templates::{Rendered, list},
    values::{field_names, plain, variants},
    vertex,
};
use crate::{
    config::Math,
    plan::{CatalogType, Form, TypeKey},
    rust::{self, Case, Scope, Spelling, text},
};

impl Emitter<'_> {
    /// The items for one type of the catalog.
    pub(super) fn type_items(&self, id: StructId) -> Result<Vec<String>, Box<Diagnostic>> {
        let ty = &self.plan.catalog.types[id.0];
        let mut items = Vec::new();
        // A variable under `@options` needs no wrapper: its enum is a type of its own already.
        let mut is_enum = false;
        for (index, member) in ty.definition.members.iter().enumerate() {
            if let Meaning::Options(choices) = &member.value.meaning {
                is_enum = ty.form == Form::Wrapper;
                let key = if is_enum { TypeKey::Struct(id) } else { TypeKey::Options(id, index) };
                items.push(self.options(
                    &self.module.names.identifiers[&key],
                    &member.item,
                    &member.value,
                    choices,
                )?);
            }
        }
        // A material has the descriptors, and holds a variable that is no struct as it is.
        if self.config.is_for_bevy() {
            if ty.form != Form::Wrapper {
                items.insert(0, self.structure(id, ty)?);
            }
            return Ok(items);
        }
        if !is_enum {
            items.insert(0, self.structure(id, ty)?);
        }
        if !ty.descriptors.is_empty() {
            let without_controls = |it: &&Descriptor| Descriptor {
                name: it.name.clone(),
                file: it.file.clone(),
                item: it.item.clone(),
                ..Descriptor::new("", "", &[])
            };
            let namesakes: Vec<_> = ty.namesakes.iter().map(without_controls).collect();
            let all: Vec<_> = ty.descriptors.iter().copied().chain(&namesakes).collect();
            items.push(self.descriptors(self.type_name(id), &all)?);
        }
        Ok(items)
    }

    fn structure(&self, id: StructId, ty: &CatalogType<'_>) -> Rendered {
        let members = &ty.definition.members;
        let mut scope = Scope::default();
        let names = match ty.form {
            Form::Wrapper => vec!["0".to_owned()],
            _ => field_names(members, &mut scope),
        };
        let tail = members.iter().zip(&names).find_map(|(member, name)| match member.value.ty {
            Type::Array { count: None, stride, .. } => {
                Some(format!(", tail {name} at {} by {stride}", member.offset))
            }
            _ => None,
        });
        let layout = ty.is_vertex.then(|| ty.definition.vertex_layout());
        let attributes = layout.iter().flat_map(|it| &it.attributes).map(vertex::attribute);
        let vertex_derives =
            if ty.form == Form::Packed { &self.config.vertex_derives[..] } else { &[] };
        // Such derives let a program copy the struct's own bytes into a buffer.
        let is_exact = !vertex_derives.is_empty();
        let gaps = if is_exact { vertex::gaps(&ty.definition) } else { Vec::new() };
        let misaligns_vec4 = is_exact && vertex::would_misalign_vec4(&ty.definition);
        // A `bool` or an enum has other bytes, and mint's types lack bytemuck's traits.
        let must_be_plain = |value: &model::TaggedType| {
            value.meaning != Meaning::Plain
                || self.config.math == Some(Math::Mint)
                || (misaligns_vec4 && value.ty == Type::Vector(Scalar::F32, 4))
        };
        let mut fields = Vec::new();
        for (index, name) in names.iter().enumerate() {
            fields.push(self.field(
                TypeKey::Options(id, index),
                name,
                &members[index],
                is_exact && must_be_plain(&members[index].value),
            ));
            fields.extend(gaps.get(index).copied().flatten().map(|(offset, length)| {
                context! {
                    name => scope.claim("_pad", Case::Snake),
                    doc => "    /// Bytes that no attribute reads.",
                    type => format!("[u8; {length}]"),
                    default => format!("[0; {length}]"),
                    place => offset,
                    attribute => "",
                }
            }));
        }
        let item = &ty.definition.item;
        let more =
            if tail.is_some() { ", with one element in the runtime-sized array" } else { "" };
        let derives: &[&str] = if ty.is_copy {
            &["Clone", "Copy", "Debug", "PartialEq"]
        } else {
            &["Clone", "Debug", "PartialEq"]
        };
        let context = context! {
            name => self.type_name(id),
            doc => text::doc(&item.doc, || format!("{} bytes on the GPU{more}.", ty.definition.size), ""),
            layout_comment => layout_comment(members),
            derives => self.derives_with(derives, vertex_derives),
            is_exact,
            is_for_wgpu => self.config.is_for_wgpu(),
            alignment => self.config.is_for_bevy().then(|| self.alignment(id)),
            is_padded => self.options.webgl,
            stride => layout.as_ref().map(|layout| layout.stride),
            is_wrapper => ty.form == Form::Wrapper,
            is_packed => ty.form == Form::Packed,
            size => ty.definition.size,
            tail => tail.unwrap_or_default(),
            fields => list(fields),
            attributes => list(attributes),
        };
        self.templates.render("struct", context)
    }

    fn alignment(&self, id: StructId) -> u32 {
        let members = self.plan.catalog.types[id.0].definition.members.iter();
        members.map(|it| it.value.ty.alignment(&|id| self.alignment(id))).max().unwrap_or(1)
    }

    fn field(&self, options: TypeKey, name: &str, member: &Member, is_plain: bool) -> Value {
        let Member { item, value, offset, .. } = member;
        let scalar = value.ty.scalar().unwrap_or(Scalar::U32);
        let options = self.options_name(options);
        let (ty, default) = match member.packed_format() {
            Some(format) => vertex::stored(format, &value.default, value.ty.number_count()),
            None if is_plain => {
                self.spell(|spell| plain(value, &Spelling { math: Math::Arrays, ..*spell }))
            }
            None => self.typed_default(value, options),
        };
        let place = match (strides(&value.ty), self.bevy_trait(value)) {
            _ if value.meaning == Meaning::Toggle && !is_plain => format!("{offset} as {scalar:?}"),
            (strides, Some(via)) => format!("{offset} by {strides:?} via {via}"),
            (strides, None) if strides.is_empty() => offset.to_string(),
            (strides, None) => format!("{offset} by {strides:?}"),
        };
        let mut attribute = String::new();
        if self.derives_serde() {
            if rust::has_long_array(&value.ty) {
                attribute =
                    format!("#[serde(with = \"rt::As::<{}>\")] ", rust::serde_adapter(&value.ty));
            }
            let is_foreign =
                ty.contains(rust::scalar_type(Scalar::F16)) || self.config.math() != Math::Arrays;
            self.needs_serde.set(self.needs_serde.get() || is_foreign || !attribute.is_empty());
        }
        let doc = text::doc(&item.doc, || format!("At byte {offset}."), "    ");
        context! { name, doc, type => ty, default, place, attribute }
    }

    pub(super) fn options(
        &self,
        name: &str,
        item: &Item,
        value: &model::TaggedType,
        choices: &[Choice],
    ) -> Rendered {
        let scalar = value.ty.scalar().unwrap_or(Scalar::U32);
        let variants = choices.iter().zip(variants(choices)).map(|(choice, name)| {
            context! {
                name,
                doc => text::doc(&format!("{}: the shader receives {}.", choice.label, choice.value), String::new, "    "),
                value => rust::number(scalar, Number::Float(choice.value)),
                is_default => choice.value == value.default[0],
            }
        });
        let context = context! {
            name,
            doc => text::doc("", || format!("The options of `{}`.", item.name), ""),
            derives => self.derives(&["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "Hash"]),
            scalar => rust::scalar_type(scalar),
            is_padded => self.options.webgl,
            variants => list(variants),
        };
        self.templates.render("options", context)
    }
}

/// What the numbers in a call of `rt::layout!` mean.
fn layout_comment(members: &[Member]) -> String {
    let mut comment = "Byte offsets.".to_owned();
    if members.iter().any(|member| !strides(&member.value.ty).is_empty()) {
        comment += " `by` lists strides.";
    }
    if members.iter().any(|member| member.value.meaning == Meaning::Toggle) {
        comment += " `as` names the scalar that stores a `bool`.";
    }
    comment
}

/// The stride of each level of array, outermost first, and then of a matrix's columns.
pub(super) fn strides(ty: &Type) -> Vec<u32> {
    match ty {
        Type::Array { element, stride, .. } => [vec![*stride], strides(element)].concat(),
        Type::Matrix { stride, .. } => vec![*stride],
        _ => Vec::new(),
    }
}
