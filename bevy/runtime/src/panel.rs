//! The panel as a resource, and the values that it shows.

use std::ops::{Deref, DerefMut};

use bevy::ecs::{self as bevy_ecs, prelude::*};
use tweakgen_core::{__v1::Visitor, Tweak};

/// The panel, as a resource. It has all methods of [tweakgen's usual panel](tweakgen_wgpu::Panel).
///
/// The plugin adds one that saves its state in `.tweakgen` if it starts visible. For any other
/// choice, insert your own before the plugin.
///
/// ```ignore
/// fn dusk(mut panel: ResMut<tweakgen::Panel>) -> Result {
///     panel.apply_preset(&tweakgen::Preset::load("dusk.json")?);
///     Ok(())
/// }
/// ```
#[derive(Debug, Default, Resource)]
pub struct Panel(tweakgen_wgpu::Panel);

impl Deref for Panel {
    type Target = tweakgen_wgpu::Panel;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Panel {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Visits the values of one type.
pub(crate) type Visit = fn(&mut World, &mut Visitor<'_>);

/// The types whose values the panel shows, in order.
#[derive(Default, Resource)]
pub(crate) struct Shown {
    pub visits: Vec<Visit>,
    /// Whether the panel has had the values in this frame.
    is_done: bool,
}

/// All shown values.
pub(crate) struct Values<'w>(&'w mut World);

impl Tweak for Values<'_> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        for position in 0..self.0.resource::<Shown>().visits.len() {
            self.0.resource::<Shown>().visits[position](self.0, visitor);
        }
    }
}

pub(crate) fn with_values(world: &mut World, show: impl FnOnce(&mut Panel, &mut Values<'_>)) {
    world.resource_mut::<Shown>().is_done = true;
    world.try_resource_scope(|world, mut panel| show(&mut panel, &mut Values(world)));
}

/// Without egui, or before there is a camera, values still come from code and from presets.
pub(crate) fn sync_unless_drawn(world: &mut World) {
    if !world.resource::<Shown>().is_done {
        with_values(world, |panel, values| _ = panel.sync(values));
    }
    world.resource_mut::<Shown>().is_done = false;
}
