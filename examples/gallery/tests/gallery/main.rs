//! Runs the gallery as a person would.

use std::{fs::File, io::BufReader, process::Command};

#[test]
fn the_png_has_the_planet_and_the_panel() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("frame.png");
    let mut gallery = Command::new(env!("CARGO_BIN_EXE_tweakgen-gallery"));
    assert!(gallery.arg("--png").arg(&file).env_remove("DISPLAY").status().unwrap().success());

    let decoder = png::Decoder::new(BufReader::new(File::open(file).unwrap()));
    let mut reader = decoder.read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rgb).unwrap();
    let pixel = |x: usize, y: usize| &rgb[y * frame.line_size + x * 3..][..3];
    assert_eq!(pixel(1200, 18), [0x17, 0x18, 0x1d], "the panel's title bar");
    assert!(pixel(520, 420)[0] > 50, "the planet's lit side");
}
