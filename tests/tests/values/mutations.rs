//! The fuzzers' seeds, damaged at random: each gives a result or an error, and never a panic.

use std::{fs, path::PathBuf};

use fastrand::Rng;
use tweakgen::Preset;
use tweakgen_reflect::Options;

const SEED: u64 = 20_261_220;
const ROUNDS: usize = 150;

/// Each seed of a target with its path: as it is, and then with pieces cut, moved and repeated.
fn mutants(target: &str) -> Vec<(PathBuf, Vec<u8>)> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../fuzz/seeds").join(target);
    let mut all = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path().canonicalize().unwrap();
        let (seed, mut rng) = (fs::read(&path).unwrap(), Rng::with_seed(SEED));
        all.extend((0..ROUNDS).map(|round| {
            let mut bytes = seed.clone();
            for _ in 0..round.min(1 + round % 3) {
                let [from, at] = [seed.len(), bytes.len()].map(|length| rng.usize(..=length));
                let piece = seed[from..].iter().take(rng.usize(..12)).copied();
                bytes.splice(at..bytes.len().min(at + rng.usize(..8)), piece);
            }
            (path.clone(), bytes)
        }));
    }
    assert!(!all.is_empty());
    all
}

#[test]
fn a_damaged_shader_is_read_or_has_an_error_at_a_place() {
    let mut accepted = 0;
    for (path, bytes) in [mutants("comments"), mutants("glsl")].concat() {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        let options = Options { overlays: [(path.clone(), bytes)].into(), ..Options::default() };
        let read = tweakgen_reflect::read(&[path], &options);
        let errors: Vec<_> = read.diagnostics.iter().filter(|it| it.is_error()).collect();
        assert_eq!(read.shaders.len() == 1, errors.is_empty(), "{text}");
        for error in errors {
            let is_panic = ["failed on this file", "internal error"]
                .iter()
                .any(|words| error.message.contains(words));
            let is_clear = error.site.is_some() && !is_panic;
            assert!(is_clear, "{}\n{text}", error.render());
        }
        accepted += read.shaders.len();
    }
    assert!(accepted > 50, "only {accepted} were valid");
}

#[test]
fn a_damaged_preset_or_share_string_loads_or_changes_nothing() {
    let mut accepted = 0;
    for (_, bytes) in mutants("presets") {
        let (text, (mut panel, mut params)) = (String::from_utf8_lossy(&bytes), crate::start());
        let before = panel.preset();
        if panel.apply_share_string(&text).is_err() {
            assert_eq!(panel.preset(), before, "{text}");
        }
        if let Ok(preset) = text.parse::<Preset>() {
            assert_eq!(preset.to_string().parse::<Preset>().unwrap(), preset);
            preset.apply(&mut params);
            assert!((0.0..=2.0).contains(&params.density), "{text}");
            accepted += 1;
        }
    }
    assert!(accepted > 10, "only {accepted} were valid");
}
