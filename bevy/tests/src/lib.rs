//! The tests of tweakgen-bevy. `0.19` and `0.20` each build this source with their own Bevy.

#![cfg(test)]

mod adopted;
mod game;
#[cfg(feature = "panel")]
mod input;
mod instances;
mod layouts;
mod materials;
#[cfg(feature = "panel")]
mod reload;

mod shaders {
    tweakgen::include_generated!();
}
