//! A material's bindings as the fields of one struct, and its uniforms as one run of bytes.

use std::collections::BTreeMap;

use heck::ToSnakeCase as _;
use tweakgen_schema::{Descriptor, Scalar, Text};

use crate::{
    Diagnostic,
    diagnostic::Fallible,
    digest, label,
    model::{
        Binding, BufferKind, Material, MaterialField, Resource, SampleType, SamplerKind, Shader,
        Type,
    },
};

pub(super) struct Fields {
    pub fields: Vec<MaterialField>,
    pub uniform_size: u32,
    pub descriptor: Descriptor,
    pub interface: Vec<(String, u64)>,
}

/// The first binding that Bevy's derive of `AsBindGroup` cannot express.
pub(super) fn unsupported(shader: &Shader) -> Option<Diagnostic> {
    let all: Vec<_> = shader.variants().flat_map(|variant| &variant.bindings).collect();
    all.iter().find_map(|binding| {
        let what = match binding.resource {
            _ if binding.count.is_some() => "a binding array",
            Resource::Buffer { dynamic: true, .. } => "a buffer with a dynamic offset",
            Resource::ExternalTexture => "an external texture",
            Resource::AccelerationStructure { .. } => "an acceleration structure",
            Resource::Sampler(_) if texture_of(binding, &all).is_none() => {
                "a sampler without a texture of its kind"
            }
            _ => return None,
        };
        let message =
            format!("`{}` is {what}, which `AsBindGroup` cannot derive", binding.item.name);
        Some(Diagnostic::error(&binding.item.site, message))
    })
}

pub(super) fn of(shader: &Shader) -> Fallible<Fields> {
    let bindings = by_number(shader)?;
    let name = shader.name.to_snake_case();
    let file = Text::from(shader.file.portable_name().to_owned());
    let mut descriptor = Descriptor { name: name.into(), file, ..Descriptor::new("", "", &[]) };
    let is_struct = |binding: &Binding| {
        matches!(&binding.resource, Resource::Buffer { kind: BufferKind::Uniform, contents, .. }
            if matches!(contents.value.ty, Type::Struct(_)))
    };
    let has_several_structs = bindings.values().filter(|(_, it)| is_struct(it)).count() > 1;
    let (mut fields, mut uniform_size) = (Vec::new(), 0);
    for (variant, binding) in bindings.values() {
        let field =
            MaterialField { binding: binding.binding, offset: uniform_size, samplers: Vec::new() };
        if let Resource::Buffer { kind: BufferKind::Uniform, contents, min_size, .. } =
            &binding.resource
        {
            let own = &variant.descriptors[contents.descriptor];
            let folder =
                (has_several_structs && is_struct(binding)).then(|| label::from_name(&own.name));
            append(&mut descriptor, own, uniform_size, folder.as_deref());
            uniform_size += min_size.next_multiple_of(Material::UNIFORM_ALIGNMENT);
        }
        if !matches!(binding.resource, Resource::Sampler(_)) {
            fields.push(field);
        }
    }
    let varying = shader.variant_defines.iter().filter(|define| define.varies());
    for (define, position) in varying.zip(0..) {
        let mut control = define.control();
        control.path = format!("{}.{}", descriptor.name, control.path).into();
        control.slot.offset = uniform_size + position * Scalar::U32.size();
        descriptor.controls.to_mut().push(control);
    }
    let all: Vec<_> = bindings.values().map(|(_, binding)| *binding).collect();
    for sampler in &all {
        if let Resource::Sampler(kind) = sampler.resource
            && let Some((texture, sample_type)) = texture_of(sampler, &all)
            && let Some(field) = fields.iter_mut().find(|it| it.binding == texture.binding)
        {
            let can_filter = matches!(sample_type, SampleType::Float | SampleType::Depth);
            field
                .samplers
                .push((sampler.binding, if can_filter { kind } else { SamplerKind::NonFiltering }));
        }
    }
    let interface = bindings.values().map(|(variant, binding)| {
        (format!("`{}`", binding.item.name), layout_digest(variant, binding))
    });
    Ok(Fields { fields, uniform_size, descriptor, interface: interface.collect() })
}

/// The bindings of a vertex stage in another file must be among those of the material.
pub(super) fn check_stage(stage: &Shader, material: &Shader) -> Fallible<()> {
    let known = by_number(material)?;
    for (number, (variant, binding)) in by_number(stage)? {
        let Some(&(other_variant, other)) = known.get(&number) else {
            let message = format!("the material `{}` has no binding {number}", material.file.name);
            let help = "declare it there too, or import it into both from a module";
            return Err(Diagnostic::error(&binding.item.site, message).help(help).into());
        };
        if layout_digest(variant, binding) != layout_digest(other_variant, other) {
            return Err(differs(binding, other, "the stages"));
        }
    }
    Ok(())
}

/// The bindings of all variants. One Rust type serves them all.
fn by_number(shader: &Shader) -> Fallible<BTreeMap<u32, (&Shader, &Binding)>> {
    let mut bindings = BTreeMap::new();
    for variant in shader.variants() {
        for binding in &variant.bindings {
            let (first_variant, first) =
                *bindings.entry(binding.binding).or_insert((variant, binding));
            if std::ptr::eq(first_variant, variant) && !std::ptr::eq(first, binding) {
                let message =
                    format!("the material has two variables at binding {}", binding.binding);
                let error = Diagnostic::error(&binding.item.site, message);
                return Err(error.label(&first.item.site, "the other").into());
            }
            if binding.item.name != first.item.name
                || layout_digest(variant, binding) != layout_digest(first_variant, first)
            {
                return Err(differs(binding, first, "the variants"));
            }
        }
    }
    Ok(bindings)
}

fn differs(binding: &Binding, other: &Binding, between: &str) -> Box<Diagnostic> {
    let message = format!("binding {} differs between {between} of the material", binding.binding);
    let error = Diagnostic::error(&binding.item.site, message).label(&other.item.site, "the other");
    error.help("a material has one layout, so give the binding one name and one type").into()
}

fn layout_digest(shader: &Shader, binding: &Binding) -> u64 {
    let detail = match &binding.resource {
        Resource::Buffer { contents, min_size, .. } => {
            digest(&(min_size, shader.fields(&contents.value)))
        }
        Resource::Texture { sample_type, .. } => digest(sample_type),
        Resource::Sampler(kind) => digest(kind),
        _ => 0,
    };
    digest(&(binding.binding, shader.binding_interface(binding).digest, detail))
}

/// The texture whose name the sampler's starts with, or else the last before it, or the first.
fn texture_of<'a>(sampler: &Binding, all: &[&'a Binding]) -> Option<(&'a Binding, SampleType)> {
    // The derive takes only a comparison sampler from a depth image, and that from no other.
    let compares = matches!(sampler.resource, Resource::Sampler(SamplerKind::Comparison));
    let textures = all.iter().filter_map(|binding| match binding.resource {
        Resource::Texture { sample_type, .. } if compares == (sample_type == SampleType::Depth) => {
            Some((*binding, sample_type))
        }
        _ => None,
    });
    let named = textures.clone().filter(|(texture, _)| {
        let stem = texture.item.name.trim_end_matches("_texture");
        sampler.item.name.strip_prefix(stem).is_some_and(|rest| rest.starts_with('_'))
    });
    (named.max_by_key(|(texture, _)| texture.item.name.trim_end_matches("_texture").len()))
        .or_else(|| textures.clone().rfind(|(texture, _)| texture.binding < sampler.binding))
        .or_else(|| textures.clone().next())
}

/// Adds the controls of a uniform that starts at `offset`.
fn append(all: &mut Descriptor, own: &Descriptor, offset: u32, folder: Option<&str>) {
    let in_material = |path: &Text| Text::from(format!("{}.{path}", all.name));
    let in_folder = |inner: &Text| match folder {
        Some(folder) => format!("{folder}/{inner}").trim_end_matches('/').to_owned().into(),
        None => inner.clone(),
    };
    let mut controls = own.controls.to_vec();
    for control in &mut controls {
        control.slot.offset += offset;
        control.path = in_material(&control.path);
        control.former_paths = control.former_paths.iter().map(in_material).collect();
        control.folder = in_folder(&control.folder);
        if control.file.is_empty() && own.file != all.file {
            control.file = own.file.clone();
        }
    }
    all.controls.to_mut().extend(controls);
    all.collapsed.to_mut().extend(own.collapsed.iter().map(in_folder));
    for mut field in own.autos.iter().copied() {
        field.slot.offset += offset;
        all.autos.to_mut().push(field);
    }
}
