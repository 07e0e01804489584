//! The effect of each manifest key and `Builder` method, and the names of the features.

use std::process::Command;

use serde::Serialize;
use tweakgen::ShaderData;

use crate::support::{
    implements,
    shaders::{imports::textual, lone},
};

implements!([Serialize] for with_glam::shaders::pose::Pose, with_mint::shaders::pose::Pose);

#[test]
fn the_manifest_names_files_roots_and_defines() {
    assert_eq!((lone::Quiet::default().level, crate::Game::default().level), (3.0, 6.0));
    assert_eq!((textual::FOGGY, textual::GAINED, textual::TYPED), (8_i32, 1.5_f32, 3_u32));
}

#[test]
fn the_manifest_chooses_glam_and_templates() {
    use with_glam::shaders::pose;

    let pose = pose::Pose {
        place: glam::vec3(1.0, 2.0, 3.0),
        cell: glam::IVec2::ZERO,
        mask: glam::UVec4::ZERO,
        turn: glam::Mat3::IDENTITY,
        skew: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0; 3]],
    };
    assert_eq!(pose::Pose::from_bytes(&pose::Pose::default().to_bytes()), Some(pose));
    assert_eq!((pose::Pose::SIZE, pose::TEMPLATE), (160, "replaced"));
    assert_eq!(with_glam::Found::default().level, 7.0);
}

#[test]
fn a_builder_adds_to_the_manifest() {
    use with_mint::shaders::{both, haze, pose};

    let pose::Pose { place, turn, skew } = Default::default();
    let _: (mint::ColumnMatrix3<f32>, mint::ColumnMatrix3x4<f32>) = (turn, skew);
    assert_eq!(place, mint::Vector3 { x: 1.0_f32, y: 2.0, z: 3.0 });
    assert_eq!((pose::SCALED, pose::TEMPLATE), (8.0_f32, "replaced"));
    assert_eq!((pose::View::default().zoom, haze::Sun::default().power), (2.0, 5.0));
    assert_eq!([both::Group0::INDEX, both::Group1::INDEX, both::Group2::INDEX], [0, 1, 2]);
    assert_eq!(with_mint::elsewhere::Found::default().level, 8.0);
}

#[test]
fn every_feature_is_there_and_the_defaults_stay_on() {
    let output = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--no-deps", "--offline"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    for (name, defaults, others) in [
        ("tweakgen", "backends images panel", "hot-reload wesl naga-oil glam mint serde"),
        ("tweakgen-build", "wgsl glsl rust", "wesl naga-oil"),
    ] {
        let mut packages = metadata["packages"].as_array().unwrap().iter();
        let features = &packages.find(|package| package["name"] == name).unwrap()["features"];
        for feature in defaults.split(' ').chain(others.split(' ')) {
            assert!(features[feature].is_array(), "{name} has lost {feature}");
        }
        for feature in defaults.split(' ') {
            let is_on = features["default"].as_array().unwrap().contains(&feature.into());
            assert!(is_on, "{feature} is no longer a default of {name}");
        }
    }
}
