//! The sliders of the panel's own menus.

use egui::Ui;
use tweakgen_schema::{Control, Scalar, Slot, Widget};

use crate::{
    panel::{
        parts::named_line,
        widgets::{self, Cell, Edit},
    },
    version,
};

/// A line with a slider from 0 to `max`.
pub fn show(
    ui: &mut Ui,
    label: &'static str,
    unit: &'static str,
    (max, step): (f64, f64),
    value: f64,
) -> Option<Edit> {
    let mut control = Control::new(label, label, Widget::Slider, Slot::new(0, Scalar::F32, 1), 0);
    (control.range.min, control.range.max) = (vec![0.0].into(), vec![max].into());
    (control.range.step, control.unit) = (Some(step), unit.into());
    let (id, rect) = (version::scope_id(ui).with(label), named_line(ui, label));
    let (control, numbers) = (&control, &[value]);
    widgets::show(ui, &Cell { id, rect, label, control, numbers, text: "", image: None })
}
