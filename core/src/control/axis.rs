//! The values that one component of a control may take, and how they read.

use tweakgen_schema::{Control, Scalar};

/// The bounds, step and scale of one number.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// The lower bound.
    pub min: Option<f64>,
    /// The upper bound.
    pub max: Option<f64>,
    /// `None` on a log range with no step of its own, which keeps three significant digits.
    pub step: Option<f64>,
    /// Whether the scale is logarithmic.
    pub log: bool,
    /// The type of the number.
    pub scalar: Scalar,
}

impl Axis {
    /// The axis of one component of a control.
    pub fn of(control: &Control, component: usize) -> Self {
        let (range, scalar) = (&control.range, control.slot.scalar);
        let stepless = range.log && range.step.is_none() && scalar.is_float();
        Self {
            min: range.min_of(component),
            max: range.max_of(component),
            step: (!stepless).then(|| range.step_for(scalar)),
            log: range.log,
            scalar,
        }
    }

    /// A whole turn of an angle: in degrees if its unit says so, otherwise in radians.
    pub fn full_turn(control: &Control) -> f64 {
        let unit = control.unit.trim().to_lowercase();
        if unit == "°" || unit.starts_with("deg") { 360.0 } else { std::f64::consts::TAU }
    }

    /// Both bounds, if there is room between them.
    pub fn ends(&self) -> Option<(f64, f64)> {
        self.min.zip(self.max).filter(|(min, max)| min < max)
    }

    /// The nearest value within the bounds and the type. NaN gives the lowest.
    pub fn clamp(&self, value: f64) -> f64 {
        let (lowest, highest) = self.scalar.limits();
        let bounded = value.max(self.min.unwrap_or(lowest)).min(self.max.unwrap_or(highest));
        // Adding zero turns -0 into 0.
        self.scalar.tidy(bounded.clamp(lowest, highest)) + 0.0
    }

    /// The nearest step, counted from the lower bound, as a short decimal.
    pub fn snap(&self, value: f64) -> f64 {
        let text = match self.step {
            Some(step) => {
                // A bound so far off that an `f64` cannot count the steps from it is no origin.
                let origin =
                    self.min.filter(|min| (value - min).abs() / step < 1e12).unwrap_or(0.0);
                let stepped = origin + ((value - origin) / step).round() * step;
                format!("{stepped:.*}", self.decimals())
            }
            None => format!("{value:.2e}"),
        };
        self.clamp(text.parse().unwrap_or(value))
    }

    /// With steps ten times as long for a `factor` above 1, and a tenth as long for one below.
    /// An integer has no finer steps.
    pub fn scaled(self, factor: f64) -> Self {
        let exponent = match factor {
            ..1.0 if self.scalar.is_float() => -1,
            ..=1.0 => return self,
            _ => 1,
        };
        // Through text, since a tenth of 0.7 is not the `f64` nearest to 0.07.
        let step = self.step.map(|step| format!("{step}e{exponent}").parse().unwrap_or(step));
        Self { step, ..self }
    }

    /// The value `steps` steps on, to a tenth of a step. From between two steps, the first goes to
    /// the next of them.
    pub fn nudge(&self, value: f64, steps: f64) -> f64 {
        let value = if value.is_finite() { value } else { self.clamp(0.0) };
        let Some(step) = self.step else {
            // Three digits cannot show less than a hundredth.
            let ratio = 1.05_f64.powf(steps.abs()).max(1.01);
            let ratio = if steps == 0.0 { 1.0 } else { ratio.powf(steps.signum()) };
            return self.snap(self.clamp(value) * ratio);
        };
        if steps.fract() != 0.0 {
            return if self.scalar.is_float() {
                self.scaled(0.1).nudge(value, (steps * 10.0).round())
            } else {
                self.nudge(value, steps.abs().ceil().copysign(steps))
            };
        }
        let nearest = self.snap(value);
        let taken = if (nearest - value) * steps > 0.0 { steps.signum() } else { 0.0 };
        self.snap(nearest + (steps - taken) * step)
    }

    /// Where a value lies between the bounds, from 0 to 1.
    pub fn share_of(&self, value: f64) -> Option<f64> {
        let (min, max) = self.ends()?;
        let value = value.max(min).min(max);
        Some(if self.log {
            (value / min).ln() / (max / min).ln()
        } else {
            (value - min) / (max - min)
        })
    }

    /// The reverse of [`Self::share_of`], on a step. Both ends are reached, whatever the step.
    pub fn at_share(&self, share: f64) -> Option<f64> {
        let (min, max) = self.ends()?;
        Some(match share {
            ..=0.0 => self.clamp(min),
            1.0.. => self.clamp(max),
            _ if self.log => self.snap(min * (max / min).powf(share)),
            _ => self.snap(min + (max - min) * share),
        })
    }

    /// A typed number: within the bounds, but not moved to a step.
    pub fn parse(&self, text: &str) -> Option<f64> {
        let number = text.trim().parse().ok().filter(|number: &f64| number.is_finite())?;
        Some(self.clamp(number))
    }

    /// A value in at most `room` characters where it can be, with the step's decimals, so that the
    /// text holds still in a drag, or with more for a value between steps.
    pub fn format(&self, value: f64, room: usize) -> String {
        if !value.is_finite() {
            return value.to_string();
        }
        let magnitude = if value == 0.0 { 0 } else { value.abs().log10().floor() as i32 };
        let for_digits = |digits: i32| (digits - 1 - magnitude).max(0) as usize;
        let usual = if self.step.is_some() { self.decimals() } else { for_digits(3) };
        let most = usual.max(decimals_of(value).min(for_digits(5)));
        // A small value must not read as zero.
        let fewest = for_digits(1);
        let plain = (fewest..=most.max(fewest)).rev().map(|places| format!("{value:.places$}"));
        let scientific = (1..3).rev().map(|places| format!("{value:.places$e}"));
        plain.chain(scientific).find(|text| text.len() <= room).unwrap_or_else(|| {
            let shortest = [format!("{value:.fewest$}"), format!("{value:.0e}")];
            shortest.into_iter().min_by_key(String::len).unwrap_or_default()
        })
    }

    /// The decimals that a value on a step needs.
    fn decimals(&self) -> usize {
        self.step.into_iter().chain(self.min).map(decimals_of).max().unwrap_or(0)
    }
}

fn decimals_of(number: f64) -> usize {
    number.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(min: f64, max: f64, step: f64) -> Axis {
        Axis { min: Some(min), max: Some(max), step: Some(step), log: false, scalar: Scalar::F64 }
    }

    #[test]
    fn steps_count_from_the_lower_bound_and_are_short() {
        let tenths = axis(0.0, 1.0, 0.1);
        assert_eq!((0..3).fold(0.0, |value, _| tenths.nudge(value, 1.0)), 0.3);
        assert_eq!([tenths.nudge(0.37, 1.0), tenths.nudge(0.37, -1.0)], [0.4, 0.3]);
        assert_eq!(tenths.nudge(f64::NAN, 1.0), 0.1);
        assert_eq!(axis(0.05, 1.0, 0.1).snap(0.33), 0.35);
        assert_eq!(axis(-1e30, 1e30, 0.1).nudge(0.2, 1.0), 0.3);
        assert_eq!(axis(0.0, 1.0, 0.3).at_share(1.0), Some(1.0));
        assert_eq!(axis(-1.0, 1.0, 0.1).snap(-0.01).to_bits(), 0);
    }

    #[test]
    fn a_fine_step_is_a_tenth_and_always_moves() {
        assert_eq!(axis(0.0, 1.0, 0.7).nudge(0.7, 0.1), 0.77);
        assert_eq!(Axis { scalar: Scalar::I32, ..axis(0.0, 9.0, 1.0) }.nudge(4.0, -0.1), 3.0);
        let log = Axis { step: None, log: true, ..axis(0.001, 10.0, 0.0) };
        assert_eq!([log.nudge(1.0, 0.1), log.nudge(1.01, -0.1)], [1.01, 1.0]);
    }

    #[test]
    fn a_log_range_is_as_fine_at_its_low_end() {
        let log = Axis { step: None, log: true, ..axis(0.001, 10.0, 0.0) };
        assert_eq!([0.5, 0.1].map(|share| log.at_share(share)), [Some(0.1), Some(0.00251)]);
        assert_eq!(log.nudge(0.001, 1.0), 0.00105);
    }

    #[test]
    fn typed_numbers_stay_within_the_type() {
        let unsigned = Axis { min: None, max: None, scalar: Scalar::U16, ..axis(0.0, 0.0, 1.0) };
        let read = ["-3", "1e9", " 2.6 ", "nan", "inf", ""].map(|text| unsigned.parse(text));
        assert_eq!(read, [Some(0.0), Some(65535.0), Some(3.0), None, None, None]);
    }

    #[test]
    fn text_shows_the_value_as_it_is() {
        let tenths = axis(0.0, 1.0, 0.1);
        let texts = [1.0, 0.37, 1e-9, 3e20, f64::NAN].map(|value| tenths.format(value, 8));
        assert_eq!(texts, ["1.0", "0.37", "1.00e-9", "3.00e20", "NaN"]);
        assert_eq!(tenths.format(-12.345, 5), "-12.3");
    }
}
