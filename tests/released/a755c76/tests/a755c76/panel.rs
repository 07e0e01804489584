//! The drawn panel, in egui and as an overlay.

use std::time::Duration;

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{Corner, FrameTime, HideKey, Overlay, Panel, Theme};

use crate::support::{FORMAT, gpu, picture, shaders::fog, showing};

#[test]
fn a_click_edits_the_struct_and_a_condition_hides_a_row() {
    let mut panel = Panel::new();
    panel.set_title("Weather");
    panel.show_if("params.density", |values| values.is_on("params.enabled"));
    let mut ui = showing(panel, fog::Params::default());
    assert!(ui.query_by_label("Weather").is_some() && ui.query_by_label("Density").is_some());
    ui.get_by_label("Enabled").click();
    ui.run();
    assert!(!ui.state().1.enabled && ui.query_by_label("Density").is_none());
    ui.get_by_label("Reset Enabled").click();
    ui.run();
    assert!(ui.state().1.enabled);
}

#[test]
fn a_widget_of_ones_own_edits_inside_any_ui() {
    let mut panel = Panel::new();
    panel.set_visible(true);
    panel.set_widget("params.density", |ui, value| {
        if ui.button("Double").clicked() {
            *value = (value.as_f64().unwrap() * 2.0).into();
        }
    });
    let frame = move |ui: &mut egui::Ui, (params, has_changed): &mut (fog::Params, bool)| {
        *has_changed |= panel.ui(ui, params);
    };
    let mut ui = Harness::new_ui_state(frame, Default::default());
    ui.get_by_label("Double").click();
    ui.run_steps(4);
    assert_eq!((ui.state().0.density, ui.state().1), (1.0, true));
}

#[test]
fn the_hide_key_is_chosen() {
    let mut frame_time = FrameTime::default();
    frame_time.record(Duration::from_millis(16));
    let mut ui = showing(Panel::new(), frame_time);
    assert!(ui.get_by_label("Frame time").value().unwrap().starts_with("16"));
    for (chosen, pressed, is_visible) in [
        (Some(HideKey::F(2)), egui::Key::F2, false),
        (Some(HideKey::Char('h')), egui::Key::H, true),
        (None, egui::Key::F1, true),
    ] {
        ui.state_mut().0.set_hide_key(chosen);
        ui.key_press(pressed);
        ui.run_steps(4);
        assert_eq!(ui.state().0.is_visible(), is_visible, "{chosen:?}");
    }
}

#[test]
fn an_overlay_draws_in_its_corner_theme_and_accent() {
    const SIDE: usize = 768;
    const ACCENT: [u8; 3] = [240, 120, 60];
    let (device, queue) = &gpu(wgpu::Features::empty());
    let mut overlay = Overlay::offscreen(device, queue, FORMAT);
    overlay.panel_mut().set_corner(Corner::BottomLeft);
    overlay.panel_mut().set_accent(ACCENT);
    let mut params = fog::Params::default();
    let mut draw = |is_visible, theme| {
        overlay.panel_mut().set_visible(is_visible);
        overlay.panel_mut().set_theme(theme);
        assert_eq!(overlay.panel().is_visible(), is_visible);
        assert!(!overlay.on_event(&winit::event::WindowEvent::Focused(true)));
        picture((device, queue), SIDE as u32, |encoder, view| {
            assert!(!overlay.draw(encoder, view, &mut params));
        })
    };
    let light = |pixels: &[[u8; 4]]| pixels.iter().map(|pixel| u64::from(pixel[1])).sum::<u64>();

    assert_eq!(light(&draw(false, Theme::Dark)), 0);
    let dark = draw(true, Theme::Dark);
    let is_bottom_left = |index: usize| index / SIDE > SIDE / 2 && index % SIDE < SIDE / 2;
    assert!(dark.iter().enumerate().all(|(index, pixel)| pixel[3] == 0 || is_bottom_left(index)));
    assert!(dark.iter().any(|pixel| pixel[..3] == ACCENT));
    assert!(light(&draw(true, Theme::Light)) > 2 * light(&dark));
}
