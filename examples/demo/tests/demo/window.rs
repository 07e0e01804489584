//! The demo in a real window, on an X server of the test's own.

use tweakgen_xvfb::{Running, Server, wait_for};
use x11rb::protocol::xfixes::ConnectionExt as _;

/// The mean left of the panel, from 0 to 255.
fn brightness(server: &Server) -> f64 {
    let shot = server.shot();
    let places = (0..720).step_by(10).flat_map(|y| (0..900).map(move |x| (x, y)));
    places.map(|(x, y)| f64::from(shot.pixel(x, y)[1])).sum::<f64>() / (72.0 * 900.0)
}

/// Gives the demo, which has the keyboard, and the brightness of its first frame.
fn open(server: &Server) -> (Running, f64) {
    let demo = server.spawn(super::demo().env("TWEAKGEN", "1"));
    let first = wait_for("first frame", || brightness(server), |now| *now > 30.0);
    server.xdotool("search --name tweakgen.demo windowfocus --sync");
    (demo, first)
}

#[test]
fn a_drag_changes_the_picture_and_a_russian_keyboard_undoes_it() {
    let server = Server::start();
    server.set_keyboard_layout("ru");
    let (_demo, first) = open(&server);
    let brightness = || brightness(&server);

    // Exposure is the panel's first row.
    server.xdotool("mousemove 1150 97 sleep 0.5 mousedown 1");
    // The picture answers within the gesture, so the press has been seen before the release.
    server.xdotool("sleep 0.5 mousemove 1250 97");
    wait_for("brighter picture", brightness, |now| *now > first * 1.5);
    server.xdotool("mousemove 1000 97 sleep 0.5 mouseup 1");
    wait_for("darker picture", brightness, |now| *now < first * 0.6);

    // The key at the place of Z.
    server.xdotool("sleep 1 key ctrl+Cyrillic_ya");
    wait_for("first picture", brightness, |now| (*now / first - 1.0).abs() < 0.15);
}

#[test]
fn hiding_the_panel_takes_its_cursor_away() {
    let server = Server::start();
    let _demo = open(&server);
    let (connection, _) = x11rb::connect(Some(server.display())).unwrap();
    connection.xfixes_query_version(4, 0).unwrap().reply().unwrap();
    let cursor = || {
        let image = connection.xfixes_get_cursor_image().unwrap().reply().unwrap();
        [image.width, image.height, image.xhot, image.yhot]
    };
    let next_cursor = |what: &str, words: &str| {
        let before = cursor();
        server.xdotool(words);
        wait_for(what, cursor, |now| *now != before)
    };
    // An arrow has its hot spot at the top left, and a text cursor in the middle.
    let is_text = |[_, height, _, y]: [u16; 4]| y > height / 3;
    assert!(is_text(next_cursor("cursor of Search", "mousemove 1050 58")));
    assert!(!is_text(next_cursor("arrow", "key F1")));
}
