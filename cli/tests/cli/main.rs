//! Drives the real `cargo-tweakgen` on files in scratch folders.

mod apply;
mod bevy;
mod cases;
mod commands;
mod encodings;
mod fresh_crates;
mod generate;
#[cfg(feature = "preview")]
mod glsl;
mod init;
mod init_versions;
mod limits;
#[cfg(unix)]
mod links;
mod messages;
mod package_files;
#[cfg(feature = "preview")]
mod picture;
#[cfg(all(feature = "preview", target_os = "linux"))]
mod preview;
mod project;
#[cfg(feature = "preview")]
mod render;
mod repeats;
#[cfg(feature = "preview")]
mod storage_formats;
mod tools;
#[cfg(windows)]
mod wildcards;
