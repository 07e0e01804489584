//! Controls are typed into, and the birds are read back from the GPU.

use eframe::egui::{Event, Key, Modifiers, PointerButton, vec2};
use egui_kittest::{Harness, kittest::Queryable as _, wgpu};

use crate::App;

/// The birds a few frames after each text has been typed into its control.
fn birds_after(edits: &[(&str, &str)]) -> Vec<[f32; 4]> {
    let gpu = wgpu::create_render_state(wgpu::default_wgpu_setup(), Default::default());
    let mut app = App::new(gpu.clone());
    app.scene.count = 200;
    let mut harness = Harness::builder()
        .with_size([1000.0, 720.0])
        .build_ui_state(|ui, app: &mut App| app.show(ui), app);
    for (label, text) in edits {
        let pos = harness.get_by_label(label).rect().right_center() - vec2(10.0, 0.0);
        harness.hover_at(pos);
        for pressed in [true, false] {
            let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
            harness.event(Event::PointerButton { pos, button, pressed, modifiers });
        }
        harness.run_steps(2);
        harness.get_by_label(label).type_text(text);
        harness.key_press(Key::Enter);
        harness.run_steps(2);
    }
    harness.state_mut().arranged_as = None;
    harness.run_steps(20);
    harness.state().flock.places.read(&gpu.device, &gpu.queue).unwrap()
}

#[test]
fn gpu_values_host_values_and_constants_each_change_the_flight() {
    let (start, usual) = (birds_after(&[("Time scale", "0")]), birds_after(&[]));
    let moved =
        |birds: &[[f32; 4]]| birds.iter().zip(&start).filter(|(now, then)| now != then).count();
    assert_eq!(moved(&usual), 200);
    assert_eq!(moved(&birds_after(&[("Count", "50")])), 50);
    assert_eq!(birds_after(&[("Size", "2")]), usual);
    assert_ne!(birds_after(&[("Cohesion", "4")]), usual);
}
