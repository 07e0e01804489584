//! The tests of release a755c76. They are frozen: see `src/lib.rs`.

#![allow(mixed_script_confusables, reason = "one generated name is Greek")]

mod annotated;
mod buffers;
mod configuration;
mod generated;
mod languages;
mod panel;
mod pipelines;
mod signatures;
mod stored;
mod support;
mod tags;
mod traits;
mod values;

/// Only the manifest's `rust` leads here, and its name needs a prefix.
pub struct Game {
    pub level: f32, // @default: 6
}
tweakgen::tweak!(second::Game);
