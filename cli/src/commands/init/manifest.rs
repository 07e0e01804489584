//! The tables of Cargo.toml.

use toml_edit::{DocumentMut, Item, Table, TableLike, Value};
use tweakgen_reflect::Diagnostic;

use crate::Checked;

/// A key under `[package.metadata.tweakgen]`.
pub fn option<'a>(manifest: &'a DocumentMut, key: &str) -> Option<&'a Item> {
    manifest.get("package")?.get("metadata")?.get("tweakgen")?.get(key)
}

/// Sets a key under `[package.metadata.tweakgen]`.
pub fn set_option(manifest: &mut DocumentMut, key: &str, value: impl Into<Value>) -> Checked<()> {
    let metadata = table(table(manifest.as_table_mut(), "package")?, "metadata")?;
    table(metadata, "tweakgen")?.insert(key, toml_edit::value(value));
    Ok(())
}

pub fn table<'a>(outer: &'a mut dyn TableLike, key: &str) -> Checked<&'a mut dyn TableLike> {
    let mut new = Table::new();
    new.set_implicit(true);
    let table = outer.entry(key).or_insert(Item::Table(new)).as_table_like_mut();
    table.ok_or_else(|| {
        Diagnostic::without_span(format!("`{key}` in Cargo.toml is not a table")).into()
    })
}
