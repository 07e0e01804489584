//! An application whose panel a test can reach.

use egui_kittest::{Harness, kittest::Queryable};
use tweakgen::{Panel, egui::OutputCommand};
pub use tweakgen_tests::shaders::panel::studio::Studio;

use crate::{Gestures, visible_panel};

pub struct App {
    pub panel: Panel,
    pub studio: Studio,
    /// The application's own text field.
    pub notes: String,
    pub flashes: u32,
    pub copied: String,
}

pub type Bench = Harness<'static, App>;

pub fn bench(prepare: impl FnOnce(&mut Panel)) -> Bench {
    let mut panel = visible_panel();
    prepare(&mut panel);
    let (studio, notes, flashes, copied) = Default::default();
    let frame = |ui: &mut tweakgen::egui::Ui, app: &mut App| {
        app.panel.show(ui.ctx(), &mut app.studio);
        crate::version::name(&ui.text_edit_singleline(&mut app.notes), "Notes");
        app.flashes += u32::from(app.studio.flash);
        for command in ui.output(|output| output.commands.clone()) {
            if let OutputCommand::CopyText(text) = command {
                app.copied = text;
            }
        }
    };
    let app = App { panel, studio, notes, flashes, copied };
    // A step is short enough that `run` does not wait for a save or a tooltip.
    Harness::builder().with_step_dt(0.02).with_max_steps(200).build_ui_state(frame, app)
}

/// Clicks a text field and types.
pub fn write(ui: &mut Bench, label: &str, text: &str) {
    ui.click(label);
    ui.get_by_label(label).type_text(text);
    ui.run();
}

/// Drags a slider from its left end.
pub fn slide(ui: &mut Bench, label: &str, share: f32) {
    ui.drag(&[ui.along(label, 0.05), ui.along(label, share)]);
}

/// Undoes everything, and counts the steps.
pub fn undo_all(ui: &mut Bench) -> usize {
    let steps = std::iter::from_fn(|| ui.state_mut().panel.undo().then_some(())).count();
    ui.run();
    steps
}
