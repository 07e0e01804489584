//! Refuses new pipelines that would meet a module or a group which is still as it was compiled.

use std::collections::BTreeSet;

use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::model::Item;

use super::{
    building::Building,
    errors::{change, made_outside, refuse},
    registry::Records,
    used::Read,
    version::GroupVersion,
};
use crate::reload_tables::Origin;

/// For a module's `reloading`, whose groups have been `matched` at these indices.
pub(super) fn check_module(
    building: &Building,
    matched: &BTreeSet<u32>,
) -> Result<(), ShaderError> {
    let Building { version, sources, compiled, layouts, .. } = building;
    if !compiled.iter().any(|shader| sources.contains_key(shader)) {
        let help = "call the module's `shader_module` inside it";
        return Err(refuse(None, "the closure did not compile the shader", help));
    }
    let moved = version.groups.values().filter_map(|group| Some((group, group.first_moved()?)));
    let stranger = compiled.iter().find(|shader| !sources.contains_key(*shader));
    if let Some(((_, item), (stranger, _))) = moved.clone().next().zip(stranger) {
        let reason = format!("{}, and `{stranger}` does not reload with it", change(Some(item)));
        let help =
            "use `reloading_all`, or declare the shaders as one pipeline and use its `reloading`";
        return Err(refuse(Some(item), &reason, help));
    }
    let moved =
        moved.flat_map(|(group, item)| group.indices.iter().map(move |&it| (it, Some(item))));
    let widened = layouts.iter().filter(|it| it.differs).map(|it| (it.index, None));
    match moved.chain(widened).find(|(index, _)| !matched.contains(index)) {
        Some((index, item)) => Err(refuse(
            item,
            &format!("`@group({index})` has changed, and no bind group follows it"),
            "set it with `group.matching(&pipeline).set(&mut pass)`, or use `reloading_all`",
        )),
        None => Ok(()),
    }
}

/// For `reloading_all`. `frame` is the last in which the program drew.
pub(super) fn check_package(
    building: &Building,
    shaders: &[Read<'_>],
    origins: &[Origin],
    records: &Records,
    frame: u64,
) -> Result<(), ShaderError> {
    let Building { version, layouts, .. } = building;
    let is_widened = |label: &str| layouts.iter().any(|it| it.differs && it.label == label);
    for (&label, group) in &version.groups {
        if is_widened(label) || (records.has_had_group(label) && group.first_moved().is_some()) {
            check_other_users(label, group, building, origins, records, frame)?;
        }
    }
    let unfollowed = |item: Option<&Item>, label: &str| {
        let reason = format!("{}, and no bind group was made by `{label}`", change(item));
        let help = format!(
            "make the group with `{label} {{ .. }}.create(&device)`, or share another shader's with `share = true`"
        );
        refuse(item, &reason, &help)
    };
    if let Some(layout) = layouts.iter().find(|it| it.differs && !records.has_had_group(&it.label))
    {
        let moved = version.groups.get(&*layout.label).and_then(GroupVersion::first_moved);
        return Err(unfollowed(moved, &layout.label));
    }
    for read in shaders {
        // A shader has several layouts at one index if entry points or a pipeline have their own.
        let alike = shaders.iter().filter(|other| other.used.key() == read.used.key());
        let served: Vec<_> = alike.flat_map(|other| other.used.variant().groups).collect();
        for &(index, label) in read.used.variant().groups {
            let is_followed =
                served.iter().any(|(at, it)| *at == index && records.has_had_group(it));
            if let Some(item) = version.groups[label].first_moved().filter(|_| !is_followed) {
                return Err(unfollowed(Some(item), label));
            }
        }
    }
    Ok(())
}

/// Whether anything that does not follow uses the groups with `label`, which have changed.
fn check_other_users(
    label: &str,
    group: &GroupVersion,
    Building { tracker, sources, compiled, .. }: &Building,
    origins: &[Origin],
    records: &Records,
    frame: u64,
) -> Result<(), ShaderError> {
    let moved = group.first_moved();
    let without_files = compiled.iter().copied().filter(|shader| !sources.contains_key(shader));
    for (shader, position) in records.compiled_elsewhere(tracker).chain(without_files) {
        let stages =
            origins.iter().flat_map(|origin| origin.stages).filter(|it| it.label == shader);
        let mut groups = stages.filter_map(|it| it.variants.get(position)).flat_map(|it| it.groups);
        if groups.any(|(_, own)| *own == label) {
            return Err(made_outside(moved, &format!("a module of `{shader}`")));
        }
    }
    if records.is_layout_made_elsewhere(label, tracker) {
        return Err(made_outside(moved, &format!("the layout `{label}`")));
    }
    if let Some(other) = records.borrower_of(label) {
        let reason =
            format!("{}, and `{other}` may be using the groups of `{label}`", change(moved));
        let help =
            format!("set `share = true` so that both are one, or make a group with `{other}`");
        return Err(refuse(moved, &reason, &help));
    }
    if records.groups().any(|group| group.label() == label && group.has_kept_raw(frame)) {
        let reason =
            format!("{}, and the result of `raw()` on a `{label}` may be kept", change(moved));
        return Err(refuse(
            moved,
            &reason,
            "use `group.set(&mut pass)`, or call `raw()` in each frame",
        ));
    }
    Ok(())
}
