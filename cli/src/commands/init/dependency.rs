//! One entry of a table of dependencies.

use toml_edit::{Array, InlineTable, Item, TableLike, Value};
use tweakgen_reflect::Diagnostic;

use crate::Checked;

pub struct Dependency<'a> {
    pub key: &'a str,
    pub item: &'a mut Item,
}

impl Dependency<'_> {
    pub fn text(&self, key: &str) -> Option<&str> {
        self.item.get(key)?.as_str()
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        self.item.get(key)?.as_bool()
    }

    pub fn features(&self) -> Vec<String> {
        let list = self.item.get("features").and_then(Item::as_array);
        list.into_iter().flatten().filter_map(|it| it.as_str().map(str::to_owned)).collect()
    }

    pub fn add_feature(&mut self, feature: &str) -> Checked<()> {
        if self.features().iter().any(|it| it == feature) {
            return Ok(());
        }
        self.edit_features(|list| list.push(feature))
    }

    pub fn remove_features(&mut self, is_unwanted: impl Fn(&str) -> bool) -> Checked<()> {
        if !self.features().iter().any(|it| is_unwanted(it)) {
            return Ok(());
        }
        self.edit_features(|list| {
            list.retain(|it| !it.as_str().is_some_and(&is_unwanted));
            list.fmt();
        })
    }

    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Checked<()> {
        self.keys()?.insert(key, toml_edit::value(value));
        self.tidy();
        Ok(())
    }

    pub fn remove(&mut self, key: &str) -> Checked<()> {
        self.keys()?.remove(key);
        self.tidy();
        Ok(())
    }

    fn edit_features(&mut self, edit: impl FnOnce(&mut Array)) -> Checked<()> {
        let key = self.key;
        let list = self.keys()?.entry("features").or_insert(toml_edit::value(Array::new()));
        edit(list.as_array_mut().ok_or_else(|| unchangeable(key))?);
        self.tidy();
        Ok(())
    }

    /// A bare version becomes a table.
    fn keys(&mut self) -> Checked<&mut dyn TableLike> {
        if let Some(version) = self.item.as_str() {
            *self.item = toml_edit::value(InlineTable::from_iter([("version", version)]));
        }
        Ok(self.item.as_table_like_mut().ok_or_else(|| unchangeable(self.key))?)
    }

    /// The value that was last keeps the blank that stood before the brace.
    fn tidy(&mut self) {
        if let Some(table) = self.item.as_inline_table_mut() {
            table.fmt();
        }
    }
}

fn unchangeable(key: &str) -> Diagnostic {
    Diagnostic::without_span(format!("cannot change the dependency `{key}` in Cargo.toml"))
}
