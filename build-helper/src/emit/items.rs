//! The files that `tweak!` includes beside annotated Rust.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic,
    model::{Initial, RustItems, RustStruct, RustStructKind, RustType, StructId},
};

use super::{
    conversions::{Place, blank, struct_literal},
    descriptors,
    templates::{Rendered, Templates, list},
};
use crate::{
    config::Config,
    output::{MARKER, Output},
    rust::{ALLOW_LINTS, Case, Scope, float, text, wrapped},
};

pub(super) fn emit(
    items: &RustItems,
    templates: &Templates,
    config: &Config,
    output: &mut Output,
) -> Result<(), Box<Diagnostic>> {
    for invocation in &items.invocations {
        let mut parts = invocation
            .structs
            .iter()
            .map(|&id| item(id, items, templates, config))
            .collect::<Result<Vec<_>, _>>()?;
        if parts.is_empty() && items.is_broken {
            parts.push(
                "compile_error!(\"tweakgen cannot read this item until its syntax is fixed\");"
                    .to_owned(),
            );
        }
        let runtime = config.runtime_crate();
        let (version, body) = (env!("CARGO_PKG_VERSION"), text::indented(&parts.join("\n\n")));
        let text = format!(
            "{MARKER}\n\n::{runtime}::__generated! {{\n    v2, \"{version}\";\n\n{body}\n}}\n"
        );
        output.files.insert(format!("{}.item.rs", invocation.key.join(".")), wrapped(&text));
    }
    Ok(())
}

/// A warning for each annotated item that no `tweak!` names.
pub(crate) fn missing_invocations(
    items: &RustItems,
    config: &Config,
) -> impl Iterator<Item = Diagnostic> {
    let runtime = config.runtime_crate();
    let is_named = |index: usize| {
        items.is_broken
            || items
                .invocations
                .iter()
                .any(|invocation| invocation.structs.contains(&StructId(index)))
    };
    items.rust_structs.iter().enumerate().filter(move |(index, _)| !is_named(*index)).map(
        move |(index, declared)| {
            let name = &items.structs[index].item.name;
            let what = if declared.kind == RustStructKind::Constants {
                "the tagged constants of this module have".to_owned()
            } else {
                format!("`{name}` has")
            };
            Diagnostic::warning(
                &declared.site,
                format!("{what} no `tweak!`, so nothing is generated"),
            )
            .help(format!("add `{runtime}::tweak!({name});` beside it"))
        },
    )
}

fn item(id: StructId, items: &RustItems, templates: &Templates, config: &Config) -> Rendered {
    let (declared, layout) = (&items.rust_structs[id.0], &items.structs[id.0]);
    let runtime = config.runtime_crate();
    let is_settings = declared.kind == RustStructKind::Constants;
    let names = if is_settings {
        let names = declared.fields.iter().map(|field| field.ident.trim_start_matches("r#"));
        Scope::default().claim_all(names, Case::Snake)
    } else {
        declared.fields.iter().map(|field| field.ident.clone()).collect()
    };
    let fields = || declared.fields.iter().zip(&names);
    let places = || {
        fields().map(|(field, name)| {
            (
                field,
                name,
                Place::of_field(name, field.offset, declared.kind == RustStructKind::Mirror),
            )
        })
    };
    let initial = fields()
        .filter(|_| is_settings || (!declared.has_default && has_default(declared, items)))
        .map(|(field, name)| {
            let value = match field.ty {
                RustType::Text if is_settings => format!("rt::String::from({})", field.ident),
                _ if is_settings => field.ident.clone(),
                _ => blank(&field.ty),
            };
            format!(
                "{}{name}: {value}",
                field
                    .conditions
                    .iter()
                    .map(|condition| format!("{condition} "))
                    .collect::<String>()
            )
        });
    let settings = fields().zip(&layout.members).filter(|_| is_settings).map(|((field, name), member)| {
        let ty = if matches!(field.ty, RustType::Text) { &format!("::{runtime}::__v1::String") } else { &field.spelling };
        context! { name, type => ty, doc => text::doc(&member.item.doc, || format!("Starts at `{}`.", field.ident), "    ") }
    });
    let defaults = declared.defaults.iter().filter(|_| !is_settings).map(|(slot, initial)| {
        let initial = match initial {
            Initial::Numbers(numbers) => format!(
                "Numbers(&[{}])",
                numbers.iter().copied().map(float).collect::<Vec<_>>().join(", ")
            ),
            Initial::Text(text) => format!("Text({})", text::quoted(text)),
        };
        format!("({}, rt::Initial::{initial})", descriptors::slot(slot))
    });
    let literals = places()
        .filter(|(field, ..)| field.conditions.is_empty())
        .map(|(field, name, place)| (name.as_str(), place.literal(&field.ty)));
    let stores = places().filter_map(|(field, _, place)| place.store(&field.ty));
    let loads = places().filter_map(|(field, _, place)| place.load(&field.ty));
    let context = context! {
        name => &declared.ident,
        attributes => [&declared.conditions[..], &[ALLOW_LINTS.to_owned()]].concat().join("\n"),
        settings => list(settings),
        derives => settings_derives(declared),
        assertions => list(assertions(declared, layout.size)),
        default => list(initial),
        has_default => has_default(declared, items),
        wgsl => (!declared.wgsl.is_empty()).then(|| text::quoted(&declared.wgsl)),
        size => layout.size,
        is_padded => config.pads_for_webgl(),
        runtime,
        descriptors => text::indented(&descriptors::render(templates, &[&declared.descriptor])?),
        defaults => list(defaults),
        stores => text::indented_by(3, &stores.collect::<Vec<_>>().join("\n")),
        loads => text::indented_by(3, &loads.collect::<Vec<_>>().join("\n")),
        registration => config.is_for_bevy().then(|| registration(declared)),
        literal => struct_literal(&declared.ident, literals),
        barrier => declared.cpu_only_field.as_ref().map(|(field, ty)| barrier(&layout.item.name, field, ty)).unwrap_or_default(),
    };
    templates.render("item", context)
}

/// What lets Bevy's plugin find a hand-written material, or a struct that is a resource.
fn registration(RustStruct { ident, kind, .. }: &RustStruct) -> String {
    match kind {
        RustStructKind::MaterialMirror { kind, held } => {
            format!("rt::register_material!({ident}, {kind:?}, {held:?});")
        }
        _ => format!("rt::register_resource!({ident});"),
    }
}

/// Whether the struct has a `Default` of the user's, or one can be generated.
fn has_default(declared: &RustStruct, items: &RustItems) -> bool {
    declared.has_default
        || declared.fields.iter().all(|field| match field.ty.leaf() {
            RustType::Annotated(inner) => has_default(&items.rust_structs[inner.0], items),
            RustType::Opaque => !field.conditions.is_empty(),
            _ => true,
        })
}

/// The user's own types may lack any of these traits.
fn settings_derives(declared: &RustStruct) -> &'static str {
    let has = |is: fn(&RustType) -> bool| declared.fields.iter().any(|field| is(field.ty.leaf()));
    if has(|ty| matches!(ty, RustType::Enum { .. } | RustType::Annotated(_))) {
        ""
    } else if has(|ty| matches!(ty, RustType::Text)) {
        "Clone, Debug, PartialEq"
    } else {
        "Clone, Copy, Debug, PartialEq"
    }
}

/// The offsets of a mirror were worked out from the names of types. rustc has the last word.
fn assertions(declared: &RustStruct, size: u32) -> Vec<Value> {
    let name = &declared.ident;
    let offsets = declared.fields.iter().map(|field| {
        (
            format!("::core::mem::offset_of!({name}, {}) == {}", field.ident, field.offset),
            format!("`{name}::{}` must be at byte {}", field.ident, field.offset),
        )
    });
    let all = offsets.chain([(
        format!("size_of::<{name}>() == {size}"),
        format!("`{name}` must have {size} bytes"),
    )]);
    let all = all.filter(|_| declared.kind == RustStructKind::Mirror);
    all.map(|(condition, message)| context! { condition, message => text::quoted(&format!("{message} to match the shader")) }).collect()
}

/// rustc shows the trait's name in some errors and its message in others, so both name the field.
fn barrier(name: &str, field: &str, ty: &str) -> String {
    let ty = ty.replace('{', "{{").replace('}', "}}");
    let message = format!(
        "`{name}` cannot go on the GPU: its field `{field}` is a `{ty}`, which no shader can hold"
    );
    format!(
        " unless no_shader_can_hold_its_field_{}: {}",
        Case::Snake.convert(field),
        text::quoted(&message)
    )
}
