//! Drives the real `cargo-tweakgen` on files in scratch folders.

mod cases;
mod commands;
mod generate;
mod limits;
mod messages;
mod project;
