//! The system's clipboard. Each file has the same `Clipboard`.

#[cfg_attr(browser, path = "browser.rs")]
#[cfg_attr(
    all(not(browser), any(target_os = "android", target_os = "ios", target_family = "wasm")),
    path = "absent.rs"
)]
mod desktop;

pub(super) use desktop::Clipboard;
