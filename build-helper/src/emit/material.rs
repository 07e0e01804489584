//! A shader's material for Bevy.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic,
    model::{AlphaMode, DefineValue, Material, MaterialKind, Shader},
};
use tweakgen_schema::Scalar;

use super::{
    descriptors,
    emitter::Emitter,
    material_fields::{Field, Role},
    reload::relative,
    templates::list,
};
use crate::rust::{Case, Scope, text::quoted};

/// What Bevy calls the parts of one kind of material.
struct Names {
    usage: &'static str,
    trait_path: &'static str,
    plugin: &'static str,
    alpha_mode: &'static str,
}

fn names(kind: MaterialKind) -> Names {
    match kind {
        MaterialKind::Mesh3d => Names {
            usage: "a `MeshMaterial3d`",
            trait_path: "bevy::pbr::Material",
            plugin: "bevy::pbr::MaterialPlugin::<Material>",
            alpha_mode: "bevy::material::AlphaMode",
        },
        MaterialKind::Extension => Names {
            usage: "the `extension` of an [`Extended`]",
            trait_path: "bevy::pbr::MaterialExtension",
            plugin: "bevy::pbr::MaterialPlugin::<Extended>",
            alpha_mode: "bevy::material::AlphaMode",
        },
        MaterialKind::Mesh2d => Names {
            usage: "a `MeshMaterial2d`",
            trait_path: "bevy::sprite_render::Material2d",
            plugin: "bevy::sprite_render::Material2dPlugin::<Material>",
            alpha_mode: "bevy::sprite_render::AlphaMode2d",
        },
        MaterialKind::Ui => Names {
            usage: "a `MaterialNode`",
            trait_path: "bevy::ui_render::ui_material::UiMaterial",
            plugin: "bevy::ui_render::UiMaterialPlugin::<Material>",
            alpha_mode: "",
        },
    }
}

impl Emitter<'_> {
    /// `None` in the module of a variant, whose material is that of the file.
    pub(super) fn material(&self) -> Result<Option<String>, Box<Diagnostic>> {
        let shader = self.module.variants.first().filter(|_| self.module.variant_of.is_none());
        let Some((shader, material)) = shader.and_then(|it| Some((*it, it.material.as_ref()?)))
        else {
            return Ok(None);
        };
        let (kind, names, mut scope) = (material.kind, names(material.kind), Scope::default());
        let mut fields = self.binding_fields(material, &mut scope)?;

        let alpha = |mode| match mode {
            AlphaMode::Mask => format!("{}::Mask(0.5)", names.alpha_mode),
            mode => format!("{}::{mode:?}", names.alpha_mode),
        };
        let has_alpha = matches!(kind, MaterialKind::Mesh3d | MaterialKind::Mesh2d);
        let alpha_field = has_alpha.then(|| scope.claim("alpha_mode", Case::Snake));
        fields.extend(alpha_field.iter().map(|name| {
            let default = alpha(material.alpha.unwrap_or(AlphaMode::Opaque));
            Field::new(
                name,
                "    /// What the alpha of the output does.",
                names.alpha_mode,
                &default,
            )
        }));
        let varying = shader.variant_defines.iter().filter(|it| it.varies()).count() as u32;
        let variant = (varying > 0).then(|| {
            let name = scope.claim("variant", Case::Snake);
            fields.push(self.variant_field(&name, material.uniform_size));
            context! { field => name, type => &self.module.names.variant }
        });

        let mut context = Vec::from([self.tables(shader, material), roles(&fields)]);
        context.push(context! {
            file_name => shader.file.portable_name(),
            usage => names.usage,
            kind => kind.name(),
            rt_kind => format!("{kind:?}"),
            trait => names.trait_path,
            plugin => names.plugin,
            fields => list(fields.iter().map(Field::context)),
            variant,
            stages => list(stages(material)),
            alpha_type => names.alpha_mode,
            alpha_field,
            extension_alpha => material.alpha.map(alpha),
            skips_prepass => material.vertex.is_some() && kind.group() == MaterialKind::Mesh3d.group(),
            size => material.uniform_size + varying * Scalar::U32.size(),
            descriptors => descriptors::render(self.templates, &[&material.descriptor])?,
        });
        self.templates.render("material", minijinja::value::merge_maps(context)).map(Some)
    }

    fn variant_field(&self, name: &str, offset: u32) -> Field {
        let ty = &self.module.names.variant;
        let index = format!("self.{name}.index()");
        Field {
            store: format!("rt::store_variant(__DEFINES, {index}, to, at + {offset})"),
            load: format!("{ty}::ALL[rt::load_variant(__DEFINES, from, at + {offset})]"),
            literal: format!("rt::Literal::Atom(rt::format!(\"{ty}::ALL[{{}}]\", {index}))"),
            ..Field::new(name, "    /// The shader defs.", ty, &format!("{ty}::default()"))
        }
    }

    /// The shader defs, and what a reload compares a shader with.
    fn tables(&self, shader: &Shader, material: &Material) -> Value {
        let own = shader.variant_defines.iter().map(|it| (&it.name, it.values.clone()));
        let is_fixed = |name: &String| shader.variant_defines.iter().all(|it| it.name != *name);
        let fixed = self.config.defines.iter().filter(|(name, _)| is_fixed(name));
        let fixed = fixed.map(|(name, text)| match text.as_str() {
            "" => (name, vec![DefineValue::Flag(true)]),
            text => (name, vec![DefineValue::parse(text)]),
        });
        let defines = own.chain(fixed).map(|(name, values)| {
            let values: Vec<_> = values.iter().map(shader_def).collect();
            context! { name => quoted(name), values => values.join(", ") }
        });
        let digests = |all: &[(String, u64)]| {
            let pairs = all.iter().map(|(name, digest)| format!("({}, {digest:#x})", quoted(name)));
            pairs.collect::<Vec<_>>().join(", ")
        };
        context! {
            defines => list(defines),
            path => relative(&shader.file.path, self.options).unwrap_or_else(|| quoted("")),
            files => digests(&material.files),
            interface => digests(&material.interface),
            configured_variants => self.configured_variants(shader).join(", "),
        }
    }
}

fn stages(material: &Material) -> impl Iterator<Item = Value> {
    let deferred = material.fragment.as_ref().filter(|_| material.is_deferred);
    let all = [
        ("vertex", material.vertex.as_ref()),
        ("fragment", material.fragment.as_ref()),
        ("deferred_fragment", deferred),
    ];
    all.into_iter().filter_map(|(name, path)| Some(context! { name, path => quoted(path?) }))
}

/// What some fields need outside the struct.
fn roles(fields: &[Field]) -> Value {
    let (mut uniforms, mut buffers, mut required_images) = (Vec::new(), Vec::new(), Vec::new());
    for field in fields {
        match &field.role {
            &Role::Uniform { binding, offset, size } => {
                uniforms.push(context! { binding, offset, size });
            }
            Role::Storage { id, first_value } => {
                buffers.push(context! { id, value => first_value })
            }
            Role::RequiredImage => required_images.push(field.name.as_str()),
            Role::Other => {}
        }
    }
    context! {
        uniforms => list(uniforms),
        buffers => list(buffers),
        required_images => list(required_images),
    }
}

fn shader_def(value: &DefineValue) -> String {
    match value.integer() {
        Some(number) if value.to_string().ends_with('u') || number > i32::MAX.into() => {
            format!("rt::ShaderDef::UInt({number})")
        }
        Some(number) => format!("rt::ShaderDef::Int({number})"),
        None => format!("rt::ShaderDef::Flag({value})"),
    }
}
