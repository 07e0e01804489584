//! Random values that suit their widgets.

use std::f64::consts::TAU;

use fastrand::Rng;
use tweakgen_schema::{Control, Widget, color::ColorSpace};

use super::Axis;

/// A generator with a seed of its own. In a browser, fastrand would start each load with one seed.
pub fn fresh_rng() -> Rng {
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    return Rng::with_seed(js_sys::Math::random().to_bits());
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    Rng::new()
}

/// How many seeds there are to choose from without both bounds: few enough to note one down.
const SEEDS: u32 = 10_000;

/// New numbers for a control, or `None` where no choice is sensible.
pub fn random_numbers(control: &Control, current: &[f64], rng: &mut Rng) -> Option<Vec<f64>> {
    let axis = |index: usize| Axis::of(control, index % control.slot.rows.max(1) as usize);
    let bounded = |rng: &mut Rng| -> Option<Vec<f64>> {
        (0..current.len()).map(|index| within(axis(index), rng)).collect()
    };
    let numbers = match control.widget {
        Widget::Number | Widget::Slider | Widget::Knob | Widget::Vector | Widget::Pad => {
            bounded(rng)?
        }
        Widget::Toggle => vec![f64::from(rng.bool())],
        Widget::Select | Widget::Radio => return Some(vec![rng.choice(&*control.choices)?.value]),
        Widget::Seed => bounded(rng).unwrap_or_else(|| {
            let (axis, roll) = (axis(0), f64::from(rng.u32(..SEEDS)));
            vec![axis.max.map_or(axis.min.unwrap_or(0.0) + roll, |max| max - roll % max.max(1.0))]
        }),
        Widget::Angle => bounded(rng).unwrap_or_else(|| {
            let (axis, turn) = (axis(0), Axis::full_turn(control));
            let start = axis.min.or(axis.max.map(|max| max - turn)).unwrap_or(0.0);
            let angle = start + f64::from(rng.u32(..360)) * turn / 360.0;
            vec![if control.range.step.is_some() { axis.snap(angle) } else { angle }]
        }),
        Widget::Interval => {
            let mut ends = bounded(rng)?;
            ends.sort_by(f64::total_cmp);
            ends
        }
        Widget::Direction => {
            let fits =
                |sides: &[f64; 3]| (0..3).all(|at| control.range.clamp(at, sides[at]) == sides[at]);
            (0..256).map(|_| direction(rng)).find(fits)?.into()
        }
        Widget::Easing => [(0.1, 0.8), (-0.2, 0.6), (0.2, 0.9), (0.6, 1.3)]
            .into_iter()
            .enumerate()
            .map(|(index, (low, high))| axis(index).snap(between(rng, low, high)))
            .collect(),
        Widget::Spring => bounded(rng).unwrap_or_else(|| spring(current, rng)),
        Widget::Color | Widget::Gradient => return Some(palette(control, current, rng)),
        _ => return None,
    };
    Some(numbers.into_iter().enumerate().map(|(index, number)| axis(index).clamp(number)).collect())
}

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// A value on a step. The ends are as likely as the steps between.
fn within(axis: Axis, rng: &mut Rng) -> Option<f64> {
    let (min, max) = axis.min.zip(axis.max)?;
    match axis.step.filter(|_| !axis.log) {
        Some(step) => {
            let steps = ((max - min) / step + 1e-9).floor() + 1.0;
            Some(axis.snap(min + (steps * rng.f64()).floor() * step))
        }
        None => axis.at_share(rng.f64()).or(Some(min)),
    }
}

/// Any direction, each as likely as another.
fn direction(rng: &mut Rng) -> [f64; 3] {
    let (z, around) = (between(rng, -1.0, 1.0), between(rng, 0.0, TAU));
    let radius = (1.0 - z * z).sqrt();
    [radius * around.cos(), radius * around.sin(), z]
}

/// A spring of the same mass that settles soon, with some bounce or none.
fn spring(current: &[f64], rng: &mut Rng) -> Vec<f64> {
    let mass = current.get(2).copied().filter(|&mass| mass.is_normal() && mass > 0.0);
    let (mass, frequency) = (mass.unwrap_or(1.0), between(rng, 7.0, 20.0));
    let damping = 2.0 * mass * frequency * between(rng, 0.25, 1.0);
    let numbers = [(mass * frequency * frequency).ceil(), (damping * 10.0).ceil() / 10.0, mass];
    numbers.into_iter().take(current.len()).collect()
}

/// Colours from dark to light along an arc of hues, or one of middle lightness. Each keeps its
/// alpha and its intensity above 1.
fn palette(control: &Control, current: &[f64], rng: &mut Rng) -> Vec<f64> {
    // Dark yellow is mud. So the middle lies from green round to orange, and the hues lean towards
    // yellow as they grow lighter.
    let (hue, chroma) = (between(rng, 2.7, 7.1), between(rng, 0.1, 0.19));
    let arc = between(rng, 1.0, 2.8).copysign(hue - 4.9);
    let (dark, light) = (between(rng, 0.2, 0.36), between(rng, 0.86, 0.96));
    let (alone, last) = (between(rng, 0.45, 0.85), control.slot.columns.saturating_sub(1));
    let mut numbers = current.to_vec();
    for (index, stop) in numbers.chunks_mut(control.slot.rows as usize).enumerate() {
        let along = if last == 0 { alone } else { index as f64 / f64::from(last) };
        // The ends are greyer, as they are in paint.
        let chroma = chroma * (1.0 - 2.0 * (along - 0.5).powi(2));
        let linear = oklch(dark + (light - dark) * along, chroma, hue + arc * (along - 0.5));
        let finite = stop.iter().take(3).copied().filter(|channel| channel.is_finite());
        let intensity = finite.fold(1.0, f64::max);
        let mut color = linear.map(|channel| {
            let code = (ColorSpace::Linear.encode(channel) * 255.0).round() / 255.0;
            control.color_space.decode(code)
        });
        if intensity > 1.0 {
            let brightest = color.into_iter().fold(f64::EPSILON, f64::max);
            color = color.map(|channel| channel / brightest * intensity);
        }
        for (index, (place, channel)) in stop.iter_mut().zip(color).enumerate() {
            *place = Axis::of(control, index).clamp(channel);
        }
    }
    numbers
}

/// The linear sRGB of a colour in Oklab, where equal steps look equal.
fn oklch(lightness: f64, chroma: f64, hue: f64) -> [f64; 3] {
    let (a, b) = (chroma * hue.cos(), chroma * hue.sin());
    let [long, medium, short] = [(0.39634, 0.21580), (-0.10556, -0.06385), (-0.08948, -1.29149)]
        .map(|(by_a, by_b)| (lightness + by_a * a + by_b * b).powi(3));
    [[4.07674, -3.30771, 0.23097], [-1.26844, 2.60976, -0.34132], [-0.00420, -0.70342, 1.70761]]
        .map(|row| (row[0] * long + row[1] * medium + row[2] * short).clamp(0.0, 1.0))
}

#[cfg(test)]
mod tests {
    use tweakgen_schema::{Scalar, Slot};

    use super::*;

    fn control(widget: Widget, rows: u32) -> Control {
        Control::new("u.a", "A", widget, Slot::new(0, Scalar::F32, rows), 1)
    }

    fn rolls(control: &Control, current: &[f64]) -> Vec<Vec<f64>> {
        let mut rng = Rng::with_seed(1);
        (0..200).map(|_| random_numbers(control, current, &mut rng).unwrap()).collect()
    }

    #[test]
    fn numbers_land_on_every_step_and_nowhere_else() {
        let slider = control(Widget::Slider, 1).min(&[0.1]).max(&[0.75]).step(0.2);
        let mut seen = rolls(&slider, &[f64::NAN]).concat();
        seen.sort_by(f64::total_cmp);
        seen.dedup();
        assert_eq!(seen, [0.1, 0.3, 0.5, 0.7]);
    }

    #[test]
    fn shapes_keep_their_rules() {
        for roll in rolls(&control(Widget::Direction, 3).min(&[-1.0, 0.0, -1.0]), &[0.0; 3]) {
            assert!(roll[1] >= 0.0);
            assert!((roll.iter().map(|side| side * side).sum::<f64>() - 1.0).abs() < 1e-6);
        }
        let interval = control(Widget::Interval, 2).min(&[0.0]).max(&[1.0]);
        assert!(rolls(&interval, &[0.0; 2]).iter().all(|ends| ends[0] <= ends[1]));
        for roll in rolls(&control(Widget::Spring, 3), &[0.0, 0.0, 2.0]) {
            let end = crate::spring([roll[0], roll[1], roll[2]].map(|part| part as f32), 3.0);
            assert!(roll[2] == 2.0 && (end - 1.0).abs() < 0.01, "{roll:?}");
        }
    }

    #[test]
    fn a_palette_rises_in_lightness_and_keeps_alpha_and_intensity() {
        let mut gradient = control(Widget::Gradient, 4);
        gradient.slot = gradient.slot.columns(2, 16);
        for roll in rolls(&gradient, &[1.0, 1.0, 1.0, 0.25, 0.0, 0.0, 0.0, 0.5]) {
            assert!(roll[1] < roll[5] && [roll[3], roll[7]] == [0.25, 0.5], "{roll:?}");
        }
        for roll in rolls(&control(Widget::Color, 3), &[4.0, 0.0, 0.0]) {
            assert_eq!(roll.into_iter().fold(0.0, f64::max), 4.0);
        }
    }

    #[test]
    fn some_controls_have_no_random_value() {
        let closed = |widget| control(widget, 1).min(&[0.0]).max(&[1.0]);
        let others = [Widget::Matrix, Widget::Button, Widget::Meter, Widget::Graph].map(closed);
        for control in others.iter().chain([&control(Widget::Number, 1)]) {
            assert_eq!(random_numbers(control, &[0.0], &mut Rng::with_seed(1)), None);
        }
    }
}
