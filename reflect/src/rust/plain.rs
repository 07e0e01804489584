//! Lays a struct out by rules that are not tweakgen's: `#[repr(C)]`'s, or those of Bevy's `ShaderType`.

use syn::spanned::Spanned as _;

use super::{
    Crates,
    cfg::Truth,
    layout::{Placer, Reading, Rules, SizedType},
    tree::ItemId,
};
use crate::{
    Diagnostic,
    diagnostic::Fallible,
    limits,
    model::{RustField, RustType},
};

pub(super) struct Plain {
    pub fields: Vec<RustField>,
    pub size: u32,
    pub align: u32,
}

impl Crates {
    /// `None` if an error inside it has been reported.
    pub(super) fn plain_struct(
        &mut self,
        id: ItemId,
        parsed: &syn::ItemStruct,
        reading: Reading,
    ) -> Fallible<Option<Plain>> {
        self.refuse_odd_struct(id, parsed)?;
        let align = if reading.rules == Rules::ReprC { self.repr_c_alignment(id)? } else { 1 };
        self.plain_fields(id, parsed.fields.iter(), align, reading)
    }

    fn repr_c_alignment(&self, id: ItemId) -> Fallible<u32> {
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
                    "`{}` must be `#[repr(C)]`, and not packed, to match a shader",
                    entry.ident()
                ),
            );
            let help = if reprs.contains("packed") {
                "remove `packed`, and fill any gap with a field"
            } else {
                "add `#[repr(C)]`: without it Rust may reorder the fields"
            };
            return Err(error.help(help).into());
        }
        let align =
            reprs.split_once("align(").and_then(|(_, rest)| rest.split(')').next()?.parse().ok());
        Ok(align.filter(|align| (1..=4096).contains(align)).unwrap_or(1))
    }

    /// Lays some fields of the item `id` out as one struct.
    pub(super) fn plain_fields<'a>(
        &mut self,
        id: ItemId,
        written: impl Iterator<Item = &'a syn::Field>,
        align: u32,
        reading: Reading,
    ) -> Fallible<Option<Plain>> {
        let (mut placer, mut fields, mut members) = (Placer::new(align), Vec::new(), 0);
        for field in written {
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
            let Some(mut sized) = self
                .rust_type(id, &field.ty, reading)
                .map_err(|error| error.for_a_mirror(&site))?
            else {
                return Ok(None);
            };
            if reading.rules == Rules::ShaderType {
                apply_shader_attributes(&field.attrs, &mut sized);
            }
            members += 1 + member_count(&sized.ty);
            if members > limits::MEMBERS {
                let message = format!(
                    "with the structs inside it, this has more than {} members",
                    limits::MEMBERS
                );
                return Err(Diagnostic::error(&self.tree.entries[id].site(), message).into());
            }
            let ident = field.ident.as_ref().map(ToString::to_string).unwrap_or_default();
            fields.push(RustField {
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
        Ok(Some(Plain { fields, size: placer.size(), align: placer.align }))
    }
}

/// `#[shader(align(16))]` and `#[shader(size(16))]`. The derive reports any that is malformed.
fn apply_shader_attributes(attributes: &[syn::Attribute], field: &mut SizedType) {
    for attribute in attributes.iter().filter(|it| it.path().is_ident("shader")) {
        let _ = attribute.parse_nested_meta(|meta| {
            let argument;
            syn::parenthesized!(argument in meta.input);
            let number: u32 = argument.parse::<syn::LitInt>()?.base10_parse()?;
            let target =
                if meta.path.is_ident("align") { &mut field.align } else { &mut field.size };
            *target = number.clamp(1, limits::UNIFORM_BYTES);
            Ok(())
        });
    }
}

/// Each use of a struct is laid out anew, so the work can double at every level.
fn member_count(ty: &RustType) -> usize {
    match ty {
        RustType::Array(element, ..) => member_count(element),
        RustType::Plain(_, fields) => fields.iter().map(|field| 1 + member_count(&field.ty)).sum(),
        _ => 0,
    }
}
