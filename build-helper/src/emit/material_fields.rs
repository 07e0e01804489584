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
    /// The field starts with the buffer of this id, which holds a value with strides and a size.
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
            let (Resource::Buffer { kind, contents, min_size, .. }, Some(held)) =
                (&binding.resource, held)
            else {
                return image(field, &binding.resource, blank);
            };
            let value = self.unwrapped(held, &contents.value);
            match kind {
                BufferKind::Uniform => self.uniform(field, value, *min_size, blank),
                _ => self.storage(field, value, *kind, blank),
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

    /// The value inside a wrapper, with the name of its enum, or else `held` with the variable's tags.
    fn unwrapped(&self, held: &Type, declared: &TaggedType) -> (TaggedType, &str) {
        match *held {
            Type::Struct(id) if self.plan.catalog.types[id.0].form == Form::Wrapper => {
                let value = &self.plan.catalog.types[id.0].definition.members[0].value;
                (value.clone(), self.options_name(TypeKey::Struct(id)))
            }
            _ => (TaggedType { ty: held.clone(), ..declared.clone() }, ""),
        }
    }

    /// An expression for what `place` holds, as a type that has `ShaderData`.
    fn as_shader_data(&self, value: &TaggedType, place: &str) -> String {
        match (&value.meaning, self.bevy_trait(value)) {
            (Meaning::Toggle, _) => format!("{}::from(u8::from({place}))", toggle_type(value)),
            (_, Some(via)) => format!("<_ as {via}>::to_plain(&{place})"),
            (_, None) => format!("{place}.clone()"),
        }
    }

    fn uniform(
        &self,
        field: &MaterialField,
        (value, options): (TaggedType, &str),
        size: u32,
        blank: Field,
    ) -> Field {
        let (ty, default) = self.typed_default(&value, options);
        let (own, at) = (format!("self.{}", blank.name), format!("at + {}", field.offset));
        let strides = format!("&{:?}", strides(&value.ty));
        let via = self.bevy_trait(&value);
        let load = match (&value.meaning, via) {
            (Meaning::Toggle, _) => {
                let number = toggle_type(&value);
                format!("from.take::<{number}>({at}, &[]) != {number}::from(0_u8)")
            }
            (_, Some(via)) => format!("<{ty} as {via}>::from_plain(&from.take({at}, {strides}))"),
            (_, None) => format!("from.take({at}, {strides})"),
        };
        let size = size.next_multiple_of(Material::UNIFORM_ALIGNMENT);
        Field {
            ty,
            default,
            store: format!("to.put({at}, {}, {strides})", self.as_shader_data(&value, &own)),
            load,
            literal: format!("<_ as {}>::literal(&{own})", via.unwrap_or("tweakgen::ShaderData")),
            role: Role::Uniform { binding: field.binding, offset: field.offset, size },
            ..blank
        }
    }

    fn storage(
        &self,
        field: &MaterialField,
        (mut value, options): (TaggedType, &str),
        kind: BufferKind,
        blank: Field,
    ) -> Field {
        let whole = self.typed_default(&value, options).0;
        if let Type::Array { count: count @ None, .. } = &mut value.ty {
            *count = Some(1);
        }
        let (ty, default) = self.typed_default(&value, options);
        let first_value = format!(
            "{{ let value: {ty} = {default}; {} }}, &{:?}, {}",
            self.as_shader_data(&value, "value"),
            strides(&value.ty),
            self.plan.catalog.size_of(&value.ty),
        );
        let place = (&self.options.package, self.module.label(&[]), field.binding);
        let id = format!("{:#x}", digest(&place));
        // A vertex stage may not write without a feature of the device.
        let access =
            if kind == BufferKind::ReadOnly { "read_only" } else { "visibility(fragment)" };
        Field {
            doc: format!(
                "{}\n    ///\n    /// It holds a `{whole}`; see `tweakgen::shader_buffer`.",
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

fn toggle_type(value: &TaggedType) -> &'static str {
    scalar_type(value.ty.scalar().unwrap_or(Scalar::U32))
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
