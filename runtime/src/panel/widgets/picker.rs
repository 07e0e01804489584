//! The popup of a colour. egui's own picker would cut values above 1.

use egui::{
    Color32, Mesh, Pos2, Rect, Role, Sense, Ui, WidgetInfo,
    ecolor::{hsv_from_rgb, rgb_from_hsv},
    pos2, vec2,
};
use tweakgen_schema::Control;

use super::{
    Cell,
    field::{Field, Grip},
};
use crate::{
    panel::theme::{self, Theme},
    state::{Axis, Edit},
};

const WIDTH: f32 = 158.0;
const BAR: f32 = 12.0;

/// A colour as hue, saturation and value in sRGB, times an intensity in the control's own space.
#[derive(Clone, Copy)]
pub(super) struct Shade {
    hsv: (f32, f32, f32),
    pub intensity: f64,
}

impl Shade {
    /// The shade last picked, while the numbers are still its own: a grey has no hue to read back.
    pub fn recall(ui: &Ui, cell: &Cell<'_>) -> Self {
        let picked = ui.data(|data| data.get_temp::<Self>(cell.id));
        picked.filter(|shade| shade.channels(cell.control) == cell.numbers[..3]).unwrap_or_else(
            || {
                let channels: [f64; 3] = std::array::from_fn(|index| cell.numbers[index])
                    .map(|channel| if channel.is_finite() { channel.max(0.0) } else { 0.0 });
                let intensity = channels.into_iter().fold(1.0, f64::max);
                let srgb = channels
                    .map(|channel| cell.control.color_space.encode(channel / intensity) as f32);
                Self { hsv: hsv_from_rgb(srgb), intensity }
            },
        )
    }

    /// Opaque, and without its intensity.
    pub fn color(self) -> Color32 {
        color(self.hsv)
    }

    fn channels(self, control: &Control) -> [f64; 3] {
        let srgb = rgb_from_hsv(self.hsv);
        std::array::from_fn(|index| {
            let channel = control.color_space.decode(srgb[index].into()) * self.intensity;
            Axis::of(control, index).clamp(channel)
        })
    }
}

fn color(hsv: (f32, f32, f32)) -> Color32 {
    let [red, green, blue] = rgb_from_hsv(hsv).map(|channel| (channel * 255.0).round() as u8);
    Color32::from_rgb(red, green, blue)
}

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>, mut shade: Shade) -> Option<Edit> {
    ui.spacing_mut().item_spacing = vec2(0.0, 8.0);
    let (hue, saturation, value) = shade.hsv;
    let mut ended = None;

    let square = Pad::new(ui, cell, "shade", 120.0);
    square.paint(ui, [8, 8], |x, y| color((hue, x, 1.0 - y)));
    square.mark(ui, pos2(saturation, 1.0 - value), shade.color());
    if let Some(at) = square.picked {
        (shade.hsv.1, shade.hsv.2, ended) = (at.x, 1.0 - at.y, Some(square.ended));
    }

    let bar = Pad::new(ui, cell, "hue", BAR);
    bar.paint(ui, [6, 1], |x, _| color((x, 1.0, 1.0)));
    bar.mark(ui, pos2(hue, 0.5), color((hue, 1.0, 1.0)));
    if let Some(at) = bar.picked {
        (shade.hsv.0, ended) = (at.x, Some(bar.ended));
    }

    let mut edit = None;
    if let Some(&alpha) = cell.numbers.get(3) {
        let bar = Pad::new(ui, cell, "alpha", BAR);
        theme::checkers(ui, bar.rect);
        bar.paint(ui, [8, 1], |x, _| shade.color().gamma_multiply(x));
        bar.mark(ui, pos2(if alpha.is_nan() { 0.0 } else { alpha as f32 }, 0.5), shade.color());
        edit = bar.picked.map(|at| {
            let numbers = vec![Axis::of(cell.control, 3).snap(at.x.into())];
            Edit { numbers, ended: bar.ended }.within(cell.numbers, 3)
        });
    }

    // The field stays to the end of a drag that brings it down to 1.
    let held = [ui.ctx().dragged_id(), ui.ctx().drag_stopped_id()]
        .contains(&Some(cell.id.with("intensity")));
    if (cell.control.hdr || shade.intensity > 1.0 || held)
        && let Some(edit) = intensity(ui, cell, shade.intensity)
    {
        (shade.intensity, ended) = (edit.numbers[0], Some(edit.ended));
    }

    let Some(ended) = ended else { return edit };
    ui.data_mut(|data| data.insert_temp(cell.id, shade));
    Some(Edit { numbers: shade.channels(cell.control).to_vec(), ended }.within(cell.numbers, 0))
}

fn intensity(ui: &mut Ui, cell: &Cell<'_>, value: f64) -> Option<Edit> {
    let (_, rect) = ui.allocate_space(vec2(WIDTH, theme::FIELD));
    let (name, rect) = rect.split_left_right_at_fraction(0.5);
    theme::text(ui, name, "Intensity", theme::LABEL_FONT, Theme::of(ui).label);
    let scalar = cell.control.slot.scalar;
    let axis = Axis { min: Some(1.0), max: None, step: Some(0.02), log: false, scalar };
    let (id, label) = (cell.id.with("intensity"), &format!("{} intensity", cell.label));
    Field { id, rect, label, unit: "×", axis, value, grip: Grip::Relative }.show(ui)
}

/// A rectangle on which the pointer picks a place, from 0 to 1 on each side.
struct Pad {
    rect: Rect,
    picked: Option<Pos2>,
    ended: bool,
}

impl Pad {
    fn new(ui: &mut Ui, cell: &Cell<'_>, name: &str, height: f32) -> Self {
        let (_, rect) = ui.allocate_space(vec2(WIDTH, height));
        let response = ui.interact(rect, cell.id.with(name), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Slider, true, format!("{} {name}", cell.label))
        });
        let picked = response.interact_pointer_pos();
        let picked =
            picked.map(|pointer| ((rect.clamp(pointer) - rect.min) / rect.size()).to_pos2());
        Self { rect, picked, ended: !response.is_pointer_button_down_on() }
    }

    fn paint(&self, ui: &Ui, [columns, rows]: [u32; 2], color: impl Fn(f32, f32) -> Color32) {
        let mut mesh = Mesh::default();
        for row in 0..=rows {
            for column in 0..=columns {
                let at = vec2(column as f32 / columns as f32, row as f32 / rows as f32);
                mesh.colored_vertex(self.rect.min + at * self.rect.size(), color(at.x, at.y));
                if row > 0 && column > 0 {
                    let here = row * (columns + 1) + column;
                    let above = here - columns - 1;
                    mesh.add_triangle(above - 1, above, here);
                    mesh.add_triangle(above - 1, here, here - 1);
                }
            }
        }
        ui.painter().add(mesh);
    }

    fn mark(&self, ui: &Ui, at: Pos2, color: Color32) {
        let center = self.rect.clamp(self.rect.min + at.to_vec2() * self.rect.size());
        ui.painter().circle_filled(center, 7.5, Color32::from_black_alpha(90));
        ui.painter().circle(center, 5.0, color, (2.0, Color32::WHITE));
    }
}
