//! Lays a struct out as `#[repr(C)]` does.

use syn::spanned::Spanned as _;

use super::{
    Crates,
    cfg::Truth,
    layout::{Placer, Reading},
    tree::ItemId,
};
use crate::{
    Diagnostic,
    diagnostic::Fallible,
    limits,
    model::{RustField, RustType},
};

pub(super) struct ReprC {
    pub fields: Vec<RustField>,
    pub size: u32,
    pub align: u32,
}

impl Crates {
    /// `None` if an error inside it has been reported.
    pub(super) fn repr_c(
        &mut self,
        id: ItemId,
        parsed: &syn::ItemStruct,
        reading: Reading,
    ) -> Fallible<Option<ReprC>> {
        self.refuse_odd_struct(id, parsed)?;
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
        let mut placer = Placer::new(align.filter(|align| (1..=4096).contains(align)).unwrap_or(1));
        let (mut fields, mut members) = (Vec::new(), 0);
        for field in &parsed.fields {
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
            let Some(sized) = self
                .rust_type(id, &field.ty, reading)
                .map_err(|error| error.for_a_mirror(&site))?
            else {
                return Ok(None);
            };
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
        Ok(Some(ReprC { fields, size: placer.size(), align: placer.align }))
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
