//! Each kind of material draws what its fields and the panel say.

use std::time::Duration;

use bevy::{
    asset::RenderAssetUsages,
    prelude::*,
    render::render_resource::{Extent3d, TextureDimension, TextureFormat},
    time::TimeUpdateStrategy,
};

use crate::{
    game::Game,
    shaders::{badge, counted, flat, glow, toon},
};

fn one_texel(texel: [u8; 4], format: TextureFormat) -> Image {
    Image::new_fill(
        Extent3d::default(),
        TextureDimension::D2,
        &texel,
        format,
        RenderAssetUsages::all(),
    )
}

#[test]
fn a_3d_material_follows_the_panel() {
    let mut game = Game::new();
    let material = game.add::<glow::Material>(glow::Material::default());
    game.show_3d(MeshMaterial3d(material.clone()));
    game.expect([0.5, 0.25, 0.0]);

    game.set("glow.look.gain", 1.0);
    game.expect([1.0, 0.5, 0.0]);
    game.set("glow.look.tint", [0.0, 0.25, 0.5]);
    game.set("glow.lift", 0.25);
    game.expect([0.25, 0.5, 0.75]);
    game.set("glow.look.invert", true);
    game.expect([0.75, 0.5, 0.25]);
    game.set("glow.look.channel", "red");
    game.expect([0.75; 3]);
    let look = glow::Look {
        tint: LinearRgba::rgb(0.0, 0.25, 0.5),
        gain: 1.0,
        invert: true,
        channel: glow::Channel::Red,
    };
    assert_eq!(game.asset(&material).look, look);

    assert!(game.panel().undo());
    game.expect([0.75, 0.5, 0.25]);
    game.panel().reset_all();
    game.expect([0.5, 0.25, 0.0]);
}

#[test]
fn variants_are_shader_defs_and_a_texture_is_an_image() {
    let mut game = Game::new();
    let material = glow::Material {
        pattern: game.add(one_texel([255, 0, 0, 255], TextureFormat::Rgba8Unorm)),
        variant: glow::Variant { add_blue: true, ..default() },
        ..default()
    };
    let material = game.add::<glow::Material>(material);
    game.show_3d(MeshMaterial3d(material.clone()));
    game.expect([0.5, 0.0, 0.5]);
    game.set("glow.DIVISOR", "2");
    game.expect([0.25, 0.0, 0.25]);
    game.set("glow.ADD_BLUE", false);
    game.expect([0.25, 0.0, 0.0]);
    assert_eq!(game.panel().get("glow.ON_AT_FIRST"), Some(true.into()));
    game.set("glow.ON_AT_FIRST", false);
    game.run(1);
    let variant = glow::Variant { add_blue: false, divisor: glow::Divisor::_2, on_at_first: false };
    assert_eq!(game.asset(&material).variant, variant);
}

#[test]
fn a_2d_material_blends_and_reads_its_storage_buffer() {
    let mut game = Game::new();
    let material = game.add::<flat::Material>(flat::Material::default());
    game.show_2d(MeshMaterial2d(material.clone()));
    game.expect([0.0, 0.25, 0.5]);

    let lamp = |is_lit, color| flat::Lamp { is_lit, color };
    let lamps = vec![lamp(false, LinearRgba::GREEN), lamp(true, LinearRgba::RED)];
    let lamps = game.add(tweakgen::shader_buffer(&lamps));
    game.world().resource_mut::<Assets<flat::Material>>().get_mut(&material).unwrap().lamps = lamps;
    game.expect([0.5, 0.0, 0.5]);
    game.set("flat.paint", [0.0, 0.0, 0.25, 1.0]);
    game.expect([1.0, 0.0, 0.25]);
}

#[test]
fn a_ui_material_follows_the_panel_and_the_clock() {
    let mut game = Game::new();
    let material = game.add::<badge::Material>(badge::Material::default());
    game.show_ui(MaterialNode(material));
    game.expect([1.0, 0.0, 0.0]);
    game.set("badge.ink", [0.0, 1.0, 0.0]);
    game.expect([0.0, 1.0, 0.0]);
    game.set("badge.is_on", false);
    game.world().insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(200)));
    game.expect([0.0, 0.0, 0.5]);
}

#[test]
fn an_extension_has_the_standard_material_below_it_and_a_type_of_bevys() {
    let mut game = Game::new();
    let grading = toon::ColorGrading { exposure: 0.75, ..default() };
    let material = game.add::<toon::Extended>(toon::Extended {
        base: Color::linear_rgb(1.0, 0.5, 0.0).into(),
        extension: toon::Material { grading, ..default() },
    });
    game.show_3d(MeshMaterial3d(material));
    game.expect([0.5, 0.25, 0.75]);
    game.set("toon.shade", 1.0);
    game.expect([1.0, 0.5, 0.75]);
}

#[test]
fn a_vertex_stage_may_be_another_file_and_an_integer_texture_is_waited_for() {
    let mut game = Game::new();
    let material = game.add::<counted::Material>(counted::Material::default());
    // Bevy's own vertex stage would leave this speck between the pixels.
    game.show_3d((MeshMaterial3d(material.clone()), Transform::from_scale(Vec3::splat(1e-4))));
    game.run(10);
    game.expect([0.0; 3]);

    let counts = game.add(one_texel([255, 51, 0, 0], TextureFormat::Rgba8Uint));
    game.world().resource_mut::<Assets<counted::Material>>().get_mut(&material).unwrap().counts =
        counts;
    game.expect([1.0, 0.2, 0.0]);
}
