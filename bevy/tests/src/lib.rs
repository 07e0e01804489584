//! The tests of tweakgen-bevy. `0.19` and `0.20` each build this source with their own Bevy.

#![cfg(test)]

mod adopted;
mod game;
mod input;
mod instances;
mod layouts;
mod materials;
mod reload;

mod shaders {
    tweakgen::include_generated!();
}
