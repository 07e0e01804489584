//! A store in the browser's `localStorage`. It takes the place of `folder.rs`.

use std::{
    io,
    path::{Component, Path, PathBuf},
};

use js_sys::wasm_bindgen::{JsCast as _, JsValue};
use web_sys::{DomException, Storage};

use super::Store;

/// Other code of the site shares the storage.
const PREFIX: &str = "tweakgen:";

/// The keys that start with one path, as in `tweakgen:/game/.tweakgen/state.json`.
#[derive(Debug)]
pub(crate) struct Folder {
    /// With the prefix and a last slash.
    start: String,
}

impl Folder {
    /// The page's folder stands for the working folder, since the pages of a site share the storage.
    pub fn new(path: PathBuf) -> Self {
        let page = web_sys::window().and_then(|window| window.location().pathname().ok());
        let page = page.unwrap_or_default();
        let full = Path::new(page.rsplit_once('/').map_or("", |(folder, _)| folder)).join(path);
        let mut names = Vec::new();
        for component in full.components() {
            match component {
                Component::Normal(name) => names.push(format!("{}/", name.display())),
                Component::ParentDir => drop(names.pop()),
                _ => {}
            }
        }
        Self { start: format!("{PREFIX}/{}", names.concat()) }
    }
}

impl Store for Folder {
    /// A storage that is blocked holds nothing. That shows at the first write.
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let Ok(storage) = storage() else { return Ok(None) };
        Ok(storage.get_item(&self.locate(name)).map_err(explain)?.map(String::into_bytes))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let text = str::from_utf8(bytes).map_err(io::Error::other)?;
        storage()?.set_item(&self.locate(name), text).map_err(explain)
    }

    fn rename(&self, name: &str, new_name: &str) -> io::Result<()> {
        if name == new_name {
            return Ok(());
        }
        self.write(new_name, &self.read(name)?.ok_or(io::ErrorKind::NotFound)?)?;
        self.remove(name)
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        storage()?.remove_item(&self.locate(name)).map_err(explain)
    }

    fn list(&self) -> io::Result<Vec<String>> {
        let storage = storage()?;
        let keys = (0..storage.length().map_err(explain)?).filter_map(|at| storage.key(at).ok()?);
        let names = keys.filter_map(|key| Some(key.strip_prefix(&self.start)?.to_owned()));
        Ok(names.filter(|name| !name.contains('/')).collect())
    }

    /// A tab cannot tell whether others are open. Their edits are merged all the same.
    fn claim(&mut self) -> io::Result<bool> {
        storage().map(|_| true)
    }

    fn locate(&self, name: &str) -> String {
        format!("{}{name}", self.start)
    }

    /// A page that closes runs no destructor, and a write is cheap.
    fn save_interval(&self) -> f64 {
        0.0
    }
}

fn storage() -> io::Result<Storage> {
    let storage = web_sys::window().and_then(|window| window.local_storage().ok()?);
    storage.ok_or_else(|| io::Error::other("the browser gives this page no localStorage"))
}

fn explain(error: JsValue) -> io::Error {
    io::Error::other(match error.dyn_ref::<DomException>() {
        Some(error) if error.name() == "QuotaExceededError" => "localStorage is full".to_owned(),
        Some(error) => error.message(),
        None => format!("{error:?}"),
    })
}
