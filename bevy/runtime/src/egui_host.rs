//! Draws the panel through bevy_egui.

use bevy::{asset::AssetEventSystems, camera::RenderTarget, prelude::*};
use bevy_egui::{
    EguiContext, EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet, EguiPreUpdateSet,
    EguiPrimaryContextPass, PrimaryEguiContext,
};

use crate::{input::take_input, panel::with_values};

/// The panel is drawn after `preparation`.
pub(crate) fn add(app: &mut App, preparation: impl SystemSet) {
    if !app.is_plugin_added::<EguiPlugin>() {
        app.add_plugins(EguiPlugin::default());
    }
    let take_input = take_input
        .after(EguiPreUpdateSet::ProcessInput)
        .before(EguiPreUpdateSet::BeginPass)
        .before(bevy_ui::UiSystems::Focus);
    app.configure_sets(PostUpdate, preparation.before(EguiPostUpdateSet::EndPass))
        // An edit then reaches the renderer in the frame in which it is made.
        .configure_sets(PostUpdate, EguiPostUpdateSet::EndPass.before(AssetEventSystems))
        .add_systems(
            PreUpdate,
            (replace_context.before(EguiPreUpdateSet::InitContexts), take_input),
        )
        .add_systems(EguiPrimaryContextPass, draw);
}

/// bevy_egui gives only the first camera a context, and a menu's camera goes when the game starts.
fn replace_context(
    mut commands: Commands,
    settings: Res<EguiGlobalSettings>,
    contexts: Query<(), With<PrimaryEguiContext>>,
    cameras: Query<(Entity, &Camera, &RenderTarget), Without<EguiContext>>,
    mut has_had_one: Local<bool>,
) {
    *has_had_one |= !contexts.is_empty();
    if !(*has_had_one && contexts.is_empty() && settings.auto_create_primary_context) {
        return;
    }
    let on_screen =
        cameras.iter().filter(|(_, _, target)| matches!(target, RenderTarget::Window(_)));
    if let Some((last, ..)) =
        on_screen.max_by_key(|(_, camera, _)| (camera.is_active, camera.order))
    {
        commands.entity(last).insert((EguiContext::default(), PrimaryEguiContext));
    }
}

fn draw(
    world: &mut World,
    contexts: &mut QueryState<(Entity, &mut EguiContext), With<PrimaryEguiContext>>,
    mut last_camera: Local<Option<Entity>>,
) {
    let Ok((camera, mut context)) = contexts.single_mut(world) else { return };
    let context = context.get_mut().clone();
    with_values(world, |panel, values| {
        if last_camera.replace(camera) != Some(camera) {
            panel.leave_context();
        }
        panel.show(&context, values);
    });
}
