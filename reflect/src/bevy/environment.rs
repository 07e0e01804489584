//! What Bevy gives every shader: an asset folder, its own modules and a few numbers.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use crate::{Options, normalize_path};

/// The numbers that Bevy's own types and conditions need, as on a desktop.
const DEFINES: [(&str, &str); 4] = [
    ("AVAILABLE_STORAGE_BUFFER_BINDINGS", "8"),
    ("MAX_CASCADES_PER_LIGHT", "4"),
    ("MAX_DIRECTIONAL_LIGHTS", "10"),
    ("MAX_RECT_LIGHTS", "8"),
];

/// The crates that have modules to import.
const CRATES: [&str; 5] =
    ["bevy_render", "bevy_pbr", "bevy_core_pipeline", "bevy_sprite_render", "bevy_ui_render"];

/// The folder at which Bevy's paths to a shader start: `assets`, or else the outermost folder inside
/// the package at `base`.
pub fn asset_folder(shader: &Path, base: &Path) -> PathBuf {
    let (shader, base) = (normalize_path(shader), normalize_path(base));
    let folders = || shader.ancestors().skip(1).take_while(|folder| !base.starts_with(folder));
    let found = folders().find(|folder| folder.ends_with("assets")).or_else(|| folders().last());
    found.unwrap_or(&base).to_owned()
}

/// `options`, changed so that shaders are read as materials. What they set already stays.
///
/// A workspace may have two Bevys. `series`, such as `0.20`, chooses one, and else the newer counts.
pub fn options_for_bevy(mut options: Options, series: Option<&str>) -> Options {
    options.bevy = true;
    for (name, value) in DEFINES {
        options.defines.entry(name.to_owned()).or_insert_with(|| value.to_owned());
    }
    let lock =
        options.base.ancestors().find_map(|it| fs::read_to_string(it.join("Cargo.lock")).ok());
    for name in CRATES {
        if let Some(folder) = lock.as_deref().and_then(|lock| crate_folder(name, series, lock)) {
            options.packages.entry(name.to_owned()).or_insert(folder.join("src"));
        }
    }
    options
}

/// Where Cargo keeps a crate from a registry or from Bevy's repository. `cargo metadata` knows too,
/// and takes seconds.
fn crate_folder(name: &str, series: Option<&str>, lock: &str) -> Option<PathBuf> {
    let cargo_home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let cargo_home = cargo_home.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
    let heading = format!("name = \"{name}\"");
    let entries: Vec<_> = lock.split(&heading).skip(1).collect();
    let series = series.map_or(String::new(), |series| format!("{series}."));
    entries.into_iter().rev().find_map(|entry| {
        let mut values = entry.trim_start().lines().map(|line| line.split('"').nth(1));
        let (version, source) = (values.next()??, values.next()??);
        let (parent, inside) = match source.rsplit_once('#') {
            Some((_, commit)) => ("git/checkouts", format!("{}/crates/{name}", commit.get(..7)?)),
            None => ("registry/src", format!("{name}-{version}")),
        };
        let origins = fs::read_dir(cargo_home.join(parent)).ok()?.flatten();
        let mut folders = origins.map(|origin| origin.path().join(&inside));
        folders.find(|folder| version.starts_with(&series) && folder.is_dir())
    })
}
