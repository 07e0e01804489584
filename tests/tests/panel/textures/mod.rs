//! Textures: what a person chooses is what one and the same bind group renders.

mod scene;

use std::fs;

use egui_kittest::kittest::Queryable;
use tweakgen::{Value, egui::Key};
use tweakgen_tests::shaders::panel::photo;

use self::scene::Scene;
use crate::Gestures;

const RED: [u8; 4] = [255, 0, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];
const WHITE: [u8; 4] = [255; 4];
const FIRST_CHECK: [u8; 4] = [0x66, 0x66, 0x66, 255];

/// One row of pixels.
fn png(row: &[[u8; 4]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, row.len() as u32, 1);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(row.as_flattened()).unwrap();
    bytes
}

/// 64 × 32 pixels, red at the left and blue at the right.
fn jpeg(color: jpeg_encoder::ColorType, exif: Option<&[u8]>) -> Vec<u8> {
    let channels = if color == jpeg_encoder::ColorType::Luma { 1 } else { 3 };
    let pixel = |index| if index % 64 < 32 { RED } else { BLUE }.into_iter().take(channels);
    let mut bytes = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut bytes, 100);
    exif.into_iter().for_each(|exif| encoder.add_app_segment(1, exif).unwrap());
    encoder.encode(&(0..64 * 32).flat_map(pixel).collect::<Vec<_>>(), 64, 32, color).unwrap();
    bytes
}

#[track_caller]
fn assert_near(pixel: [u8; 4], wanted: [u8; 4]) {
    assert!(pixel.iter().zip(wanted).all(|(a, b)| a.abs_diff(b) <= 3), "{pixel:?} for {wanted:?}");
}

#[test]
fn the_picker_replaces_the_placeholder_and_undo_goes_back() {
    let mut scene = Scene::new();
    assert_eq!(scene.corner(), FIRST_CHECK);
    fs::create_dir(scene.folder.path().join("more")).unwrap();
    scene.file("notes.txt", b"");
    scene.file("more/blue.PNG", &png(&[BLUE]));
    let red = scene.file("red.png", &png(&[RED]));

    scene.ui.click("Photograph");
    scene.type_path(&red.with_file_name("absent.png"));
    scene.ui.get_by_label_contains("There is no file");
    scene.type_path(&red);
    assert_eq!(scene.corner(), RED);
    assert_eq!(scene.ui.text_of("Photograph"), "red.png, 1 × 1");

    scene.ui.click("Photograph");
    assert!(!scene.ui.shows("notes.txt"));
    for label in ["more/", "Up", "more/", "blue.PNG"] {
        scene.ui.click(label);
    }
    assert_eq!(scene.corner(), BLUE);

    // The keyboard is back on the row.
    scene.ui.press(Key::Enter);
    scene.ui.get_by_label("File path");
    scene.ui.press(Key::Escape);
    scene.ui.click("Clear Photograph");
    assert_eq!(scene.corner(), FIRST_CHECK);
    for former in [BLUE, RED, FIRST_CHECK] {
        assert!(scene.panel().undo());
        scene.ui.run();
        assert_eq!(scene.corner(), former);
    }
}

#[test]
fn a_dropped_jpeg_shows_upright() {
    let mut scene = Scene::new();
    scene.drop_file("plain.jpg", &jpeg(jpeg_encoder::ColorType::Rgb, None));
    assert_near(scene.pixel(1.0, 0.25), RED);
    assert_near(scene.pixel(1.0, 0.75), BLUE);
    scene.drop_file("grey.jpeg", &jpeg(jpeg_encoder::ColorType::Luma, None));
    assert_near(scene.pixel(1.0, 0.25), WHITE);

    let quarter_turn = b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    scene.drop_file("turned.jpg", &jpeg(jpeg_encoder::ColorType::Rgb, Some(quarter_turn)));
    assert_eq!(scene.ui.state().photo.size(), [32, 64]);
    assert_near(scene.pixel(1.0, 0.75), RED);

    scene.drop_file("scene.gltf", b"{}");
    assert_eq!(scene.ui.text_of("Photograph"), "turned.jpg, 32 × 64");
}

#[test]
fn of_two_textures_the_one_under_the_pointer_takes_a_drop() {
    let mut scene = Scene::new();
    scene.add_mask();
    scene.ui.get_by_label("Extras");
    scene.ui.get_by_label("Mask").hover();
    scene.drop_file("blue.png", &png(&[BLUE]));
    assert_eq!(scene.ui.text_of("Mask"), "blue.png, 1 × 1");
    assert_eq!(scene.corner(), FIRST_CHECK);

    // As with winit, which tells of the pointer only after the drop.
    scene.ui.remove_cursor();
    scene.ui.run();
    scene.let_go("red.png", &png(&[RED]));
    scene.ui.step();
    scene.ui.get_by_label("Photograph").hover();
    scene.ui.run();
    assert_eq!(scene.corner(), RED);
    assert_eq!(scene.ui.text_of("Mask"), "blue.png, 1 × 1");
}

#[test]
fn wrap_filter_and_mipmaps_change_the_picture() {
    let mut scene = Scene::new();
    scene.drop_file("halves.png", &png(&[BLACK, WHITE]));
    assert_near(scene.pixel(1.0, 0.5), [188, 188, 188, 255]);
    scene.ui.click("Filter");
    scene.ui.click("Nearest");
    assert_eq!(scene.pixel(1.0, 0.5), WHITE);

    for (wrap, beyond) in
        [("Clamp", [WHITE, WHITE]), ("Mirror", [WHITE, BLACK]), ("Repeat", [BLACK, WHITE])]
    {
        scene.ui.click("Wrap");
        scene.ui.click(wrap);
        assert_eq!([scene.pixel(2.0, 0.6), scene.pixel(2.0, 0.9)], beyond, "{wrap}");
    }

    assert_eq!(scene.pixel(1100.0, 0.5), [188, 188, 188, 255]);
    scene.ui.state_mut().photo.set_srgb(false);
    // Raw values average to a half, which the sRGB target encodes.
    assert_near(scene.pixel(1100.0, 0.5), [188, 188, 188, 255]);
    scene.ui.click("Mipmaps");
    assert!([BLACK, WHITE].contains(&scene.pixel(1100.0, 0.5)));
}

#[test]
fn stray_bytes_between_the_markers_of_a_jpeg_are_skipped() {
    let mut scene = Scene::new();
    // With optimised tables, a baseline file has a scan for each component. Below a quality of 90
    // its colours are subsampled.
    for kind @ (is_progressive, is_optimized, quality) in
        [(false, false, 100), (true, false, 100), (false, true, 100), (false, true, 89)]
    {
        let mut sound = Vec::new();
        let mut encoder = jpeg_encoder::Encoder::new(&mut sound, quality);
        encoder.set_progressive(is_progressive);
        encoder.set_optimized_huffman_tables(is_optimized);
        encoder.encode(&[255, 0, 0].repeat(32 * 32), 32, 32, jpeg_encoder::ColorType::Rgb).unwrap();
        let mut strayed = sound[..2].to_vec();
        for (at, &byte) in sound.iter().enumerate().skip(2) {
            if matches!(sound[at..], [0xff, 0xc0..=0xc4 | 0xd9..=0xdb | 0xe0, ..]) {
                strayed.extend(b"stray bytes\0\0");
            }
            strayed.push(byte);
        }
        for bytes in [sound, strayed] {
            scene.drop_file("blue.png", &png(&[BLUE]));
            scene.drop_file("red.jpg", &bytes);
            assert_eq!(scene.ui.text_of("Photograph"), "red.jpg, 32 × 32", "{kind:?}");
            assert_near(scene.corner(), RED);
        }
    }
}

#[test]
fn a_bad_image_gives_a_message_and_the_last_good_one_stays() {
    let mut scene = Scene::new();
    let (noise, photo) = (
        png(&(0..=255).map(|it| [it, it ^ 85, 7, 255]).collect::<Vec<_>>()),
        jpeg(jpeg_encoder::ColorType::Rgb, None),
    );
    let mut claim = photo.clone();
    let frame = claim.windows(2).position(|it| it == [0xff, 0xc0]).unwrap();
    claim[frame + 5..][..4].fill(0xfe);
    scene.drop_file("red.png", &png(&[RED]));
    for (name, bytes, reason) in [
        ("cut.png", &noise[..noise.len() / 2], "the PNG is damaged or cut short"),
        ("cut.jpg", &photo[..photo.len() - 60], "the JPEG is damaged or cut short"),
        ("wide.png", &png(&[BLUE; 8193]), "8193 × 1 pixels, and the device takes 8192 a side"),
        ("bomb.jpg", &claim, "65278 × 65278 pixels"),
        ("words.png", b"words", "it is not a PNG or JPEG image"),
        ("empty.jpg", b"", "it is not a PNG or JPEG image"),
    ] {
        scene.drop_file(name, bytes);
        let message = scene.panel().messages().last().unwrap().to_string();
        assert!(message.contains(name) && message.contains(reason), "{message}");
        scene.ui.get_by_label_contains(&format!("{name}` into `photo`"));
        assert_eq!(scene.ui.text_of("Photograph"), format!("{name}, Not loaded"));
        assert_eq!(scene.corner(), RED);
    }

    // No cut and no flipped byte may panic.
    let texture = &mut scene.ui.state_mut().photo;
    for sound in [png(&[RED, BLUE]), photo] {
        for place in 0..sound.len() {
            let mut flipped = sound.clone();
            flipped[place] ^= 0x11;
            _ = texture.load_bytes(&flipped);
            _ = texture.load_bytes(&sound[..place]);
        }
    }
}

#[test]
fn a_stored_path_is_relative_and_outlives_its_file() {
    let mut scene = Scene::new();
    scene.folder = tempfile::tempdir_in(std::env::current_dir().unwrap()).unwrap();
    let stored = format!("{}/red.png", scene.folder.path().file_name().unwrap().display());
    scene.drop_file("red.png", &png(&[RED]));
    assert_eq!(scene.panel().get("photo"), Some(Value::Text(stored.clone())));
    let preset = scene.panel().preset();

    fs::remove_file(&stored).unwrap();
    let mut next = Scene::new();
    next.panel().apply_preset(&preset);
    next.ui.run();
    assert!(next.panel().messages()[0].to_string().contains("there is no such file"));
    assert_eq!(next.panel().get("photo"), Some(Value::Text(stored.clone())));
    assert_eq!(next.corner(), FIRST_CHECK);

    // Choosing it again reads it again.
    next.folder = scene.folder;
    next.drop_file("red.png", &png(&[BLUE]));
    assert_eq!(next.corner(), BLUE);
}

#[test]
fn code_loads_files_and_bytes_as_colours_or_raw_values() {
    let mut scene = Scene::new();
    let red = scene.file("red.png", &png(&[RED, RED]));
    scene.ui.state_mut().photo.load_bytes(&png(&[[128, 128, 128, 255]])).unwrap();
    assert_eq!(scene.corner(), [128, 128, 128, 255]);
    let photo = &mut scene.ui.state_mut().photo;
    photo.load(&red).unwrap();
    let error = photo.load(red.parent().unwrap()).unwrap_err();
    assert!(error.to_string().ends_with("into `photo`: it is not a file"), "{error}");
    assert_eq!(photo.size(), [2, 1]);
    assert_eq!(scene.corner(), RED);
}

#[test]
fn clearing_returns_to_the_built_in_image() {
    let mut scene = Scene::new();
    scene.ui.state_mut().photo.load_bytes(&png(&[[128, 128, 128, 255]])).unwrap();
    scene.drop_file("red.png", &png(&[RED]));
    scene.ui.click("Clear Photograph");
    assert_eq!(scene.ui.text_of("Photograph"), "Built in, 1 × 1");
    scene.ui.state_mut().photo.set_srgb(false);
    assert_near(scene.corner(), [188, 188, 188, 255]);
}

#[test]
fn a_hidden_texture_binds_and_its_sampler_suits_an_unfiltered_slot() {
    let (device, queue) = tweakgen_tests::gpu();
    let table = photo::Group1::create_table(&device, &queue);
    let group = photo::Group1 { mask: &table.view(), table: &table, exact: table.sampler() };
    let group = group.create(&device);
    assert_eq!(group.raw(), group.raw());
    assert!(!crate::showing(table).shows("Wrap"));
}

#[test]
fn the_chooser_has_the_keyboard_each_time_it_opens() {
    let mut scene = Scene::new();
    for _ in 0..2 {
        scene.ui.click("Photograph");
        assert!(scene.ui.get_by_label("File path").is_focused());
        scene.ui.click("Cancel");
    }
}

#[test]
fn textures_have_no_headings() {
    let mut scene = Scene::new();
    scene.add_mask();
    scene.ui.get_by_label("Mask");
    assert!(!scene.ui.shows("photo") && !scene.ui.shows("mask"));
}
