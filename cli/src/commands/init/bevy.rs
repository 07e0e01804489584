//! What `init` gives a package for Bevy, by the series of its Bevy.

use tweakgen_build::__cli::{Job, Named};
use tweakgen_reflect::model::MaterialKind;

use super::shaders::{Starter, module_path};

/// Bevy 0.19 links with naga_oil, and later versions with WESL.
fn has_naga_oil(series: &str) -> bool {
    series == "0.19"
}

/// The feature of `tweakgen-build` that reads this Bevy's imports.
pub fn import_feature(series: &str) -> &'static str {
    if has_naga_oil(series) { "naga-oil" } else { "wesl" }
}

pub fn starter(series: &str) -> Starter {
    if has_naga_oil(series) {
        Starter { name: "starter.wgsl", text: include_str!("starter_for_bevy.wgsl") }
    } else {
        Starter { name: "starter.wesl", text: include_str!("starter_for_bevy.wesl") }
    }
}

/// The parameter of a system and the component, with which an entity gets the first material.
pub fn first_use(job: &Job) -> Option<String> {
    job.shaders.iter().find_map(|named: &Named| {
        let (item, component) = match named.shader.material.as_ref()?.kind {
            MaterialKind::Mesh3d => ("Material", "MeshMaterial3d"),
            MaterialKind::Extension => ("Extended", "MeshMaterial3d"),
            MaterialKind::Mesh2d => ("Material", "MeshMaterial2d"),
            MaterialKind::Ui => ("Material", "MaterialNode"),
        };
        let ty = format!("{}::{item}", module_path(named)?);
        Some(format!(
            "mut materials: ResMut<Assets<{ty}>>\n{component}(materials.add({ty}::default()))"
        ))
    })
}
