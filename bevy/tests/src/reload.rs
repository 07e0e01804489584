//! Saves under Bevy's file watcher.

use std::{
    fs,
    path::{Path, PathBuf},
};

use bevy::prelude::*;
use tempfile::TempDir;

use crate::{
    game::{ASSETS, Game},
    shaders::glow,
};

/// `glow` in a game that watches a copy of the assets.
struct Watched {
    game: Game,
    copy: TempDir,
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() { copy(&from, &to) } else { _ = fs::copy(from, to).unwrap() }
    }
}

impl Watched {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        copy(ASSETS.as_ref(), folder.path());
        let mut game = Game::with(folder.path(), |_| {});
        let material = game.add::<glow::Material>(glow::Material::default());
        game.show_3d(MeshMaterial3d(material));
        game.expect([0.5, 0.25, 0.0]);
        Self { game, copy: folder }
    }

    /// The shader, and the module that it imports.
    fn files(&self) -> [PathBuf; 2] {
        let bevy::shader::ShaderRef::Path(shader) = <glow::Material as Material>::fragment_shader()
        else {
            panic!("the shader has no path");
        };
        let module = Path::new("modules/look").with_extension(shader.path().extension().unwrap());
        [shader.path(), &module].map(|file| self.copy.path().join(file))
    }

    fn edit(&self, old: &str, new: &str) {
        let has_it = |file: &PathBuf| fs::read_to_string(file).unwrap().contains(old);
        let file = self.files().into_iter().find(has_it).unwrap();
        fs::write(&file, fs::read_to_string(&file).unwrap().replacen(old, new, 1)).unwrap();
    }

    #[track_caller]
    fn expect_error(&mut self, words: &str) {
        let has_come = self.game.run_until(|game| error(game).contains(words));
        assert!(has_come, "the error is {:?}", error(&mut self.game));
    }
}

/// The error that the panel shows above the material's controls.
fn error(game: &mut Game) -> String {
    tweakgen::__v1::shader_errors(game.world()).iter().map(ToString::to_string).collect()
}

#[test]
fn new_tags_reach_the_panel_and_tuned_values_stay() {
    let mut it = Watched::new();
    it.game.set("glow.lift", 0.125);
    it.edit("@range(0, 2) @default: 0.5", "@range(0, 2) @default: 0.75");
    it.game.expect([0.875, 0.5, 0.125]);
    let later = it.game.add::<glow::Material>(glow::Material::default());
    it.game.world().spawn(MeshMaterial3d(later.clone()));
    it.game.run(2);
    assert_eq!(it.game.asset(&later).look.gain, 0.75);

    it.edit("invert: u32, // @toggle", "invert: u32, // @toggle @no-gui");
    assert!(it.game.run_until(|game| game.panel().get("glow.look.invert").is_none()));
    it.game.panel().reset_all();
    it.game.expect([0.75, 0.375, 0.0]);
    assert_eq!(error(&mut it.game), "");
}

#[test]
fn a_shader_that_the_game_cannot_follow_is_announced_and_held_back() {
    let mut it = Watched::new();
    it.edit("struct Look {", "struct Look {\n    first: vec4f,");
    it.expect_error("restart needed: `look` has changed");
    // The old bytes in the new layout would be black.
    it.edit("color / f32(", "color.bgr / f32(");
    it.game.run(30);
    it.game.set("glow.look.gain", 1.0);
    it.game.expect([1.0, 0.5, 0.0]);

    it.edit("    first: vec4f,", "");
    it.game.expect([0.0, 0.5, 1.0]);
    assert_eq!(error(&mut it.game), "");

    for (old, new, words) in [
        (
            "red: 1 }",
            "red: 1, blue: 2 }",
            "`glow.look.channel` has values that its Rust type lacks",
        ),
        ("DIVISOR: [1, 2]", "DIVISOR: [1, 3]", "`@variants` has changed"),
        ("@range(0, 1)", "@range(1, 0)", "glow.w"),
    ] {
        it.edit(old, new);
        it.expect_error(words);
        it.edit(new, old);
        assert!(it.game.run_until(|game| error(game).is_empty()));
    }
}
