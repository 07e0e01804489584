//! Generated structs have the offsets of the shader.

use bevy::{
    prelude::*,
    render::render_resource::{
        ShaderType,
        encase::{StorageBuffer, UniformBuffer},
    },
};

use crate::{
    game::Game,
    shaders::awkward::{Awkward, Inner, Material},
};

/// Its numbers count from 1 in the order of their declarations.
fn counting() -> Awkward {
    Awkward {
        small: 1.0,
        position: vec3(2.0, 3.0, 4.0),
        after_position: 5,
        basis: Mat3::from_cols_array(&std::array::from_fn(|at| 6.0 + at as f32)),
        pair: IVec2::new(15, 16),
        inners: [17.0, 21.0].map(|first| Inner { first, direction: vec3(1.0, 2.0, 3.0) + first }),
        colors: [Srgba::rgb(25.0, 26.0, 27.0), Srgba::rgb(28.0, 29.0, 30.0)],
        wide: [[31.0, 32.0, 33.0, 34.0], [35.0, 36.0, 37.0, 38.0]],
        roomy: 39.0,
        last: true,
    }
}

#[test]
fn the_shader_finds_each_member_in_a_uniform_and_in_a_storage_buffer() {
    let mut game = Game::new();
    let stored = game.add(tweakgen::shader_buffer(&counting()));
    let material = game.add::<Material>(Material { awkward: counting(), stored, ..default() });
    game.show_2d(MeshMaterial2d(material));
    game.expect([1.0; 3]);
}

#[test]
fn a_shader_type_writes_each_number_at_the_offset_that_wgsl_gives_it() {
    // Worked out from WGSL's rules: the offset of each run of numbers, and its length.
    let runs = [
        (0, 1),
        (16, 3),
        (28, 1),
        (32, 3),
        (48, 3),
        (64, 3),
        (80, 2),
        (96, 1),
        (112, 3),
        (128, 1),
        (144, 3),
        (160, 3),
        (176, 3),
        (192, 8),
        (224, 1),
    ];
    let mut wanted = vec![0; 256];
    let offsets =
        runs.into_iter().flat_map(|(start, count)| (0..count).map(move |at| start + 4 * at));
    for (offset, number) in offsets.zip(1_u32..) {
        let is_whole = matches!(number, 5 | 15 | 16);
        let bits = if is_whole { number } else { (number as f32).to_bits() };
        wanted[offset..][..4].copy_from_slice(&bits.to_le_bytes());
    }
    wanted[244] = 1;

    let mut buffer = UniformBuffer::new(Vec::new());
    buffer.write(&counting()).unwrap();
    assert_eq!((buffer.into_inner(), Awkward::min_size().get()), (wanted, 256));
}

#[test]
fn a_derived_shader_type_can_hold_a_generated_one() {
    #[derive(ShaderType)]
    struct Outer {
        before: f32,
        inner: Inner,
        after: f32,
    }
    let inner = Inner { first: 2.0, direction: vec3(3.0, 4.0, 5.0) };
    let mut buffer = StorageBuffer::new(Vec::<u8>::new());
    buffer.write(&Outer { before: 1.0, inner, after: 6.0 }).unwrap();
    let bytes = buffer.into_inner();
    let numbers =
        [0, 16, 32, 40, 48].map(|at| f32::from_le_bytes(*bytes[at..].first_chunk().unwrap()));
    assert_eq!((numbers, bytes.len()), ([1.0, 2.0, 3.0, 5.0, 6.0], 64));
}
