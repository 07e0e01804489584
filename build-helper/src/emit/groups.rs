//! Bind groups and pipeline layouts.

use minijinja::{Value, context};
use tweakgen_reflect::model::{Binding, BufferKind, Dimension, Resource, SampleType, Type};
use tweakgen_schema::Descriptor;

use super::{
    descriptors::descriptor,
    emitter::Emitter,
    templates::{Rendered, list},
};
use crate::{
    plan::{Group, GroupId, Interface, Slot},
    rust::{
        Case, Scope,
        text::{self, quoted},
    },
};

impl Emitter<'_> {
    pub(super) fn group(&self, group: GroupId) -> Rendered {
        let Group { slots, index, .. } = &self.plan.groups[group];
        let names = Scope::default()
            .claim_all(slots.values().map(|slot| slot.binding.item.name.as_str()), Case::Snake);
        let dynamic = slots
            .values()
            .filter(|slot| matches!(slot.binding.resource, Resource::Buffer { dynamic: true, .. }))
            .count();
        let (result, creator) = match dynamic {
            0 => ("BindGroup".to_owned(), "create_group"),
            _ => (format!("DynamicBindGroup<{dynamic}>"), "create_dynamic_group"),
        };
        let label = quoted(&self.plan.group_label(group));
        let bindings =
            list(slots.values().zip(&names).map(|(slot, name)| self.binding(slot, name)));
        let textures = list(slots.values().zip(&names).filter_map(|(slot, name)| {
            let descriptor = descriptor(self.texture_descriptor(&slot.binding)?);
            Some(context! { name => name.trim_start_matches("r#"), descriptor })
        }));
        self.templates
            .render("group", context! { index, label, bindings, textures, result, creator })
    }

    /// The descriptor of a `texture_2d<f32>`. In a shared group, another shader may declare it.
    fn texture_descriptor(&self, binding: &Binding) -> Option<&Descriptor> {
        let Binding {
            item,
            resource:
                Resource::Texture {
                    sample_type: SampleType::Float | SampleType::UnfilterableFloat,
                    dimension: Dimension::D2,
                    multisampled: false,
                },
            count: None,
            ..
        } = binding
        else {
            return None;
        };
        let modules = [self.module].into_iter().chain(&self.plan.modules);
        let mut all = modules.filter_map(|module| module.shader).flat_map(|it| &it.descriptors);
        all.find(|it| it.name == item.name && it.file == item.site.file.portable_name())
    }

    pub(super) fn pipeline_layout(
        &self,
        interface: &Interface,
        summary: &str,
        inside: &[&str],
    ) -> Rendered {
        let count = interface.groups.last_key_value().map_or(0, |(last, _)| last + 1);
        let layout = |index| {
            if interface.groups.contains_key(&index) {
                format!("Some(Group{index}::LAYOUT)")
            } else {
                "None".to_owned()
            }
        };
        let groups = (0..count).map(layout).collect::<Vec<_>>().join(", ");
        self.templates.render("layout", context! { summary, label => self.label(inside), groups, immediate_size => interface.immediate_size })
    }

    fn is_runtime_sized(&self, ty: &Type) -> bool {
        let Type::Struct(id) = ty else { return ty.is_runtime_array() };
        let members = &self.plan.catalog.types[id.0].definition.members;
        members.last().is_some_and(|last| last.value.ty.is_runtime_array())
    }

    fn binding(&self, Slot { binding, holds }: &Slot, name: &str) -> Value {
        let held = holds.as_ref().map(|ty| self.spell(|spell| spell.ty(ty))).unwrap_or_default();
        // The variant of `wgpu::BindingResource`, and the type that fills it.
        let (variant, kind) = match &binding.resource {
            Resource::Buffer { kind: BufferKind::Uniform, .. } => {
                ("Buffer", format!("tweakgen::Uniform<{held}>"))
            }
            Resource::Buffer { .. } => ("Buffer", format!("tweakgen::Storage<{held}>")),
            Resource::Texture { .. } | Resource::StorageTexture { .. } => {
                ("TextureView", "wgpu::TextureView".to_owned())
            }
            Resource::Sampler(_) => ("Sampler", "wgpu::Sampler".to_owned()),
            Resource::ExternalTexture => ("ExternalTexture", "wgpu::ExternalTexture".to_owned()),
            Resource::AccelerationStructure { .. } => {
                ("AccelerationStructure", "wgpu::Tlas".to_owned())
            }
        };
        let (ty, resource) = match binding.count {
            None => {
                let is_dynamic = matches!(binding.resource, Resource::Buffer { dynamic: true, .. });
                let has_any_size =
                    is_dynamic && holds.as_ref().is_some_and(|ty| self.is_runtime_sized(ty));
                let whole = if has_any_size { ".whole()" } else { "" };
                (
                    format!("&'a dyn tweakgen::Bind<{kind}>"),
                    format!("self.{name}.resource(){whole}"),
                )
            }
            Some(_) => {
                let element = if holds.is_some() {
                    "wgpu::BufferBinding<'a>".to_owned()
                } else {
                    format!("&'a {kind}")
                };
                (
                    format!("&'a [{element}]"),
                    format!("wgpu::BindingResource::{variant}Array(self.{name}).into()"),
                )
            }
        };
        let (binding_type, fields) = binding_type(&binding.resource);
        let stages = binding.visibility.iter().map(|stage| stage.name());
        let count = binding.count.map(|count| format!("::core::num::NonZeroU32::new({count})"));
        context! {
            name,
            doc => text::doc(&binding.item.doc, || format!("`@binding({})`", binding.binding), "    "),
            type => ty,
            resource,
            number => binding.binding,
            visibility => flags("wgpu::ShaderStages", stages),
            binding_type,
            fields => list(fields),
            count => count.as_deref().unwrap_or("None"),
        }
    }
}

/// A variant of `wgpu::BindingType`, and its named fields.
fn binding_type(resource: &Resource) -> (String, Vec<String>) {
    let view = |dimension| format!("view_dimension: wgpu::TextureViewDimension::{dimension:?}");
    let (variant, fields) = match resource {
        Resource::Buffer { kind, min_size, dynamic, .. } => {
            let ty = match kind {
                BufferKind::Uniform => "Uniform",
                BufferKind::ReadOnly => "Storage { read_only: true }",
                BufferKind::ReadWrite => "Storage { read_only: false }",
            };
            let fields = vec![
                format!("ty: wgpu::BufferBindingType::{ty}"),
                format!("has_dynamic_offset: {dynamic}"),
                format!("min_binding_size: wgpu::BufferSize::new({min_size})"),
            ];
            ("Buffer", fields)
        }
        Resource::Texture { sample_type, dimension, multisampled } => {
            let sample_type = match sample_type {
                SampleType::Float => "Float { filterable: true }",
                SampleType::UnfilterableFloat => "Float { filterable: false }",
                other => &format!("{other:?}"),
            };
            let sample_type = format!("sample_type: wgpu::TextureSampleType::{sample_type}");
            ("Texture", vec![sample_type, view(dimension), format!("multisampled: {multisampled}")])
        }
        Resource::StorageTexture { access, format, dimension } => {
            let access = format!("access: wgpu::StorageTextureAccess::{access:?}");
            let format = format!("format: wgpu::TextureFormat::{format:?}");
            ("StorageTexture", vec![access, format, view(dimension)])
        }
        Resource::Sampler(kind) => {
            return (format!("Sampler(wgpu::SamplerBindingType::{kind:?})"), Vec::new());
        }
        Resource::ExternalTexture => ("ExternalTexture", Vec::new()),
        Resource::AccelerationStructure { vertex_return } => {
            ("AccelerationStructure", vec![format!("vertex_return: {vertex_return}")])
        }
    };
    (variant.to_owned(), fields)
}

/// A constant expression for a set of bitflags.
pub(super) fn flags<'a>(ty: &str, names: impl Iterator<Item = &'a str>) -> String {
    let flags = names.map(|name| format!("{ty}::{}", name.to_uppercase()));
    flags
        .reduce(|all, flag| format!("{all}.union({flag})"))
        .unwrap_or_else(|| format!("{ty}::empty()"))
}
