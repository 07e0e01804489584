//! An egui frame with the panel, up to its triangles, beside the same rows in plain egui.

use std::{hint::black_box, time::Instant};

use tweakgen::{
    Panel, Tweak,
    egui::{self, Context, RawInput, Rect, Ui, pos2},
};

use crate::{
    Result,
    shaders::rows::{Edge, Item, TenThousand, Thousand},
};

pub fn run() -> Result {
    let contexts = [(); 3].map(|()| Context::default());
    let [mut small, mut large] = [(); 2].map(|()| {
        let mut panel = Panel::new();
        panel.set_visible(true);
        panel
    });
    let (mut thousand, mut ten_thousand) = (Thousand::default(), TenThousand::default());
    let mut plain = thousand.items;
    let mut triangles = [0; 3];
    let [egui, ours, tenfold] = crate::medians(1001, |contender| {
        let ctx = &contexts[contender];
        let screen_rect = Some(Rect::from_two_pos(pos2(0.0, 0.0), pos2(400.0, 1080.0)));
        let start = Instant::now();
        // An application writes a field in each frame.
        (thousand.time, ten_thousand.time) = (thousand.time + 1.0, ten_thousand.time + 1.0);
        let output = ctx.run_ui(RawInput { screen_rect, ..RawInput::default() }, |ui| {
            egui::ScrollArea::vertical().show(ui, |ui| match contender {
                0 => plain.iter_mut().enumerate().for_each(|(index, it)| rows(ui, index, it)),
                1 => show(&mut small, ui, &mut thousand),
                _ => show(&mut large, ui, &mut ten_thousand),
            });
        });
        let meshes = black_box(ctx.tessellate(output.shapes, output.pixels_per_point));
        let taken = start.elapsed();
        output.textures_delta.clone().clear();
        triangles[contender] = meshes.iter().map(count_triangles).sum();
        taken
    });
    println!("  plain egui, 1,000 controls {egui:.0} µs, {} triangles", triangles[0]);
    println!(
        "  panel, 1,000 controls {ours:.0} µs, {} triangles, {:.3} of plain egui",
        triangles[1],
        ours / egui
    );
    println!("  panel, 10,000 controls {tenfold:.0} µs, {:.2} of 1,000", tenfold / ours);
    Ok(())
}

fn show(panel: &mut Panel, ui: &mut Ui, params: &mut impl Tweak) {
    black_box(panel.ui(ui, params));
}

fn rows(ui: &mut Ui, index: usize, item: &mut Item) {
    egui::CollapsingHeader::new(format!("Item {index}")).default_open(true).show(ui, |ui| {
        let mut row = |label: &str, widget: &mut dyn FnMut(&mut Ui)| {
            ui.horizontal(|ui| {
                ui.label(label);
                widget(ui);
            });
        };
        row("Tint", &mut |ui| _ = ui.color_edit_button_rgb(&mut item.tint));
        row("Gain", &mut |ui| _ = ui.add(egui::Slider::new(&mut item.gain, 0.0..=2.0)));
        row("Shift", &mut |ui| _ = ui.add(egui::DragValue::new(&mut item.shift)));
        row("Lit", &mut |ui| _ = ui.checkbox(&mut item.lit, ""));
        row("Edge", &mut |ui| {
            let select =
                egui::ComboBox::from_id_salt(index).selected_text(format!("{:?}", item.edge));
            select.show_ui(ui, |ui| {
                ui.selectable_value(&mut item.edge, Edge::Soft, "Soft");
                ui.selectable_value(&mut item.edge, Edge::Hard, "Hard");
            });
        });
    });
}

fn count_triangles(clipped: &egui::ClippedPrimitive) -> usize {
    match &clipped.primitive {
        egui::epaint::Primitive::Mesh(mesh) => mesh.indices.len() / 3,
        egui::epaint::Primitive::Callback(_) => 0,
    }
}
