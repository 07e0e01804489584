//! The popup of a colour. egui's own picker would cut values above 1.

use egui::{
    Color32, Id, Ui,
    ecolor::{hsv_from_rgb, rgb_from_hsv},
};
use tweakgen_core::frontend::Axis;
use tweakgen_schema::Control;

use super::{
    Cell, Edit, input, popup,
    surface::{self, Motion, Share, Surface},
};
use crate::{panel::theme, version};

const SQUARE: f32 = 124.0;
const BAR: f32 = 12.0;
/// How much of the square or a bar one step covers.
const STEP: f64 = 0.01;

/// A colour as hue, saturation and value in sRGB, times an intensity in the control's own space.
#[derive(Clone, Copy)]
pub(super) struct Shade {
    hsv: (f32, f32, f32),
    pub intensity: f64,
}

impl Shade {
    /// The shade last chosen, while the numbers are still its own: a grey has no hue to read back,
    /// and a dark colour no intensity.
    pub fn recall(ui: &Ui, cell: &Cell<'_>) -> Self {
        match ui.data(|data| data.get_temp::<(Self, Vec<f64>)>(memory_id(cell))) {
            Some((shade, channels)) if cell.numbers.starts_with(&channels) => shade,
            _ => Self::of(cell.control, cell.numbers),
        }
    }

    /// Keeps the shade for as long as the colour has these channels.
    pub fn remember(self, ui: &Ui, cell: &Cell<'_>, channels: &[f64]) {
        let held = channels.iter().take(3).map(|&channel| cell.control.slot.scalar.tidy(channel));
        ui.data_mut(|data| data.insert_temp(memory_id(cell), (self, held.collect::<Vec<_>>())));
    }

    /// The shade with these channels at this shade's intensity.
    pub fn with_channels(self, control: &Control, channels: &[f64]) -> Self {
        let base: Vec<_> = channels.iter().map(|channel| channel / self.intensity).collect();
        Self { intensity: self.intensity, ..Self::of(control, &base) }
    }

    pub fn of(control: &Control, numbers: &[f64]) -> Self {
        let channels: [f64; 3] = std::array::from_fn(|index| numbers[index])
            .map(|channel| if channel.is_finite() { channel.max(0.0) } else { 0.0 });
        let intensity = channels.into_iter().fold(1.0, f64::max);
        let srgb = channels.map(|channel| control.color_space.encode(channel / intensity) as f32);
        Self { hsv: hsv_from_rgb(srgb), intensity }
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

/// Not the row's id, which changes when the shader is reloaded.
fn memory_id(cell: &Cell<'_>) -> Id {
    version::global_id(("tweakgen shade", &cell.control.file, &cell.control.path, cell.label))
}

fn color(hsv: (f32, f32, f32)) -> Color32 {
    let [red, green, blue] = rgb_from_hsv(hsv).map(|channel| (channel * 255.0).round() as u8);
    Color32::from_rgb(red, green, blue)
}

pub(super) fn show(ui: &mut Ui, cell: &Cell<'_>, mut shade: Shade) -> Option<Edit> {
    let (hue, saturation, value) = shade.hsv;
    let mut ended = None;

    let square = Pad::new(ui, cell, "shade", SQUARE, [saturation, value].map(f64::from));
    square.paint(ui, [8, 8], |x, y| color((hue, x, y)), shade.color());
    if let Some(([x, y], over)) = square.picked(ui) {
        (shade.hsv.1, shade.hsv.2, ended) = (x as f32, y as f32, Some(over));
    }

    let bar = Pad::new(ui, cell, "hue", BAR, [hue.into(), 0.5]);
    bar.paint(ui, [6, 1], |x, _| color((x, 1.0, 1.0)), color((hue, 1.0, 1.0)));
    if let Some(([x, _], over)) = bar.picked(ui) {
        (shade.hsv.0, ended) = (x as f32, Some(over));
    }

    let mut edit = None;
    if let Some(&alpha) = cell.numbers.get(3) {
        let bar = Pad::new(ui, cell, "alpha", BAR, [if alpha.is_nan() { 0.0 } else { alpha }, 0.5]);
        theme::checkers(ui, bar.surface.rect);
        bar.paint(ui, [8, 1], |x, _| shade.color().gamma_multiply(x), shade.color());
        edit = bar.picked(ui).map(|([x, _], over)| {
            let alpha = Axis::of(cell.control, 3).clamp((x * 1e3).round() / 1e3);
            Edit::new(vec![alpha], over).within(cell.numbers, 3)
        });
    }

    // The field stays while it is in use, though it be brought down to 1.
    let users = [ui.ctx().dragged_id(), ui.ctx().drag_stopped_id(), ui.memory(|all| all.focused())];
    let held = users.contains(&Some(cell.id.with("intensity")));
    let scalar = cell.control.slot.scalar;
    let axis = Axis { min: Some(1.0), max: None, step: Some(0.02), log: false, scalar };
    if (cell.control.hdr || shade.intensity > 1.0 || held)
        && let Some(edit) = popup::number(ui, cell, ("Intensity", "×"), axis, shade.intensity)
    {
        (shade.intensity, ended) = (edit.numbers[0], Some(edit.ended));
    }

    let Some(ended) = ended else { return edit };
    let channels = shade.channels(cell.control);
    shade.remember(ui, cell, &channels);
    Some(Edit::new(channels.to_vec(), ended).within(cell.numbers, 0))
}

/// The square or a bar, with its mark at `now`.
struct Pad {
    surface: Surface,
    now: Share,
    is_bar: bool,
}

impl Pad {
    fn new(ui: &mut Ui, cell: &Cell<'_>, name: &str, height: f32, now: Share) -> Self {
        let (rect, is_bar) = (popup::strip(ui, height), height == BAR);
        let label = format!("{} {name}", cell.label);
        let surface = Surface::new(ui, cell.id.with(name), rect, &label, || {
            let [x, y] = now.map(|share| (share * 100.0).round());
            if is_bar { format!("{x}%") } else { format!("saturation {x}%, brightness {y}%") }
        });
        Self { surface, now, is_bar }
    }

    /// The mark's new place, and whether the gesture is over.
    fn picked(&self, ui: &Ui) -> Option<(Share, bool)> {
        let wheel = if self.is_bar { input::wheel(ui, &self.surface.response) } else { 0.0 };
        let motion = self.surface.motion(ui, self.now, &[]);
        let motion = motion.or((wheel != 0.0).then_some(Motion::By([wheel, 0.0])))?;
        let [x, y] = self.now;
        let place = match motion {
            Motion::To(place, _) => place,
            Motion::By([right, up]) if self.is_bar => [x + (right + up) * STEP, y],
            Motion::By([right, up]) => [x + right * STEP, y + up * STEP],
        };
        Some((place.map(|share| share.clamp(0.0, 1.0)), motion.ended()))
    }

    fn paint(&self, ui: &Ui, grid: [u32; 2], color: impl Fn(f32, f32) -> Color32, mark: Color32) {
        surface::blend(ui, self.surface.rect, grid, color);
        self.surface.focus_ring(ui);
        let center = surface::place(self.surface.rect, self.now);
        ui.painter().circle_filled(center, 7.5, Color32::from_black_alpha(90));
        ui.painter().circle(center, 5.0, mark, (2.0, Color32::WHITE));
    }
}
