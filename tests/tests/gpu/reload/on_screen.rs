//! Reloads with the panel in egui_kittest.

use std::time::Duration;

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{Value, egui};

use super::{PROBE, app::App};

/// The application with its panel on screen.
fn on_screen() -> Harness<'static, App> {
    let mut app = App::new();
    app.panel.set_visible(true);
    let draw = |ui: &mut egui::Ui, app: &mut App| {
        app.pipeline.update();
        app.panel.show(ui.ctx(), &mut (&mut app.params, &mut app.pipeline));
    };
    Harness::new_ui_state(draw, app)
}

#[track_caller]
fn step_until(screen: &mut Harness<'_, App>, is_done: impl Fn(&Harness<'_, App>) -> bool) {
    let came = (0..3000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        screen.step();
        is_done(screen)
    });
    assert!(came, "{}", screen.state().error());
}

fn rounds(screen: &Harness<'_, App>) -> f32 {
    let app = screen.state();
    app.run(&app.pipeline, &app.group.matching(&app.pipeline))[1][0]
}

#[test]
fn the_panel_shows_an_error_until_it_is_mended() {
    let mut screen = on_screen();
    let has =
        |screen: &Harness<'_, App>, text| screen.query_all_by_label_contains(text).count() > 0;
    screen.state().files.edit(PROBE, &[("params.gain", "params.gian")]);
    step_until(&mut screen, |screen| has(screen, "probe.wgsl:24:"));
    assert!(has(&screen, "vec4f(params.gian"));

    screen
        .state()
        .files
        .edit(PROBE, &[("gian", "gain"), ("@default: 2", "@default: 2 @label: \"Loudness\"")]);
    step_until(&mut screen, |screen| has(screen, "Loudness"));
    assert!(!has(&screen, "probe.wgsl:24:"));
}

#[test]
fn a_drag_recompiles_only_when_it_ends() {
    let mut screen = on_screen();
    let field = screen.get_by_label("Rounds").rect();
    let (start, end) = (field.left_center() + egui::vec2(20.0, 0.0), field.right_center());
    let (button, modifiers) = (egui::PointerButton::Primary, egui::Modifiers::NONE);
    screen.hover_at(start);
    screen.event(egui::Event::PointerButton { pos: start, pressed: true, button, modifiers });
    screen.hover_at(field.center());
    screen.hover_at(end);
    for _ in 0..40 {
        screen.step();
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!(screen.state().panel.get("ROUNDS"), Some(Value::Number(8.0)));
    assert_eq!(rounds(&screen), 2.0);

    screen.event(egui::Event::PointerButton { pos: end, pressed: false, button, modifiers });
    step_until(&mut screen, |screen| rounds(screen) == 8.0);
}
