//! Runs the example as a person would.

use std::{fs::File, io::BufReader, process::Command};

#[test]
fn the_png_has_both_dyes_on_black() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("frame.png");
    assert!(
        Command::new(env!("CARGO_BIN_EXE_tweakgen-banner")).arg(&file).status().unwrap().success()
    );

    let mut reader =
        png::Decoder::new(BufReader::new(File::open(file).unwrap())).read_info().unwrap();
    let mut rgb = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut rgb).unwrap().width as usize;
    let column: Vec<[u8; 3]> = rgb.as_chunks().0.iter().skip(400).step_by(width).copied().collect();
    assert_eq!(column[0], [0; 3]);
    assert!(column.iter().any(|&[red, green, _]| red > 120 && green < 80), "the field");
    assert!(column.iter().any(|&[red, green, _]| red > 150 && green > 140), "a stripe");
}
