//! Undo and redo.

use fastrand::Rng;
use tweakgen::{Panel, Preset, ShaderData as _};

use crate::{before, start};

fn preset(values: &str) -> Preset {
    format!("{{ \"version\": 1, \"values\": {{ {values} }} }}").parse().unwrap()
}

#[test]
fn undoing_any_run_of_edits_restores_the_starting_bytes() {
    let far = preset(
        r#""params.density": 2, "params.edge": 4, "params.turn": [[0, 1], [1, 0]], "params.count": 9"#,
    );
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let odd = [0.37, -0.0, 1e30, f32::from_bits(0x7fc0_1234)];
        let mut params = before::Params {
            density: rng.choice(odd).unwrap(),
            shift: [rng.choice(odd).unwrap(), 9.0],
            ..Default::default()
        };
        let (first, mut panel) = (params.to_bytes(), Panel::new());
        panel.sync(&mut params);
        for _ in 0..rng.usize(1..40) {
            match rng.u32(..12) {
                0 | 1 => panel.set("params.density", rng.f32()).unwrap(),
                2 => panel.set("params.shift", [rng.f32(), 9.0]).unwrap(),
                3 => panel.set("params.lit", rng.bool()).unwrap(),
                4 => panel.reset(rng.choice(["Place", "params.sun", "params"]).unwrap()).unwrap(),
                5 => panel.randomize(),
                6 => panel.apply_preset(&far),
                7 => panel.crossfade(&Preset::default(), &far, rng.f32()),
                8 => panel.morph_to(&far, 0.0001),
                9 => _ = panel.undo(),
                10 => _ = panel.redo(),
                _ => _ = panel.sync(&mut params),
            }
        }
        // An edit stops a morph that is still under way.
        panel.set("params.area", 1).unwrap();
        panel.sync(&mut params);
        let last = params.to_bytes();
        let steps = std::iter::repeat_with(|| panel.undo()).take_while(|undid| *undid).count();
        panel.sync(&mut params);
        assert_eq!(params.to_bytes(), first, "seed {seed}");
        assert!((0..steps).all(|_| panel.redo()));
        panel.sync(&mut params);
        assert_eq!(params.to_bytes(), last, "seed {seed}");
    }
}

#[test]
fn a_command_is_one_step_and_a_new_edit_clears_redo() {
    let commands: [fn(&mut Panel); 3] = [Panel::randomize, Panel::reset_all, |panel| {
        panel.apply_preset(&preset(r#""params.density": 2, "params.area": 3"#))
    }];
    for command in commands {
        let (mut panel, mut params) = start();
        panel.set("params.density", 1).unwrap();
        panel.set("params.area", 1).unwrap();
        panel.sync(&mut params);
        let tuned = params;
        command(&mut panel);
        assert!(panel.sync(&mut params) && panel.undo() && panel.sync(&mut params));
        assert_eq!(params, tuned);
        panel.set("params.count", 2).unwrap();
        assert!(!panel.redo());
    }
}

#[test]
fn randomise_keeps_to_ranges_and_spares_no_random() {
    let (mut panel, mut params) = start();
    for _ in 0..50 {
        panel.randomize();
        panel.sync(&mut params);
        assert!(
            (0.0..=2.0).contains(&params.density) && params.count == 3 && !params.fire,
            "{params:?}"
        );
    }
}

#[test]
fn what_the_application_drives_is_in_no_step_and_no_preset() {
    let (mut panel, mut params) = start();
    for frame in 1..5 {
        params.area = frame as f32;
        panel.sync(&mut params);
    }
    panel.reset_all();
    assert_eq!(
        (panel.get("params.area"), panel.preset().get("params.area"), panel.undo()),
        (Some(4.into()), None, false)
    );
}

#[test]
fn a_crossfade_mixes_numbers_switches_choices_and_is_one_step() {
    let (mut panel, mut params) = start();
    let (from, to) = (
        preset(r#""params.density": 1, "params.count": 1"#),
        preset(r#""params.density": 2, "params.count": 9, "params.edge": "Hard""#),
    );
    let at = [0.25, 0.75].map(|share| {
        panel.crossfade(&from, &to, share);
        panel.sync(&mut params);
        (params.density, params.count, params.edge)
    });
    assert_eq!(at, [(1.25, 3, before::Edge::Soft), (1.75, 7, before::Edge::Hard)]);
    assert!(panel.undo() && !panel.undo());
}

#[test]
fn a_morph_takes_its_time_and_is_one_step() {
    let (mut panel, mut params) = start();
    let ctx = tweakgen::egui::Context::default();
    panel.morph_to(&preset(r#""params.density": 1.4"#), 2.0);
    let densities = [100.0, 101.0, 102.0, 103.0].map(|time| {
        let input = tweakgen::egui::RawInput { time: Some(time), ..Default::default() };
        ctx.run_ui(input, |ui| _ = panel.show(ui.ctx(), &mut params)).textures_delta.clear();
        params.density
    });
    assert_eq!(densities, [0.4, 0.9, 1.4, 1.4]);
    assert!(panel.undo() && !panel.undo());
}

#[test]
fn undo_stops_a_morph_that_has_yet_to_start() {
    let (mut panel, mut params) = start();
    panel.set("params.density", 1.0).unwrap();
    panel.morph_to(&preset(r#""params.density": 1.4"#), 2.0);
    assert!(panel.undo());
    panel.sync(&mut params);
    assert_eq!(params.density, 0.4);
}
