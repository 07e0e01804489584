//! The effect of each tag. Those of layouts are in `generated.rs`, `@mirrors` in `annotated.rs` and
//! `@was` in `stored.rs`.

use egui_kittest::kittest::Queryable;
use tweakgen::{Event, FrameInfo, Panel, Tweak};

use crate::support::{
    shaders::{chosen, fog, lone, tags, widgets},
    showing, synced,
};

#[test]
fn defaults_come_from_tags_ranges_and_types() {
    let tags = tags::Tags::default();
    assert_eq!([tags.depth, tags.secret, tags.pitch, tags.hidden], [1.5, 1.0, 20.0, 9.0]);
    assert_eq!((tags.corner, tags.mode), ([1.0, 2.0], tags::Mode::Mix));
    assert_eq!([tags.turn, tags.basis], [[[2.0, 0.0], [0.0, 2.0]], [[1.0, 0.0], [0.0, 1.0]]]);
    assert_eq!(
        [tags.plain, tags.glow, tags.sky_color],
        [[1.0, 0.2, 0.0], [4.0, 2.0, 1.0], [1.0; 3]]
    );
    assert!((tags.light[0] - 0.2159).abs() < 1e-4 && tags.light[3] == 0.2, "{:?}", tags.light);
}

#[test]
fn tags_choose_what_has_a_control() {
    let mut all: (tags::Tags, tags::Clock, chosen::Chosen, lone::Quiet) = Default::default();
    let panel = synced(&mut (&mut all.0, &mut all.1, &mut all.2, &mut all.3));
    for path in ["tags.turn", "tags._shown", "chosen.shown"] {
        assert!(panel.get(path).is_some(), "{path}");
    }
    let hidden = "tags.basis tags.hidden tags._spare clock.seconds chosen.other quiet.level";
    for path in hidden.split(' ') {
        assert!(panel.get(path).is_none(), "{path}");
    }
}

#[test]
fn auto_fields_are_filled() {
    let mut frame = FrameInfo::default();
    (frame.resolution, frame.mouse) = ([640.0, 480.0], [1.0, 2.0, 3.0, 4.0]);
    let mut clock = tags::Clock::default();
    clock.fill_auto(frame.advance(1.0).advance(1.5));
    assert_eq!((frame.time, frame.delta, frame.frame), (1.5, 0.5, 1));
    assert_eq!((clock.seconds, clock.time, clock.lapse, clock.count), (1.5, 1.5, 0.5, 1));
    assert_eq!((clock.size, clock.pointer), ([640.0, 480.0, 1.0], frame.mouse));
}

#[test]
fn randomize_keeps_to_ranges_and_spares_no_random() {
    let mut params = fog::Params::default();
    let mut panel = synced(&mut params);
    let mut has_moved = false;
    for _ in 0..50 {
        panel.randomize();
        panel.sync(&mut params);
        assert!((0.0..=2.0).contains(&params.density) && params.density % 0.25 == 0.0);
        assert_eq!(params.edge, fog::Edge::Hard);
        has_moved |= params.density != 0.5;
    }
    assert!(has_moved);
}

#[test]
fn labels_units_and_folders_are_drawn() {
    let mut ui = showing(Panel::new(), tags::Tags::default());
    assert!(ui.get_by_label("Fog depth").value().unwrap().ends_with('m'));
    assert!(ui.query_by_label("Air").is_some() && ui.query_by_label("Low").is_some());
    assert!(ui.query_by_label("Secret").is_none());
    ui.get_by_label("Shut").click();
    ui.run();
    assert!(ui.query_by_label("Secret").is_some());
}

#[test]
fn a_key_flips_its_toggle() {
    let mut ui = showing(Panel::new(), fog::Params::default());
    ui.key_press(egui::Key::E);
    ui.run();
    assert!(!ui.state().1.enabled);
}

#[test]
fn every_widget_is_drawn_with_its_parts() {
    let mut ui = showing(Panel::new(), widgets::Kit::default());
    let rows = "Amount,Level,Gain dial,Seed roll,Load,Wave,Spin dial,Shape Ring,Offset Z,Band low";
    for label in rows.split(',') {
        assert!(ui.query_by_label(label).is_some(), "{label}");
    }
    let editors = "Focus pad,Light ball,Bounce curve,Curve start handle,Ramp generate";
    for part in editors.split(',') {
        ui.get_by_label(part.split(' ').next().unwrap()).click();
        ui.run_steps(4);
        assert!(ui.query_by_label(part).is_some(), "{part}");
        ui.key_press(egui::Key::Escape);
        ui.run_steps(4);
    }

    ui.get_by_label("Fire").click();
    ui.run_steps(4);
    let (panel, kit) = ui.state_mut();
    let is_press =
        |event: &Event| matches!(event, Event::Pressed { path, .. } if path == "kit.fire");
    assert!(panel.take_events().iter().any(is_press) && !kit.fire);
    assert!(panel.set("kit.load", 1).is_err() && panel.set("kit.wave", 1).is_err());
}
