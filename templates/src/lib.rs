//! The templates from which `tweakgen-build` prints Rust, embedded so that a published crate has them.
//!
//! This crate is an inner part of tweakgen and changes without notice.

macro_rules! embed {
    ($($name:literal),*) => { &[$((concat!($name, ".rs.jinja"), include_str!(concat!("../jinja/", $name, ".rs.jinja")))),*] };
}

/// The file name and the text of each template.
pub const ALL: &[(&str, &str)] = embed!(
    "root",
    "module",
    "struct",
    "options",
    "descriptors",
    "group",
    "layout",
    "entry",
    "overrides",
    "variant",
    "reload",
    "item",
    "bindings",
    "data_entry",
    "material"
);
