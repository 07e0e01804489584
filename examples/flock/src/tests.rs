//! Controls are set, and the birds are read back from the GPU.

use eframe::{egui, egui_wgpu::RenderState};

use crate::App;

/// The birds a few frames after each control has been set.
fn birds_after(edits: &[(&str, f32)]) -> Vec<[f32; 4]> {
    let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
    let config = Default::default();
    let gpu = RenderState::create(&config, &instance, None, Default::default());
    let gpu = pollster::block_on(gpu).unwrap();
    let (mut app, ctx) = (App::new(gpu.clone()), egui::Context::default());
    let frame = |app: &mut App| {
        let screen_rect = Some(egui::Rect::from_x_y_ranges(0.0..=1000.0, 0.0..=720.0));
        let input = egui::RawInput { screen_rect, ..Default::default() };
        ctx.run_ui(input, |ui| app.show(ui)).textures_delta.clear();
    };
    app.scene.count = 200;
    frame(&mut app);
    for &(path, value) in edits {
        app.panel.set(path, value).unwrap();
    }
    frame(&mut app);
    app.arranged_as = None;
    (0..20).for_each(|_| frame(&mut app));
    app.flock.places.read(&gpu.device, &gpu.queue).unwrap()
}

#[test]
fn gpu_values_host_values_and_constants_each_change_the_flight() {
    let (start, usual) = (birds_after(&[("TIME_SCALE", 0.0)]), birds_after(&[]));
    let moved =
        |birds: &[[f32; 4]]| birds.iter().zip(&start).filter(|(now, then)| now != then).count();
    assert_eq!(moved(&usual), 200);
    assert_eq!(moved(&birds_after(&[("Scene.count", 50.0)])), 50);
    assert_eq!(birds_after(&[("Birds.size", 2.0)]), usual);
    assert_ne!(birds_after(&[("Birds.cohesion", 4.0)]), usual);
}
