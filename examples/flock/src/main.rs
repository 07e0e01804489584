//! A flock in a compute shader. One panel tunes what the GPU reads and what only the host does.

mod flock;
mod settings;
mod shaders {
    tweakgen::include_generated!();
}
#[cfg(test)]
mod tests;

use eframe::{
    egui::{self, Align2, Color32, FontId, vec2},
    egui_wgpu::{Callback, RenderState},
};

use crate::{
    flock::Flock,
    settings::{Formation, MOST_BIRDS, Scene, Settings},
};

const NIGHT: Color32 = Color32::from_rgb(9, 12, 26);
/// A longer step would throw birds through each other.
const LONGEST_STEP: f32 = 1.0 / 20.0;

struct App {
    gpu: RenderState,
    panel: tweakgen::Panel,
    flock: Flock,
    scene: Scene,
    settings: Settings,
    arranged_as: Option<Formation>,
}

impl App {
    fn new(gpu: RenderState) -> Self {
        let mut panel = tweakgen::Panel::new();
        panel.set_visible(true);
        let (flock, scene, settings) = (Flock::new(&gpu), Scene::default(), Settings::default());
        Self { gpu, panel, flock, scene, settings, arranged_as: None }
    }

    fn show(&mut self, ui: &mut egui::Ui) {
        egui::Panel::right("controls").default_size(320.0).show(ui, |ui| {
            ui.add_space(8.0);
            egui::ScrollArea::vertical().show(ui, |ui| {
                self.panel
                    .ui(ui, &mut (&mut self.scene, &mut self.flock.birds, &mut self.settings));
            });
        });
        if self.arranged_as.replace(self.scene.formation) != Some(self.scene.formation) {
            self.flock.arrange(&self.gpu, self.scene.formation);
        }

        let sky = ui.available_rect_before_wrap();
        let pointer = ui.allocate_rect(sky, egui::Sense::hover()).hover_pos();
        let lure = pointer.map(|pointer| (pointer - sky.center()) * 2.0 / sky.height());
        let step = shaders::flight::Step {
            lure: lure.map_or([0.0; 3], |at| [at.x, -at.y, self.settings.lure]),
            seconds: ui.input(|input| input.stable_dt).min(LONGEST_STEP) * self.settings.time_scale,
            aspect: sky.aspect_ratio(),
            count: self.scene.count.min(MOST_BIRDS) as u32,
        };
        let painter = ui.painter();
        painter.rect_filled(sky, 0.0, NIGHT);
        painter.add(Callback::new_paint_callback(sky, self.flock.advance(&self.gpu, step)));
        let (corner, font) = (sky.left_bottom() + vec2(24.0, -20.0), FontId::proportional(26.0));
        painter.text(corner, Align2::LEFT_BOTTOM, &self.scene.caption, font, Color32::LIGHT_GRAY);
        ui.ctx().request_repaint();
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }
}

fn main() -> eframe::Result {
    let viewport = egui::ViewportBuilder::default().with_inner_size([1200.0, 720.0]);
    eframe::run_native(
        "tweakgen flock",
        eframe::NativeOptions { viewport, ..Default::default() },
        Box::new(|context| {
            context.egui_ctx.set_theme(egui::Theme::Dark);
            let mut app = App::new(context.wgpu_render_state.clone().ok_or("there is no GPU")?);
            app.panel.persist(".tweakgen");
            Ok(Box::new(app))
        }),
    )
}
