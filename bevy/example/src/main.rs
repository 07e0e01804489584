//! Two instances of a 3D material, a 2D material and a resource, all in one panel.

use bevy::{core_pipeline::tonemapping::Tonemapping, prelude::*};
use tweakgen::bevy_egui::{EguiGlobalSettings, PrimaryEguiContext};

mod shaders {
    tweakgen::include_generated!();
}
use shaders::{glow, ripples};

// @gui
#[derive(Resource)]
struct Orbit {
    speed: f32,  // @range(-3, 3) @default: 0.6
    radius: f32, // @range(1, 3) @default: 1.7
}
tweakgen::tweak!(Orbit);

#[derive(Component)]
struct Moon;

fn main() -> AppExit {
    App::new()
        .add_plugins((DefaultPlugins, shaders::plugin))
        .init_resource::<Orbit>()
        .add_systems(Startup, (spawn_cameras, spawn_shapes))
        .add_systems(Update, move_moon)
        .run()
}

fn spawn_cameras(mut commands: Commands, mut egui: ResMut<EguiGlobalSettings>) {
    commands.spawn((Camera3d::default(), Tonemapping::Linear, Transform::from_xyz(0.8, 0.0, 6.5)));
    // With several cameras, the panel belongs on the last.
    egui.auto_create_primary_context = false;
    let over = Camera { order: 1, clear_color: ClearColorConfig::None, ..default() };
    commands.spawn((Camera2d, over, PrimaryEguiContext));
}

fn spawn_shapes(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut glows: ResMut<Assets<glow::Material>>,
    mut ripples: ResMut<Assets<ripples::Material>>,
) {
    let planet = MeshMaterial3d(glows.add(glow::Material::default()));
    commands.spawn((Name::new("Planet"), Mesh3d(meshes.add(Sphere::new(1.0))), planet));

    let params = glow::Params { rim: LinearRgba::rgb(0.3, 0.7, 1.0), ..default() };
    let moon = MeshMaterial3d(glows.add(glow::Material { params, ..default() }));
    commands.spawn((Name::new("Moon"), Moon, Mesh3d(meshes.add(Sphere::new(0.35))), moon));

    commands.spawn((
        Mesh2d(meshes.add(Rectangle::new(260.0, 260.0))),
        MeshMaterial2d(ripples.add(ripples::Material::default())),
        Transform::from_xyz(-470.0, -200.0, 0.0),
    ));
}

fn move_moon(
    orbit: Res<Orbit>,
    time: Res<Time>,
    mut moon: Single<&mut Transform, With<Moon>>,
    mut angle: Local<f32>,
) {
    *angle += orbit.speed * time.delta_secs();
    moon.translation = vec3(angle.cos(), 0.4 * angle.sin(), angle.sin()) * orbit.radius;
}
