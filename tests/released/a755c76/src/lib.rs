//! A program written against release a755c76. It uses every public item, kind of generated name,
//! tag, manifest key and feature name of that release, and no hidden item.
//!
//! **This folder is frozen.** It is never edited to follow a change: if it stops compiling or a test
//! fails, the change has broken released programs. A later release gets a crate beside this one.
//!
//! It leaves open the wording of messages, and keys beside `values` in stored files.

pub mod annotated;

pub mod shaders {
    tweakgen::include_generated!();
}
