//! The user's own materials and resources in the panel.

use bevy::{
    prelude::*,
    render::render_resource::{AsBindGroup, ShaderType},
    shader::ShaderRef,
    sprite_render::{Material2d, Material2dPlugin},
};

use crate::game::{ASSETS, Game};

// @mirrors: adopted::Material
#[derive(Asset, AsBindGroup, Clone, TypePath)]
struct Painted {
    #[uniform(0)]
    color: LinearRgba,
    #[uniform(0)]
    strength: f32,
    #[uniform(1)]
    border: Border,
    #[texture(2)]
    mask: Option<Handle<Image>>,
    label: String,
}
tweakgen::tweak!(Painted);

// @mirrors: adopted::Edge
#[derive(Clone, ShaderType)]
struct Border {
    width: f32,
}
tweakgen::tweak!(Border);

impl Material2d for Painted {
    fn fragment_shader() -> ShaderRef {
        "shaders/plain/adopted.wgsl".into()
    }
}

// @gui
#[derive(Resource)]
struct Weather {
    wind: f32, // @range(0, 10) @default: 3
    // @default: "#ff0000"
    sky: Color,
    fog: Srgba,
    drift: Vec2,
}
tweakgen::tweak!(Weather);

#[test]
fn a_mirrored_material_has_the_controls_of_its_shader() {
    let mut game = Game::with(ASSETS.as_ref(), |app| {
        _ = app.add_plugins(Material2dPlugin::<Painted>::default())
    });
    let (color, label) = (LinearRgba::rgb(1.0, 0.5, 0.0), "wall".to_owned());
    let material =
        game.add::<Painted>(Painted { color, strength: 1.0, border: default(), mask: None, label });
    game.show_2d(MeshMaterial2d(material.clone()));
    game.expect([1.0, 0.5, 0.25]);
    game.set("adopted.paint.strength", 0.5);
    game.set("adopted.edge.width", 1.0);
    game.expect([0.5, 0.25, 1.0]);
    assert_eq!(game.asset(&material).label, "wall");
}

#[test]
fn an_annotated_resource_is_shown_and_changes_only_with_an_edit() {
    let mut game = Game::without_gpu();
    let sky = Color::hsl(120.0, 1.0, 0.5);
    assert_eq!(Weather::default().sky, LinearRgba::RED.into());
    game.world().insert_resource(Weather { sky, ..default() });
    game.run(1);
    let last_change = |game: &mut Game| game.world().resource_ref::<Weather>().last_changed();
    let before = last_change(&mut game);
    game.run(3);
    assert_eq!(last_change(&mut game), before);

    game.set("Weather.wind", 7.0);
    game.set("Weather.fog", [0.5, 0.25, 0.0, 1.0]);
    game.run(1);
    assert_ne!(last_change(&mut game), before);
    let weather = game.world().resource::<Weather>();
    assert_eq!((weather.wind, weather.sky, weather.fog), (7.0, sky, Srgba::rgb(0.5, 0.25, 0.0)));
}
