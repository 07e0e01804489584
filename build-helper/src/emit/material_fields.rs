//! The field of a material for each of its bindings.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic, digest,
    model::{
        Binding, BufferKind, Dimension, Material, MaterialField, Meaning, Resource, SampleType,
        TaggedType, Type,
    },
};
use tweakgen_schema::Scalar;

use super::{emitter::Emitter, structs::strides, templates::list};
use crate::{
    plan::{Form, TypeKey},
    rust::{Case, Scope, scalar_type, text},
};

const IMAGE: &str = "bevy::asset::Handle<bevy::image::Image>";
const BUFFER: &str = "bevy::asset::Handle<bevy::render::storage::ShaderBuffer>";

pub(super) struct Field {
    pub name: String,
    pub doc: String,
    /// Those of `AsBindGroup`, without `#[` and `]`.
    pub attributes: Vec<String>,
    pub ty: String,
    pub default: String,
    /// The call that writes the field for the panel, and the expression that reads it back. Both
    /// are empty for a field without controls.
    pub store: String,
    pub load: String,
    /// An expression for the field's `rt::Literal`.
    pub literal: String,
    pub role: Role,
}

pub(super) enum Role {
    Uniform {
        binding: u32,
        offset: u32,
        size: u32,
    },
    /// The field starts with the buffer of this id, which holds `first_value`.
    Storage {
        id: String,
        first_value: String,
    },
    /// None of Bevy's fallback images fits the binding.
    RequiredImage,
    Other,
}

impl Field {
    pub fn new(name: &str, doc: &str, ty: &str, default: &str) -> Self {
        Self {
            name: name.to_owned(),
            doc: doc.to_owned(),
            attributes: Vec::new(),
            ty: ty.to_owned(),
            default: default.to_owned(),
            store: String::new(),
            load: String::new(),
            literal: format!("rt::Literal::Atom(\"Material::default().{name}\".into())"),
            role: Role::Other,
        }
    }

    pub fn context(&self) -> Value {
        let Self { name, doc, attributes, ty, default, store, load, literal, role: _ } = self;
        context! { name, doc, attributes => list(attributes), type => ty, default, store, load, literal }
    }
}

impl Emitter<'_> {
    pub(super) fn binding_fields(
        &self,
        material: &Material,
        scope: &mut Scope,
    ) -> Result<Vec<Field>, Box<Diagnostic>> {
        let found = material.fields.iter().map(|field| self.find_binding(field.binding));
        let found: Vec<_> = found.collect::<Result<_, _>>()?;
        let names = scope.claim_all(found.iter().map(|(it, _)| &*it.item.name), Case::Snake);
        let all = material.fields.iter().zip(found).zip(names);
        let fields = all.map(|((field, (binding, held)), name)| {
            let doc =
                text::doc(&binding.item.doc, || format!("Binding {}.", field.binding), "    ");
            let blank = Field::new(&name, &doc, IMAGE, "Default::default()");
            match (&binding.resource, held) {
                (&Resource::Buffer { kind: BufferKind::Uniform, min_size, .. }, Some(held)) => {
                    self.uniform(field, held, min_size, blank)
                }
                (&Resource::Buffer { kind, .. }, Some(held)) => {
                    self.storage(field, kind, held, blank)
                }
                (resource, _) => image(field, resource, blank),
            }
        });
        Ok(fields.collect())
    }

    /// The binding with this number, and the Rust type of what it holds.
    fn find_binding(&self, number: u32) -> Result<(&Binding, Option<&Type>), Box<Diagnostic>> {
        let own = self.module.shader.iter().flat_map(|shader| &shader.bindings);
        let held = &self.plan.catalog.shaders[self.id].bindings;
        let found = own.zip(held).find(|(binding, _)| binding.binding == number);
        found.map(|(binding, held)| (binding, held.as_ref())).ok_or_else(|| {
            let message =
                format!("the variants differ too much for binding {number} to have one field");
            let site = self.module.variants[0]
                .material_binding(number)
                .map(|(_, it)| it.item.site.clone());
            let error = Diagnostic { site, ..Diagnostic::without_span(message) };
            error.help("declare it in the first variant too").into()
        })
    }

    /// The value inside a wrapper, with the name of its enum, or else `held` as it is.
    fn unwrapped(&self, held: &Type) -> (TaggedType, &str) {
        match *held {
            Type::Struct(id) if self.plan.catalog.types[id.0].form == Form::Wrapper => {
                let value = &self.plan.catalog.types[id.0].definition.members[0].value;
                (value.clone(), self.options_name(TypeKey::Struct(id)))
            }
            _ => (TaggedType::plain(held.clone()), ""),
        }
    }

    fn uniform(&self, field: &MaterialField, held: &Type, size: u32, blank: Field) -> Field {
        let (value, options) = self.unwrapped(held);
        let (ty, default) = self.typed_default(&value, options);
        let (own, at) = (format!("self.{}", blank.name), format!("at + {}", field.offset));
        let strides = format!("&{:?}", strides(&value.ty));
        let take = format!("from.take({at}, {strides})");
        let (stored, load, literal) = match (&value.meaning, self.bevy_trait(&value)) {
            (Meaning::Toggle, _) => {
                let number = scalar_type(value.ty.scalar().unwrap_or(Scalar::U32));
                let load = format!("from.take::<{number}>({at}, &[]) != {number}::from(0_u8)");
                (
                    format!("{number}::from(u8::from({own}))"),
                    load,
                    "tweakgen::ShaderData".to_owned(),
                )
            }
            (_, Some(via)) => (
                format!("<_ as {via}>::to_plain(&{own})"),
                format!("<{ty} as {via}>::from_plain(&{take})"),
                format!("<_ as {via}>"),
            ),
            (_, None) => (format!("{own}.clone()"), take, "tweakgen::ShaderData".to_owned()),
        };
        let size = size.next_multiple_of(Material::UNIFORM_ALIGNMENT);
        Field {
            ty,
            default,
            store: format!("to.put({at}, {stored}, {strides})"),
            load,
            literal: format!("{literal}::literal(&{own})"),
            role: Role::Uniform { binding: field.binding, offset: field.offset, size },
            ..blank
        }
    }

    fn storage(&self, field: &MaterialField, kind: BufferKind, held: &Type, blank: Field) -> Field {
        let (value, options) = self.unwrapped(held);
        let (ty, default) = self.typed_default(&value, options);
        let first_value = match &value.ty {
            Type::Struct(_) => default,
            // Whatever else has a `ShaderType`, zeros do.
            ty => format!("rt::vec![0_u32; {}]", self.plan.catalog.size_of(ty).div_ceil(4)),
        };
        let place = (&self.options.package, self.module.label(&[]), field.binding);
        let id = format!("{:#x}", digest(&place));
        // A vertex stage may not write without a feature of the device.
        let access =
            if kind == BufferKind::ReadOnly { "read_only" } else { "visibility(fragment)" };
        Field {
            doc: format!(
                "{}\n    ///\n    /// `tweakgen::shader_buffer` makes one of a `{ty}`.",
                blank.doc
            ),
            attributes: vec![format!("storage({}, {access})", field.binding)],
            ty: BUFFER.to_owned(),
            default: format!("rt::default_buffer({id})"),
            role: Role::Storage { id, first_value },
            ..blank
        }
    }
}

fn image(field: &MaterialField, resource: &Resource, blank: Field) -> Field {
    let number = field.binding;
    let attribute = match *resource {
        Resource::Texture { sample_type, dimension, multisampled } => {
            let sample_type = match sample_type {
                SampleType::Float => "",
                SampleType::UnfilterableFloat => ", filterable = false",
                SampleType::Depth => ", sample_type = \"depth\"",
                SampleType::Sint => ", sample_type = \"s_int\"",
                SampleType::Uint => ", sample_type = \"u_int\"",
            };
            let multisampled = if multisampled { ", multisampled = true" } else { "" };
            format!(
                "texture({number}, dimension = {:?}{sample_type}{multisampled})",
                dimension.name()
            )
        }
        Resource::StorageTexture { access, format, dimension } => format!(
            "storage_texture({number}, dimension = {:?}, image_format = {format:?}, access = {access:?}, visibility(fragment))",
            dimension.name()
        ),
        _ => String::new(),
    };
    let samplers = field.samplers.iter();
    let samplers = samplers
        .map(|(number, kind)| format!("sampler({number}, sampler_type = {:?})", kind.name()));
    let field = Field { attributes: [attribute].into_iter().chain(samplers).collect(), ..blank };
    match *resource {
        // The default handle is that of a white image, and only `None` has a fallback in other shapes.
        Resource::Texture { sample_type: SampleType::Float, dimension: Dimension::D2, .. } => field,
        Resource::Texture { sample_type: SampleType::Float, .. } => {
            Field { ty: format!("Option<{IMAGE}>"), ..field }
        }
        _ => Field { default: "rt::no_image()".to_owned(), role: Role::RequiredImage, ..field },
    }
}
