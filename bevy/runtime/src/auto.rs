//! The `@auto` fields of generated materials.

use bevy::{ecs as bevy_ecs, prelude::*, window::PrimaryWindow};
use tweakgen_core::{
    __v1::{Contents, Description, Descriptor, Target, Visitor, load_fields, store_fields},
    FrameInfo, Tweak,
};

use crate::{material::LiveMaterial, reload::Shaders};

#[derive(Default, Resource)]
pub(crate) struct Frame(FrameInfo);

pub(crate) fn advance(
    mut frame: ResMut<Frame>,
    time: Res<Time>,
    window: Option<Single<&Window, With<PrimaryWindow>>>,
    buttons: Option<Res<ButtonInput<MouseButton>>>,
) {
    let frame = frame.0.advance(time.elapsed_secs_f64());
    let Some(window) = window else { return };
    frame.resolution = window.physical_size().as_vec2().into();
    if let Some(Vec2 { x, y }) = window.physical_cursor_position() {
        frame.mouse[..2].copy_from_slice(&[x, y]);
        if buttons.is_some_and(|buttons| buttons.just_pressed(MouseButton::Left)) {
            frame.mouse = [x, y, x, y];
        }
    }
}

pub(crate) fn fill<M: LiveMaterial>(
    frame: Res<Frame>,
    shaders: Res<Shaders>,
    mut assets: ResMut<Assets<M::Asset>>,
) {
    let outcome = shaders.outcome(&M::DESCRIPTORS[0]);
    let descriptor =
        outcome.as_ref().and_then(|it| it.descriptor.as_ref()).unwrap_or(&M::DESCRIPTORS[0]);
    if descriptor.autos.is_empty() {
        return;
    }
    let mut bytes = Bytes { descriptor, contents: Contents::default(), has_changed: false };
    for id in assets.ids().collect::<Vec<_>>() {
        if let Some(asset) = assets.get(id) {
            store_fields(M::of(asset), &mut bytes.contents);
            bytes.fill_auto(&frame.0);
        }
        if bytes.has_changed
            && let Some(mut asset) = assets.get_mut(id)
        {
            load_fields(M::of_mut(&mut asset), &bytes.contents);
        }
    }
}

/// A copy of an asset's values, so that a paused clock changes no asset.
struct Bytes<'a> {
    descriptor: &'a Descriptor,
    contents: Contents,
    has_changed: bool,
}

impl Tweak for Bytes<'_> {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}

impl Target for Bytes<'_> {
    fn describe(&self) -> Description<'_> {
        Description::of::<Self>(std::slice::from_ref(self.descriptor))
    }

    fn store(&self, contents: &mut Contents) {
        contents.clone_from(&self.contents);
    }

    fn load(&mut self, contents: &Contents) {
        self.has_changed = *contents != self.contents;
        self.contents.clone_from(contents);
    }
}
