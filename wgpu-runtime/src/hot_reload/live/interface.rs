//! Holds a shader against what the running program was compiled with.

use std::{collections::BTreeSet, sync::Mutex};

use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::model::Stage;
use tweakgen_schema::{InterfaceItem, InterfaceKind};

use super::{errors::restart, sync::lock, used::Read};

/// The shaders and entry points whose workgroup size the program has worked out from overrides.
static WORKGROUP_SIZES: Mutex<BTreeSet<(&str, &str)>> = Mutex::new(BTreeSet::new());

pub(crate) fn note_workgroup_size(shader: &'static str, entry_point: &'static str) {
    lock(&WORKGROUP_SIZES).insert((shader, entry_point));
}

fn knows_workgroup_size(shader: &str, entry_point: &str) -> bool {
    lock(&WORKGROUP_SIZES).iter().any(|known| *known == (shader, entry_point))
}

/// Refuses a change that the program's own code would have to follow.
pub(super) fn check(&Read { used, shader, .. }: &Read<'_>) -> Result<(), ShaderError> {
    let (own, new) = (&used.interface().items, shader.interface().items);
    // It may start to use what only another stage or variant had, since the layout has that too.
    let peers = used.origin.stages.iter().flat_map(|stage| stage.interfaces);
    let of_peers = (peers.flat_map(|interface| interface.items.iter()))
        .filter(|item| own.iter().all(|it| it.kind != item.kind));
    let compiled: Vec<_> = own.iter().chain(of_peers).collect();
    let is_compiled = |item: &InterfaceItem| {
        compiled.iter().any(|it| (it.kind, it.digest) == (item.kind, item.digest))
    };

    for binding in shader.bindings.iter().filter(|it| !it.visibility.is_empty()) {
        let item = shader.binding_interface(binding);
        let mut namesakes = (compiled.iter())
            .filter(|it| it.name == item.name && matches!(it.kind, InterfaceKind::Binding(..)))
            .peekable();
        let reason = if namesakes.peek().is_some() && namesakes.all(|it| it.kind != item.kind) {
            "has another `@group` or `@binding`"
        } else if compiled.iter().all(|it| it.kind != item.kind) {
            "is a new binding"
        } else if is_compiled(&item) {
            continue;
        } else {
            "has another type or layout"
        };
        return Err(restart(Some(&binding.item), &format!("`{}` {reason}", item.name)));
    }
    if let Some(item) =
        new.iter().find(|it| it.kind == InterfaceKind::Immediate && !is_compiled(it))
    {
        let mut declared = shader.immediates.iter().map(|it| &it.item);
        let reason = format!("the immediate `{}` is new or has another layout", item.name);
        return Err(restart(declared.find(|it| it.name == item.name), &reason));
    }
    let is_relied_on = |item: &&InterfaceItem| match item.kind {
        InterfaceKind::EntryPoint => true,
        InterfaceKind::WorkgroupFormula => knows_workgroup_size(used.stage.label, &item.name),
        InterfaceKind::Binding(..) | InterfaceKind::Immediate => false,
    };
    let Some(InterfaceItem { name, .. }) =
        own.iter().filter(is_relied_on).find(|it| !new.contains(it))
    else {
        return Ok(());
    };
    let now = shader.entry_points.iter().find(|it| it.linked_name == *name);
    let reason = match now.map(|it| it.stage) {
        Some(Stage::Vertex) => "has another vertex input or vertex tag",
        Some(Stage::Fragment) => "has another stage",
        Some(_) => "has another workgroup size",
        None => "is gone or renamed",
    };
    Err(restart(now.map(|it| &it.item), &format!("the entry point `{name}` {reason}")))
}
