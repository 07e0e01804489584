//! Runs the demo as a person would.
#![cfg(feature = "panel")]

#[cfg(target_os = "linux")]
mod window;

use std::{fs::File, io::BufReader, process::Command};

fn demo() -> Command {
    Command::new(env!("CARGO_BIN_EXE_tweakgen-demo"))
}

#[test]
fn the_png_has_the_picture_and_the_panel() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("frame.png");
    let status = demo().arg("--png").arg(&file).env_remove("DISPLAY").status().unwrap();
    assert!(status.success());

    let mut reader =
        png::Decoder::new(BufReader::new(File::open(file).unwrap())).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rgb).unwrap();
    let pixel = |x: usize, y: usize| &rgb[y * frame.line_size + x * 3..][..3];
    assert_eq!(pixel(1150, 30), [0x17, 0x18, 0x1d], "the panel's title bar");
    assert!(pixel(424, 310).iter().all(|&channel| channel > 220), "the sun");
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("missing").join("frame.png");
    let output = demo().arg("--png").arg(&file).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains(&format!("cannot write {}", file.display()))
    );
}
