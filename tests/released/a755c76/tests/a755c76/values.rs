//! Values from code, and the functions that use them.

use tweakgen::{Event, Panel, SeededRng, Tweak, Value, ease, spring};

use crate::support::{
    shaders::{fog, widgets},
    synced,
};

#[test]
fn a_value_is_set_undone_and_reset() {
    let mut params = fog::Params::default();
    let mut panel = Panel::default();
    assert!(panel.set("params.density", 1).is_err());
    assert!(!panel.sync(&mut params));
    assert!(panel.set("params.density", "thick").is_err() && panel.reset("nothing").is_err());

    panel.set("params.density", 1.5).unwrap();
    assert!(panel.sync(&mut params));
    assert_eq!(params.density, 1.5);
    let [Event::Changed { path, old, new, ended, .. }] = &panel.take_events()[..] else { panic!() };
    let change: (&String, &Value, &Value, bool) = (path, old, new, *ended);
    assert_eq!(change, (&"params.density".to_owned(), &0.5.into(), &1.5.into(), true));

    assert!(panel.undo() && !panel.undo());
    assert_eq!(panel.get("params.density"), Some(Value::Number(0.5)));
    assert!(panel.redo() && !panel.redo());
    panel.set("params.tint", "#0000ff").unwrap();
    panel.reset("params.density").unwrap();
    panel.sync(&mut params);
    assert_eq!((params.density, params.tint), (0.5, [0.0, 0.0, 1.0]));
    panel.reset_all();
    panel.sync(&mut params);
    assert_eq!(params, fog::Params::default());
}

#[test]
fn values_convert() {
    assert_eq!(Value::from(true).as_f64(), Some(1.0));
    assert_eq!(Value::from(2_u32).as_bool(), Some(true));
    assert_eq!(Value::from([1_i32, 2]), Value::Numbers(vec![1.0, 2.0]));
    assert_eq!(Value::from(0.5_f32).as_slice(), Some(&[0.5][..]));
    assert_eq!([Value::from("a").as_str(), Value::Bool(true).as_str()], [Some("a"), None]);
}

#[test]
fn a_value_is_computed_from_others() {
    let mut params = fog::Params::default();
    let mut panel = Panel::new();
    panel.compute("params.density", |values| {
        assert!(values.get("nothing").is_none() && values.number("nothing").is_nan());
        if values.is_on("params.enabled") { values.number("params.edge") / 4.0 } else { 0.0 }
    });
    panel.sync(&mut params);
    panel.sync(&mut params);
    assert_eq!(params.density, 1.0);
    assert!(panel.set("params.density", 2).is_err());
}

#[test]
fn values_share_controls_unless_they_are_named() {
    let (mut many, mut rim) = (vec![fog::Params::default(); 2], Some(fog::Params::default()));
    let mut title = String::new();
    let all = &mut (&mut many, &mut rim.named("rim"), &mut title.named("title"));
    let mut panel = synced(all);
    panel.set("fog::params.density", 1).unwrap();
    panel.set("rim.density", 2).unwrap();
    panel.set("title", "Dusk").unwrap();
    panel.sync(all);
    assert_eq!([many[0].density, many[1].density, rim.unwrap().density], [1.0, 1.0, 2.0]);
    assert_eq!(title, "Dusk");
}

#[test]
fn easings_springs_and_seeds_keep_their_numbers() {
    let kit = widgets::Kit::default();
    assert!((ease(kit.curve, 0.25) - 0.129).abs() < 1e-3);
    assert_eq!(ease(glam::Vec4::from(kit.curve), 1.0), 1.0);
    assert!((spring(kit.bounce, 0.1) - 0.375).abs() < 1e-3);
    assert_eq!(spring(glam::vec3(170.0, 26.0, 1.0), 0.1), spring(kit.bounce, 0.1));

    // The published first outputs of SplitMix64.
    let mut rng = SeededRng::new(0);
    assert_eq!([rng.next_u64(), rng.next_u64()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    assert_eq!(SeededRng::new(0).next_f32(), 0xe2_20a8 as f32 / 16_777_216.0);
}
