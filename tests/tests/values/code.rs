//! Paths, events, computed values and `@auto`.

use tweakgen::{ErrorKind, Event, FrameInfo, Panel, Preset, Tweak, Value};
use tweakgen_core::{Editor, frontend::Source};

use crate::{after, assert_message, before, start};

#[test]
fn values_are_set_and_read_by_path() {
    let (mut panel, mut params) = start();
    panel.set("params.density", 0.7).unwrap();
    panel.set("params.lit", false).unwrap();
    panel.set("params.edge", "hard").unwrap();
    panel.set("params.sun.color", "#f00").unwrap();
    panel.set("params.shift", [0.5, 3.0]).unwrap();
    assert!(panel.sync(&mut params) && !panel.sync(&mut params));
    assert_eq!((params.density, params.lit, params.edge), (0.7, false, before::Edge::Hard));
    assert_eq!((params.sun.color, params.shift), ([1.0, 0.0, 0.0], [0.5, 3.0]));

    params.count = 8;
    panel.sync(&mut params);
    assert_eq!(
        ["params.count", "params.lit", "params.time"].map(|path| panel.get(path)),
        [Some(8.into()), Some(false.into()), None]
    );
}

#[test]
fn what_does_not_fit_is_refused_with_its_reason() {
    let (mut panel, mut params) = start();
    let refusals: [(&str, Value, &str); 7] = [
        ("params.densty", 1.into(), "the nearest is `params.density`"),
        ("params.density", f32::NAN.into(), "f32 cannot be NaN"),
        ("params.density", 1e39.into(), "f32 cannot be"),
        ("params.count", 0.5.into(), "i32 cannot be 0.5"),
        ("params.shift", 1.into(), "takes 2 numbers, not 1"),
        ("params.edge", 1.into(), "not one of Soft, Hard"),
        ("params.lit", "yes".into(), "not text"),
    ];
    for (path, value, reason) in refusals {
        let error = panel.set(path, value).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
    assert!(!panel.sync(&mut params) && !panel.undo());
    assert!(
        Panel::new()
            .set("params.density", 1)
            .unwrap_err()
            .to_string()
            .contains("sync its struct first")
    );
}

#[test]
fn events_have_both_values_and_leave_out_what_the_application_writes() {
    let (mut panel, mut params) = start();
    params.count = 5;
    panel.sync(&mut params);
    panel.set("params.density", 1).unwrap();
    panel.undo();
    let change = |event: Event| match event {
        Event::Changed { path, old, new, ended, .. } => (path, old, new, ended),
        other => panic!("{other:?}"),
    };
    let density = |old: f64, new: f64| ("params.density".to_owned(), old.into(), new.into(), true);
    assert_eq!(
        panel.take_events().into_iter().map(change).collect::<Vec<_>>(),
        [density(0.4, 1.0), density(1.0, 0.4)]
    );
    assert_eq!(panel.take_events(), []);
}

#[test]
fn a_button_is_true_for_one_frame_and_no_step() {
    let (mut panel, mut params) = start();
    panel.set("params.fire", true).unwrap();
    let frames = [(); 3].map(|()| (panel.sync(&mut params), params.fire));
    assert_eq!(frames, [(true, true), (true, false), (false, false)]);
    assert!(
        matches!(&panel.take_events()[..], [Event::Pressed { path, .. }] if path == "params.fire")
    );
    assert!(!panel.undo());
}

#[test]
fn a_computed_value_follows_and_is_neither_set_nor_stored() {
    let mut panel = Panel::new();
    panel.compute("params.area", |values| {
        values.number("params.density") * values.number("params.count")
    });
    let (mut panel, mut params) = crate::opened::<before::Params>(panel);
    assert_eq!(params.area, 1.2);
    panel.set("params.count", 5).unwrap();
    panel.sync(&mut params);
    assert_eq!(params.area, 2.0);
    assert!(panel.set("params.area", 1).is_err() && panel.preset().get("params.area").is_none());

    panel.compute("params.area", |values| values.number("params.gone"));
    panel.sync(&mut params);
    assert_eq!(params.area, 2.0);
    assert_message(&panel, &["`params.area`", "NaN"]);
}

#[test]
fn auto_fields_fill_from_one_call() {
    let (mut params, mut frame) = (before::Params::default(), FrameInfo::default());
    (frame.resolution, frame.mouse) = ([640.0, 360.0], [5.0, 6.0, 7.0, 8.0]);
    params.fill_auto(frame.advance(10.0).advance(10.25));
    let filled = before::Params {
        time: 10.25,
        step: 0.25,
        tick: 1,
        resolution: [640.0, 360.0, 1.0],
        mouse: [5.0, 6.0],
        ..Default::default()
    };
    assert_eq!(params, filled);
}

#[test]
fn names_choose_the_variable_or_make_a_new_one() {
    let (mut panel, [mut key, mut fill, mut rim]) = (Panel::new(), [before::Light::default(); 3]);
    let mut title = String::from("Dawn");
    let mut sync = |panel: &mut Panel| {
        panel.sync(&mut (
            &mut key,
            &mut fill.named("fill"),
            &mut rim.named("rim"),
            &mut title.named("title"),
        ))
    };
    sync(&mut panel);
    for (path, power) in [("key.power", 2), ("fill.power", 3), ("rim.power", 4)] {
        panel.set(path, power).unwrap();
    }
    panel.set("title", "Dusk").unwrap();
    panel.reset("Fill").unwrap();
    sync(&mut panel);
    assert_eq!(([key.power, fill.power, rim.power], &*title), ([2.0, 1.0, 4.0], "Dusk"));
}

#[test]
fn equal_paths_of_two_shaders_are_told_apart_by_file() {
    let (mut panel, mut old, mut new) =
        (Panel::new(), before::Params::default(), after::Params::default());
    panel.sync(&mut (&mut old, &mut new));
    panel.set("after::params.density", 1.5).unwrap();
    let preset = panel.preset();
    assert_eq!(
        [preset.get("before::params.density"), preset.get("params.added")],
        [Some(0.4.into()), Some(7.into())]
    );

    preset.apply(&mut (&mut new, &mut old));
    assert_eq!((old.density, new.density), (0.4, 1.5));
}

#[test]
fn a_list_and_an_optional_value_are_shown_too() {
    let (mut panel, mut lights) = (Panel::new(), [before::Light::default(); 2]);
    let mut named: Vec<_> =
        lights.iter_mut().zip(["a", "b"]).map(|(it, name)| it.named(name)).collect();
    let (mut some, mut none) = (Some(before::Params::default()), None::<after::Params>);
    panel.sync(&mut (&mut named, &mut some, &mut none));
    panel.set("b.power", 5).unwrap();
    panel.set("params.count", 7).unwrap();
    panel.sync(&mut (&mut named, &mut some, &mut none));
    assert_eq!((lights.map(|it| it.power), some.unwrap().count), ([1.0, 5.0], 7));
}

#[test]
fn what_a_condition_hides_is_not_randomized() {
    let (mut panel, mut params) = start();
    panel.show_if("Place", |_| false);
    panel.sync(&mut params);
    panel.randomize();
    panel.sync(&mut params);
    assert_ne!(params.sun.power, 1.0);
    assert_eq!(params.shift, [0.0; 2]);
}

#[test]
fn a_value_names_its_source_and_a_formula_overrules_the_others() {
    let (mut editor, mut params) = (Editor::new(), before::Params::default());
    let source = |editor: &mut Editor, params: &mut before::Params| {
        editor.sync(params);
        editor.state().snapshot().find("params.area").unwrap().source()
    };
    assert_eq!(source(&mut editor, &mut params), Source::Default);
    editor.set("params.area", 2).unwrap();
    assert_eq!(source(&mut editor, &mut params), Source::Person);
    params.area = 3.0;
    assert_eq!(source(&mut editor, &mut params), Source::Application);
    editor.compute("params.area", |_| 4);
    source(&mut editor, &mut params);
    params.area = 5.0;
    assert!(editor.undo());
    assert_eq!((source(&mut editor, &mut params), params.area), (Source::Formula, 4.0));
    assert_eq!(editor.set("params.area", 6).unwrap_err().kind(), ErrorKind::ReadOnly);
}

#[test]
fn errors_have_kinds() {
    let (mut panel, _) = start();
    let parsed = |text: &str| text.parse::<Preset>().map(drop);
    let results = [
        (panel.set("params.densty", 1), ErrorKind::UnknownControl),
        (panel.reset("Nowhere"), ErrorKind::UnknownControl),
        (panel.set("params.count", 0.5), ErrorKind::InvalidValue),
        (panel.apply_share_string("tg1.AAAA"), ErrorKind::InvalidFormat),
        (panel.apply_share_string("tg2.AAAA"), ErrorKind::NewerFormat),
        (parsed("[]"), ErrorKind::InvalidFormat),
        (parsed(r#"{ "version": 2 }"#), ErrorKind::NewerFormat),
        (Preset::load("no such preset.json").map(drop), ErrorKind::NotFound),
        (Preset::default().save("Cargo.toml/below.json"), ErrorKind::Io),
    ];
    for (result, kind) in results {
        assert_eq!(result.unwrap_err().kind(), kind);
    }
}

#[test]
fn each_struct_of_a_glsl_array_starts_at_its_own_initialiser() {
    use tweakgen_tests::shaders::values::lamps::{Shape, Uniforms};

    let mut uniforms = Uniforms::default();
    let lamps = uniforms.lamps.map(|it| (it.power, it.lit, it.shape, it.place));
    assert_eq!(
        lamps,
        [(0.5, true, Shape::Square, [1.0, 2.0]), (2.5, false, Shape::Round, [1.0, 2.0])]
    );
    let widths = uniforms.lamps.map(|lamp| lamp.beams.map(|beam| beam.width));
    assert_eq!(widths, [[[1.0, 2.0], [3.0, 4.0]], [[5.0, 6.0], [7.0, 8.0]]]);

    // The controls have the same defaults.
    let mut editor = Editor::new();
    editor.sync(&mut uniforms);
    editor.reset_all();
    assert!(!editor.sync(&mut uniforms));
    assert_eq!(editor.get("lamps[1].beams[0].width[1]"), Some(6.0.into()));
}
