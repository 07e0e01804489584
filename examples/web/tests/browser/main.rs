//! The panel in a real Chromium, on WebGPU and on WebGL2. `cargo xtask web --test` runs this.

mod devtools;
mod tab;

use std::{fs, path::Path, sync::LazyLock, thread};

use serde_json::json;
use tab::{Point, Shot, Tab};
use tweakgen_web::Site;

/// Each back end, as the kind of the canvas's context and as the end of an address.
const BACK_ENDS: [(&str, &str); 2] = [("webgpu", "?tweakgen"), ("webgl2", "?tweakgen&webgl")];

/// The addresses of the demo and of `still`.
static SITES: LazyLock<[String; 2]> = LazyLock::new(|| {
    let names = ["tweakgen-demo.wasm", "tweakgen-still.wasm"];
    names.map(|name| thread::spawn(|| serve(name))).map(|thread| thread.join().unwrap())
});

// The bands of `still`.
const LEVELS: Point = [20, 50];
const UPPER: Point = [20, 150];
const LOWER: Point = [20, 250];
// Its panel, and the items of the two menus.
const TITLE: Point = [500, 20];
const FIRST_SLIDER: Point = [500, 97];
const UPPER_ROW: Point = [540, 175];
const LOWER_ROW: Point = [540, 323];
const PRESETS: Point = [579, 60];
const NAME_OF_FIRST_PRESET: Point = [400, 118];
const IMPORT_FIRST_PRESET: Point = [400, 180];
const FIRST_PRESET: Point = [400, 94];
const EXPORT_FIRST_PRESET: Point = [578, 94];
const MENU: Point = [603, 60];
const RANDOMISE: Point = [400, 94];
const RESET_ALL: Point = [400, 120];
const COPY_SHARE_STRING: Point = [400, 268];
const PASTE_SHARE_STRING: Point = [400, 294];

const RED: [u8; 3] = [255, 0, 0];
const GREY: [u8; 3] = [0x66; 3];

fn serve(file: &str) -> String {
    let folder = std::env::var_os("TWEAKGEN_WASM").expect("run this with `cargo xtask web --test`");
    let site = Site::open(&Path::new(&folder).join(file), 0).unwrap();
    let url = site.url();
    thread::spawn(move || site.serve());
    url
}

/// `still` in a new browser, and its address.
fn open(query: &str) -> (Tab, String) {
    let url = format!("{}{query}", SITES[1]);
    let mut tab = Tab::new();
    tab.load(&url);
    (tab, url)
}

fn has_panel(shot: &Shot) -> bool {
    shot.pixel(TITLE) == [0x17, 0x18, 0x1d]
}

#[track_caller]
fn see_colour(tab: &mut Tab, what: &str, at: Point, rgb: [u8; 3]) {
    tab.see(what, |shot| shot.pixel(at) == rgb);
}

fn drag_to_the_end(tab: &mut Tab) {
    tab.drag(FIRST_SLIDER, [635, FIRST_SLIDER[1]]);
}

fn choose(tab: &mut Tab, menu: Point, item: Point) {
    tab.click(menu);
    tab.click(item);
}

fn save_preset(tab: &mut Tab) {
    choose(tab, PRESETS, NAME_OF_FIRST_PRESET);
    for key in ["h", "o", "t", "Enter", "Escape"] {
        tab.press(key, false);
    }
}

#[test]
fn a_drag_shows_and_its_value_and_a_preset_outlast_a_reload() {
    for (context, query) in BACK_ENDS {
        let (mut tab, url) = open(query);
        let has_context = format!("!!document.querySelector('canvas').getContext('{context}')");
        assert_eq!(tab.evaluate(&has_context), true);
        see_colour(&mut tab, "default", LEVELS, [0; 3]);
        drag_to_the_end(&mut tab);
        see_colour(&mut tab, "dragged value", LEVELS, RED);
        save_preset(&mut tab);
        let keys = ["tweakgen:/.tweakgen/state.json", "tweakgen:/presets/hot.json"];
        assert_eq!(tab.evaluate("Object.keys(localStorage).sort()"), json!(keys));

        tab.load(&url);
        see_colour(&mut tab, "saved value", LEVELS, RED);
        choose(&mut tab, MENU, RESET_ALL);
        see_colour(&mut tab, "reset value", LEVELS, [0; 3]);
        choose(&mut tab, PRESETS, FIRST_PRESET);
        see_colour(&mut tab, "value of the preset", LEVELS, RED);
    }
}

#[test]
fn the_demo_follows_its_panel() {
    let brightness = |shot: &Shot| {
        (0..640).step_by(8).map(|y| u32::from(shot.pixel([100, y])[1])).sum::<u32>() / 80
    };
    for (_, query) in BACK_ENDS {
        let url = format!("{}{query}", SITES[0]);
        let mut tab = Tab::new();
        tab.load(&url);
        let first = brightness(&tab.shot());
        // The first row is Exposure.
        drag_to_the_end(&mut tab);
        tab.see("brighter lake", |shot| has_panel(shot) && brightness(shot) > first * 3 / 2);
    }
}

#[test]
fn the_address_shows_the_panel_and_saved_values_hold_without_it() {
    let (mut tab, _) = open("?tweakgen");
    drag_to_the_end(&mut tab);
    for (query, is_shown) in [("", false), ("?tweakgen=0", false), ("?a=b&tweakgen=1", true)] {
        tab.load(&format!("{}{query}", SITES[1]));
        tab.see("panel as asked", |shot| has_panel(shot) == is_shown && shot.pixel(LEVELS) == RED);
    }
}

#[test]
fn chosen_and_dropped_images_show_and_outlast_a_reload() {
    let folders = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let colours = [[200, 40, 10], [0, 90, 255]];
    // Both have one name.
    let [chosen, dropped] = [0, 1].map(|index| {
        let path = folders[index].path().join("Größe #1.png");
        let mut encoder = png::Encoder::new(fs::File::create(&path).unwrap(), 1, 1);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header().unwrap().write_image_data(&colours[index]).unwrap();
        path
    });
    for (_, query) in BACK_ENDS {
        let (mut tab, url) = open(query);
        tab.click(UPPER_ROW);
        tab.choose_file(&chosen);
        see_colour(&mut tab, "chosen image", UPPER, colours[0]);
        tab.drop_file(&dropped, LOWER_ROW);
        let has_both = |shot: &Shot| [UPPER, LOWER].map(|at| shot.pixel(at)) == colours;
        tab.see("dropped image", has_both);
        tab.load(&url);
        tab.see("images after a reload", has_both);

        // Without its copy an image gives a message, and its value stays.
        tab.evaluate("caches.delete('tweakgen')");
        tab.load(&url);
        tab.see("message", |shot| shot.pixel(UPPER) == GREY && has_message(shot));
        let state = tab.evaluate("localStorage['tweakgen:/.tweakgen/state.json']");
        assert_eq!(state.as_str().unwrap().matches("Größe #1.png").count(), 2);
    }
}

/// A message's box is reddish, and lies where the first row was.
fn has_message(shot: &Shot) -> bool {
    let [red, green, _] = shot.pixel([330, 92]);
    red > green.saturating_add(8)
}

#[test]
fn a_preset_is_exported_as_a_download_and_imported_from_a_file() {
    let (mut first, _) = open("?tweakgen");
    drag_to_the_end(&mut first);
    save_preset(&mut first);
    choose(&mut first, PRESETS, EXPORT_FIRST_PRESET);
    let file = first.downloads.path().join("hot.json");
    let text = first
        .wait_for("download", |_| fs::read_to_string(&file).ok().filter(|it| it.contains('}')));
    assert!(text.contains(r#""levels.red": 1"#), "{text}");

    // As Notepad saves it.
    fs::write(&file, format!("\u{feff}{}", text.replace('\n', "\r\n"))).unwrap();
    let (mut second, _) = open("?tweakgen");
    choose(&mut second, PRESETS, IMPORT_FIRST_PRESET);
    second.choose_file(&file);
    let is_stored = "'tweakgen:/presets/hot.json' in localStorage";
    second.wait_for("imported preset", |tab| (tab.evaluate(is_stored) == true).then_some(()));
    // The menu has opened again.
    second.click(FIRST_PRESET);
    see_colour(&mut second, "imported value", LEVELS, RED);
}

#[test]
fn a_share_string_goes_through_the_browsers_clipboard() {
    let (mut tab, url) = open("?tweakgen");
    drag_to_the_end(&mut tab);
    choose(&mut tab, MENU, COPY_SHARE_STRING);
    // A new page has no clipboard of its own to fall back on, and no permission to read the browser's.
    tab.evaluate("localStorage.clear()");
    tab.load(&url);
    see_colour(&mut tab, "default", LEVELS, [0; 3]);
    choose(&mut tab, MENU, PASTE_SHARE_STRING);
    tab.press("v", true);
    see_colour(&mut tab, "pasted value", LEVELS, RED);
}

#[test]
fn each_load_has_other_random_values() {
    let (mut tab, url) = open("?tweakgen");
    let mut roll = || {
        tab.evaluate("localStorage.clear()");
        tab.load(&url);
        choose(&mut tab, MENU, RANDOMISE);
        let values = "JSON.parse(localStorage['tweakgen:/.tweakgen/state.json'] ?? '{}').values";
        tab.wait_for("random values", |tab| Some(tab.evaluate(values)).filter(|it| it.is_object()))
    };
    // Two rolls of two sliders can be equal by chance, about once in 10,000 runs.
    let first = roll();
    assert!(roll() != first || roll() != first);
}

#[test]
fn a_full_storage_gives_a_message_and_keeps_what_it_has() {
    let (mut tab, _) = open("?tweakgen");
    let fill = "for (let size = 1 << 22; size; size >>= 1) \
                try { for (;;) localStorage['other' + localStorage.length] = 'x'.repeat(size); } catch {} \
                localStorage.length";
    let count = tab.evaluate(fill);
    drag_to_the_end(&mut tab);
    tab.see("message", |shot| shot.pixel(LEVELS) == RED && has_message(shot));
    assert_eq!(tab.evaluate("localStorage.length"), count);
}
