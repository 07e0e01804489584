//! The browser's own dialog for opening a file, and downloads.

use std::cell::RefCell;

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, File, HtmlAnchorElement, HtmlInputElement};

use super::{listener::Listener, page::bytes_of};

/// No image that a texture takes is larger, and the memory of a page is small.
const MOST_BYTES: f64 = (256 << 20) as f64;

thread_local! {
    /// That of the last dialog.
    static DIALOG: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// A browser allows this only shortly after a click or a key. `extensions` have no dots.
pub(crate) fn choose_file(extensions: &[&str], on_choice: impl Fn(File) + 'static) -> Option<()> {
    let input: HtmlInputElement = element("input")?;
    input.set_type("file");
    input.set_accept(&extensions.iter().map(|it| format!(".{it}")).collect::<Vec<_>>().join(","));
    let field = input.clone();
    let on_change =
        move |_: Event| _ = field.files().and_then(|files| files.get(0)).map(&on_choice);
    DIALOG.set(Some(Listener::new(&input, "change", on_change)));
    input.click();
    Some(())
}

pub(crate) async fn read(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MOST_BYTES {
        return Err(format!("it is over {} MiB", MOST_BYTES as u64 >> 20));
    }
    bytes_of(file.array_buffer()).await.map_err(|_| "the browser cannot read it".to_owned())
}

pub(crate) fn download_json(name: &str, text: &str) -> Option<()> {
    let link: HtmlAnchorElement = element("a")?;
    link.set_href(&format!("data:application/json,{}", js_sys::encode_uri_component(text)));
    link.set_download(name);
    link.click();
    Some(())
}

fn element<E: JsCast>(tag: &str) -> Option<E> {
    JsValue::from(web_sys::window()?.document()?.create_element(tag).ok()?).dyn_into().ok()
}
