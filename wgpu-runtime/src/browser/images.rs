//! Images that a person has chosen. A page gets no path to a file, so it keeps a copy: in memory,
//! and in the browser's cache for the next load. A control holds `browser/HASH/NAME`.

use std::{cell::RefCell, collections::BTreeMap, sync::Arc, task::Poll};

use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Cache, Response};

use super::page::{bytes_of, resolved, wake};

const CACHE: &str = "tweakgen";
const FOLDER: &str = "browser/";

pub(crate) type Read = Poll<Result<Arc<[u8]>, String>>;

thread_local! {
    static BY_PATH: RefCell<BTreeMap<String, Read>> = const { RefCell::new(BTreeMap::new()) };
}

/// An image of an earlier load is pending for a few frames.
pub(crate) fn read(path: &str) -> Read {
    if !path.starts_with(FOLDER) {
        return Poll::Ready(Err(
            "a page cannot read files; choose the image in the panel".to_owned()
        ));
    }
    let start = || {
        spawn_local(restore(path.to_owned()));
        Poll::Pending
    };
    BY_PATH.with_borrow_mut(|all| all.entry(path.to_owned()).or_insert_with(start).clone())
}

async fn restore(path: String) {
    let cached = async {
        let response: Response = resolved(cache().await?.match_with_str(&address(&path))).await?;
        bytes_of(response.array_buffer()?).await
    };
    let lost = |_| "the browser has no copy of it; choose it again".to_owned();
    let read = Poll::Ready(cached.await.map(Arc::from).map_err(lost));
    // The person may have chosen the file again meanwhile.
    BY_PATH.with_borrow_mut(|all| {
        all.get_mut(&path).filter(|it| it.is_pending()).map(|it| *it = read)
    });
    wake();
}

/// Keeps a copy of a file, and gives the path that [`read`] knows it by.
#[cfg(feature = "panel")]
pub(crate) async fn keep(file: &web_sys::File) -> std::path::PathBuf {
    use std::hash::{DefaultHasher, Hash as _, Hasher as _};

    let bytes = super::dialogs::read(file).await.map(Arc::<[u8]>::from);
    // Two files may have one name.
    let mut hasher = DefaultHasher::new();
    bytes.hash(&mut hasher);
    let path = format!("{FOLDER}{:08x}/{}", hasher.finish() as u32, file.name());
    // Without a cache the image lasts until the page closes, and the next load says so.
    if bytes.is_ok() {
        let _ = store(&path, file).await;
    }
    BY_PATH.with_borrow_mut(|all| all.insert(path.clone(), Poll::Ready(bytes)));
    path.into()
}

#[cfg(feature = "panel")]
async fn store(path: &str, file: &web_sys::File) -> Result<JsValue, JsValue> {
    let response = Response::new_with_opt_blob(Some(file))?;
    resolved(cache().await?.put_with_str(&address(path), &response)).await
}

async fn cache() -> Result<Cache, JsValue> {
    let window = web_sys::window().filter(web_sys::Window::is_secure_context);
    resolved(window.ok_or(JsValue::NULL)?.caches()?.open(CACHE)).await
}

/// A cache's keys are addresses. This address is never fetched.
fn address(path: &str) -> String {
    format!("/{}", js_sys::encode_uri_component(path))
}
