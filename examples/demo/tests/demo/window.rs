//! The demo in a real window, on an X server of the test's own.

use tweakgen_xvfb::{Server, wait_for};

#[test]
fn dragging_a_slider_changes_the_picture() {
    let server = Server::start();
    let _demo = server.spawn(super::demo().env("TWEAKGEN", "1"));
    // The mean left of the panel, from 0 to 255.
    let brightness = || {
        let shot = server.shot();
        let places = (0..720).step_by(10).flat_map(|y| (0..900).map(move |x| (x, y)));
        places.map(|(x, y)| f64::from(shot.pixel(x, y)[1])).sum::<f64>() / (72.0 * 900.0)
    };
    let first = wait_for("first frame", brightness, |now| *now > 30.0);

    // Exposure is the panel's first row.
    server.xdotool("mousemove 1150 97 sleep 0.5 mousedown 1");
    // The picture answers within the gesture, so the press has been seen before the release.
    server.xdotool("sleep 0.5 mousemove 1250 97");
    wait_for("brighter picture", brightness, |now| *now > first * 1.5);
    server.xdotool("mousemove 1000 97 sleep 0.5 mouseup 1");
    wait_for("darker picture", brightness, |now| *now < first * 0.6);
}
