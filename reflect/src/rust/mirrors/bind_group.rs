//! The attributes of Bevy's `AsBindGroup`, and what they claim of each binding.

use syn::{Token, punctuated::Punctuated};

use crate::model::{BufferKind, Resource, SampleType};

/// An attribute such as `#[texture(1, dimension = "cube")]`.
pub(super) struct Attribute<'a> {
    pub written: &'a syn::Attribute,
    pub name: String,
    pub binding: u32,
    options: Vec<syn::Meta>,
}

impl<'a> Attribute<'a> {
    /// `None` for any other attribute, and for a malformed one, which the derive reports.
    pub fn parse(written: &'a syn::Attribute) -> Option<Self> {
        let names = ["uniform", "data", "storage", "texture", "storage_texture", "sampler"];
        let name = written.path().get_ident()?.to_string();
        let arguments = |input: syn::parse::ParseStream<'_>| {
            let binding = input.parse::<syn::LitInt>()?.base10_parse()?;
            input.parse::<Option<Token![,]>>()?;
            Ok((binding, Punctuated::<syn::Meta, Token![,]>::parse_terminated(input)?))
        };
        let (binding, options) = written.parse_args_with(arguments).ok()?;
        let options = options.into_iter().collect();
        names.contains(&&*name).then_some(Self { written, name, binding, options })
    }

    pub fn is_uniform(&self) -> bool {
        matches!(&*self.name, "uniform" | "data")
    }

    /// The `Converted` of a struct's `#[uniform(0, Converted)]`.
    pub fn converted_type(&self) -> Option<syn::Type> {
        let path = self.options.first()?.require_path_only().ok()?.clone();
        Some(syn::TypePath { qself: None, path }.into())
    }

    /// What the attribute lacks for `resource`, as it would be written.
    pub fn lack(&self, resource: &Resource) -> Option<String> {
        if resource.kind_name() != if self.is_uniform() { "uniform" } else { &self.name } {
            return Some(format!("#[{}({})]", resource.kind_name(), self.binding));
        }
        let need = |key: &str, default: &str, wanted: &str| {
            let given = self.option(key).unwrap_or_else(|| default.to_owned());
            (given != wanted).then(|| format!("{key} = {wanted}"))
        };
        let quoted = |word: &str| format!("{word:?}");
        match *resource {
            Resource::Buffer { kind: BufferKind::Uniform, .. } => None,
            Resource::Buffer { kind, .. } => {
                let is_read_only = self.options.iter().any(|it| it.path().is_ident("read_only"));
                let attribute = if is_read_only { "" } else { ", read_only" };
                (is_read_only != (kind == BufferKind::ReadOnly))
                    .then(|| format!("#[storage({}{attribute})]", self.binding))
            }
            Resource::Texture { sample_type, dimension, multisampled } => {
                let sample_type = match sample_type {
                    SampleType::Float | SampleType::UnfilterableFloat => "float",
                    SampleType::Depth => "depth",
                    SampleType::Sint => "s_int",
                    SampleType::Uint => "u_int",
                };
                need("dimension", &quoted("2d"), &quoted(dimension.name()))
                    .or_else(|| need("sample_type", &quoted("float"), &quoted(sample_type)))
                    .or_else(|| need("multisampled", "false", &multisampled.to_string()))
            }
            Resource::StorageTexture { access, format, dimension } => {
                need("dimension", &quoted("2d"), &quoted(dimension.name()))
                    .or_else(|| need("image_format", "Rgba8Unorm", &format!("{format:?}")))
                    .or_else(|| need("access", "ReadWrite", &format!("{access:?}")))
            }
            // Whether a sampler filters is for Rust to say.
            Resource::Sampler(kind) => {
                let compares = self.option("sampler_type") == Some(quoted("comparison"));
                (compares != (kind.name() == "comparison"))
                    .then(|| format!("sampler_type = {:?}", kind.name()))
            }
            Resource::ExternalTexture | Resource::AccelerationStructure { .. } => None,
        }
    }

    /// The value after `key =`, as it is written.
    fn option(&self, key: &str) -> Option<String> {
        let option = self.options.iter().find(|it| it.path().is_ident(key))?;
        match &option.require_name_value().ok()?.value {
            syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(it), .. }) => {
                Some(format!("{:?}", it.value()))
            }
            syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Bool(it), .. }) => {
                Some(it.value.to_string())
            }
            syn::Expr::Path(it) => Some(it.path.get_ident()?.to_string()),
            _ => None,
        }
    }
}
