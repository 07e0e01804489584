//! Structs, wrappers and the enums of `@options`.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic,
    model::{self, Item, Meaning, Member, Number, StructId, Type},
};
use tweakgen_schema::{Choice, Scalar};

use super::{Emitter, Rendered, list};
use crate::{
    Math,
    plan::{Form, HostType, TypeKey, vertex_format},
    rust::{self, Case, Scope, text},
};

impl Emitter<'_> {
    /// The items for one type of the catalog.
    pub(super) fn host_type(&self, id: StructId) -> Result<Vec<String>, Box<Diagnostic>> {
        let host = &self.plan.catalog.types[id.0];
        let mut items = Vec::new();
        // A variable under `@options` needs no wrapper: its enum is a type of its own already.
        let mut is_enum = false;
        for (index, member) in host.definition.members.iter().enumerate() {
            if let Meaning::Options(choices) = &member.value.meaning {
                is_enum = host.form == Form::Wrapper;
                let key = if is_enum { TypeKey::Struct(id) } else { TypeKey::Options(id, index) };
                items.push(self.options(
                    &self.module.names.identifiers[&key],
                    &member.item,
                    &member.value,
                    choices,
                )?);
            }
        }
        if !is_enum {
            items.insert(0, self.structure(id, host)?);
        }
        if !host.descriptors.is_empty() {
            items.push(self.descriptors(self.type_name(id), &host.descriptors)?);
        }
        Ok(items)
    }

    fn structure(&self, id: StructId, host: &HostType<'_>) -> Rendered {
        let members = &host.definition.members;
        let names = match host.form {
            Form::Wrapper => vec!["0".to_owned()],
            _ => Scope::default()
                .claim_all(members.iter().map(|member| member.item.name.as_str()), Case::Snake),
        };
        let tail = members.iter().zip(&names).find_map(|(member, name)| match member.value.ty {
            Type::Array { count: None, stride, .. } => {
                Some(format!(", tail {name} at {} by {stride}", member.offset))
            }
            _ => None,
        });
        let attributes = members.iter().filter(|_| host.is_vertex).filter_map(|member| {
            Some(context! { location => member.location?, format => vertex_format(&member.value.ty)?.0, offset => member.offset })
        });
        let item = &host.definition.item;
        let derives: &[&str] = if host.is_copy {
            &["Clone", "Copy", "Debug", "PartialEq"]
        } else {
            &["Clone", "Debug", "PartialEq"]
        };
        let context = context! {
            name => self.type_name(id),
            doc => text::doc(&item.doc, || format!("The shader's `{}`.", item.name), ""),
            derives => self.derives(derives),
            is_wrapper => host.form == Form::Wrapper,
            is_packed => host.form == Form::Packed,
            size => host.definition.size,
            tail => tail.unwrap_or_default(),
            fields => list(names.iter().enumerate().map(|(index, name)| self.field(TypeKey::Options(id, index), name, &members[index]))),
            attributes => list(attributes),
        };
        self.templates.render("struct", context)
    }

    fn field(&self, options: TypeKey, name: &str, member: &Member) -> Value {
        let Member { item, value, offset, .. } = member;
        let scalar = value.ty.scalar().unwrap_or(Scalar::U32);
        let (ty, default) = self.typed_default(
            value,
            self.module.names.identifiers.get(&options).map_or("", String::as_str),
        );
        let place = match strides(&value.ty) {
            _ if value.meaning == Meaning::Toggle => format!("{offset} as {scalar:?}"),
            strides if strides.is_empty() => offset.to_string(),
            strides => format!("{offset} by {strides:?}"),
        };
        let mut attribute = String::new();
        if self.derives_serde() {
            if rust::has_long_array(&value.ty) {
                attribute =
                    format!("#[serde(with = \"rt::As::<{}>\")] ", rust::serde_adapter(&value.ty));
            }
            let is_foreign =
                scalar == Scalar::F16 || self.config.math.unwrap_or_default() != Math::Arrays;
            self.needs_serde.set(self.needs_serde.get() || is_foreign || !attribute.is_empty());
        }
        context! { name, doc => field_doc(item), type => ty, default, place, attribute }
    }

    /// The Rust type of a value, and its default. `options` is the name of its enum, if it has one.
    pub(super) fn typed_default(&self, value: &model::Value, options: &str) -> (String, String) {
        match &value.meaning {
            Meaning::Toggle => ("bool".to_owned(), (value.default[0] != 0.0).to_string()),
            Meaning::Options(choices) => {
                let position =
                    choices.iter().position(|choice| choice.value == value.default[0]).unwrap_or(0);
                (options.to_owned(), format!("{options}::{}", variants(choices)[position]))
            }
            Meaning::Plain => {
                let numbers: Vec<_> = value.default.iter().copied().map(Number::Float).collect();
                self.spell(|spell| (spell.ty(&value.ty), spell.value(&value.ty, &numbers)))
            }
        }
    }

    pub(super) fn options(
        &self,
        name: &str,
        item: &Item,
        value: &model::Value,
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
            variants => list(variants),
        };
        self.templates.render("options", context)
    }
}

pub(super) fn field_doc(item: &Item) -> String {
    text::doc(&item.doc, || format!("The shader's `{}`.", item.name), "    ")
}

/// A number keeps its sign and its point: `-1.5` is `Minus1_5`, not `_15`.
fn variants(choices: &[Choice]) -> Vec<String> {
    let is_number = |choice: &Choice| {
        choice.label.chars().all(|c| c.is_ascii_digit() || "-.".contains(c))
            && choice.label.parse::<f64>().is_ok()
    };
    let mut scope = Scope::default();
    let words = choices.iter().filter(|choice| !is_number(choice)).map(|choice| &*choice.label);
    let mut words = scope.claim_all(words, Case::Pascal).into_iter();
    let name = |choice: &Choice| match is_number(choice) {
        true => scope.claim_converted(
            choice
                .label
                .strip_prefix('-')
                .map_or(format!("_{}", choice.label), |it| format!("Minus{it}"))
                .replace('.', "_"),
            Case::Pascal,
        ),
        false => words.next().unwrap_or_default(),
    };
    choices.iter().map(name).collect()
}

/// The stride of each level of array, outermost first, and then of a matrix's columns.
fn strides(ty: &Type) -> Vec<u32> {
    match ty {
        Type::Array { element, stride, .. } => [vec![*stride], strides(element)].concat(),
        Type::Matrix { stride, .. } => vec![*stride],
        _ => Vec::new(),
    }
}
