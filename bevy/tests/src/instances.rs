//! Several assets of one material.

use bevy::prelude::*;

use crate::{game::Game, shaders::glow::Material};

fn spawn(game: &mut Game, more: impl Bundle) -> (Entity, AssetId<Material>) {
    let material = game.add::<Material>(Material::default());
    let id = material.id();
    (game.world().spawn((MeshMaterial3d(material), more)).id(), id)
}

fn gain(game: &mut Game, id: AssetId<Material>) -> f32 {
    game.world().resource::<Assets<Material>>().get(id).unwrap().look.gain
}

#[test]
fn each_instance_has_a_name_and_values_of_its_own() {
    let mut game = Game::without_gpu();
    let first = spawn(&mut game, ()).1;
    let sun = spawn(&mut game, Name::new("Evening Sun")).1;
    let second = spawn(&mut game, ()).1;
    game.run(1);
    game.set("evening_sun.look.gain", 1.5);
    game.set("glow_2.look.gain", 2.0);
    game.run(1);
    assert_eq!([first, sun, second].map(|id| gain(&mut game, id)), [0.5, 1.5, 2.0]);

    let preset = game.panel().preset();
    game.panel().reset_all();
    game.run(1);
    assert_eq!(gain(&mut game, sun), 0.5);
    game.panel().apply_preset(&preset);
    game.run(1);
    assert_eq!([first, sun, second].map(|id| gain(&mut game, id)), [0.5, 1.5, 2.0]);
}

#[test]
fn a_material_that_is_spawned_again_gets_the_tuned_values() {
    let mut game = Game::without_gpu();
    let (entity, _) = spawn(&mut game, Name::new("Door"));
    game.run(1);
    game.set("door.look.gain", 1.25);
    game.run(1);
    // As a change of level does, in one frame.
    game.world().despawn(entity);
    let (_, again) = spawn(&mut game, Name::new("Door"));
    game.run(3);
    assert_eq!(gain(&mut game, again), 1.25);
    assert_eq!(game.panel().get("door_2.look.gain"), None);
}

#[test]
fn an_asset_is_modified_only_when_one_of_its_values_changes() {
    let mut game = Game::without_gpu();
    let [_, second] = [(); 2].map(|()| spawn(&mut game, ()).1);
    let modified = |game: &mut Game| {
        let mut all = Vec::new();
        for _ in 0..4 {
            game.run(1);
            let mut messages = game.world().resource_mut::<Messages<AssetEvent<Material>>>();
            all.extend(messages.drain().filter(|it| matches!(it, AssetEvent::Modified { .. })));
        }
        all
    };
    assert_eq!(modified(&mut game), []);
    game.set("glow_2.look.gain", 0.5);
    assert_eq!(modified(&mut game), []);
    game.set("glow_2.look.gain", 1.0);
    assert_eq!(modified(&mut game), [AssetEvent::Modified { id: second }]);
}

#[test]
fn a_crowd_of_instances_is_cut_short() {
    let mut game = Game::without_gpu();
    (0..100).for_each(|_| _ = spawn(&mut game, ()));
    game.run(1);
    assert!(game.panel().get("glow_32.lift").is_some());
    assert!(game.panel().get("glow_33.lift").is_none());
}
