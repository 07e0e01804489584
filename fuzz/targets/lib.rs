//! What the targets for shaders share.

use std::{path::Path, sync::Once};

use tweakgen_reflect::Options;

/// Reads `bytes` as if the seed at `seed` held them, and prints each diagnostic to a string.
pub fn read(seed: &str, bytes: &[u8]) {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        // A panic of naga's becomes a diagnostic. One of ours is a find.
        let abort = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !panic.location().is_some_and(|place| place.file().contains("/naga-")) {
                abort(panic);
            }
        }));
    });
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(seed).canonicalize().unwrap();
    let options =
        Options { overlays: [(path.clone(), bytes.to_vec())].into(), ..Options::default() };
    let read = tweakgen_reflect::read(&[path], &options);
    assert_ne!(read.shaders.len() == 1, read.diagnostics.iter().any(|it| it.is_error()));
    read.diagnostics.iter().for_each(|diagnostic| drop(diagnostic.render()));
}
