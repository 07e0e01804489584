//! Presets and share strings.

#![no_main]

use base64::{Engine as _, engine::general_purpose::URL_SAFE_NO_PAD};
use tweakgen::{Panel, Preset};

mod shaders {
    tweakgen::include_generated!();
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut panel, mut params) = (Panel::new(), shaders::tags::Params::default());
    panel.sync(&mut params);
    if let Ok(preset) = text.parse::<Preset>() {
        preset.to_string().parse::<Preset>().unwrap();
        preset.apply(&mut params);
        panel.crossfade(&Preset::default(), &preset, 0.5);
    }
    // A checksum would keep the fuzzer out of what a share string holds.
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 0);
    for word in [text, &format!("tg1.{}", URL_SAFE_NO_PAD.encode(packed))] {
        if panel.apply_share_string(word).is_ok() {
            panel.sync(&mut params);
            let again = panel.share_string();
            panel.apply_share_string(&again).unwrap();
        }
    }
});
