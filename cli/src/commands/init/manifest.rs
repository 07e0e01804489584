//! Edits of Cargo.toml.

use std::{collections::BTreeSet, path::Path};

use toml_edit::{Array, DocumentMut, InlineTable, Item, Table, TableLike, Value};
use tweakgen_reflect::Diagnostic;

use super::source::{CRATES, Source};
use crate::Checked;

/// Sets a key under `[package.metadata.tweakgen]`.
pub fn set_option(manifest: &mut DocumentMut, key: &str, value: impl Into<Value>) -> Checked<()> {
    let metadata = table(table(manifest.as_table_mut(), "package")?, "metadata")?;
    table(metadata, "tweakgen")?.insert(key, toml_edit::value(value));
    Ok(())
}

/// Adds the dependencies that are missing, and the `features` to those that read shaders. A `path`
/// that leads nowhere, as in a copy of an example, is set anew.
pub fn add_dependencies(
    manifest: &mut DocumentMut,
    source: &Source,
    root: &Path,
    features: &BTreeSet<&str>,
) -> Checked<()> {
    for (name, kind, folder) in CRATES {
        let dependency = table(manifest.as_table_mut(), kind)?
            .entry(name)
            .or_insert(toml_edit::value(source.dependency(folder, root)));
        let path = dependency.get("path").and_then(Item::as_str);
        if path.is_some_and(|path| !root.join(path).exists())
            && let Some(keys) = dependency.as_table_like_mut()
        {
            keys.remove("path");
            for (key, value) in source.dependency(folder, root) {
                keys.insert(&key, Item::Value(value));
            }
            if let Some(table) = dependency.as_inline_table_mut() {
                table.fmt();
            }
        }
        if name == "tweakgen-build" || has_feature(dependency, "hot-reload") {
            for feature in features {
                add_feature(dependency, feature).ok_or_else(|| {
                    Diagnostic::without_span(format!(
                        "cannot add a feature to `{name}` in Cargo.toml"
                    ))
                })?;
            }
        }
    }
    Ok(())
}

fn has_feature(dependency: &Item, feature: &str) -> bool {
    let list = dependency.get("features").and_then(Item::as_array);
    list.is_some_and(|list| list.iter().any(|it| it.as_str() == Some(feature)))
}

fn add_feature(dependency: &mut Item, feature: &str) -> Option<()> {
    if has_feature(dependency, feature) {
        return Some(());
    }
    if let Some(version) = dependency.as_str() {
        *dependency = toml_edit::value(InlineTable::from_iter([("version", version)]));
    }
    let list = dependency.as_table_like_mut()?.entry("features");
    list.or_insert(toml_edit::value(Array::new())).as_array_mut()?.push(feature);
    // The last value keeps the blank that stood before the brace.
    if let Some(table) = dependency.as_inline_table_mut() {
        table.fmt();
    }
    Some(())
}

fn table<'a>(outer: &'a mut dyn TableLike, key: &str) -> Checked<&'a mut dyn TableLike> {
    let mut new = Table::new();
    new.set_implicit(true);
    let table = outer.entry(key).or_insert(Item::Table(new)).as_table_like_mut();
    table.ok_or_else(|| {
        Diagnostic::without_span(format!("`{key}` in Cargo.toml is not a table")).into()
    })
}
