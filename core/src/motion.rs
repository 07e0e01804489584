//! The motions that the easing and spring controls describe.

/// The progress of an `@widget: easing` curve at `time`, which runs from 0 to 1.
///
/// `curve` is `[x1, y1, x2, y2]`, as in CSS's `cubic-bezier()`. The progress starts at 0 and ends
/// at 1, and may overshoot between. A curve that is not finite is linear.
///
/// ```
/// let progress = tweakgen_core::ease([0.42, 0.0, 0.58, 1.0], 0.25);
/// assert!((progress - 0.129).abs() < 0.001);
/// ```
#[must_use]
pub fn ease(curve: impl Into<[f32; 4]>, time: f32) -> f32 {
    let curve: [f32; 4] = curve.into();
    let time = if time > 0.0 { time.min(1.0) } else { 0.0 };
    if time == 0.0 || time == 1.0 || !curve.iter().all(|number| number.is_finite()) {
        return time;
    }
    let [x1, y1, x2, y2] = curve.map(f64::from);
    let bezier = |first: f64, second: f64, t: f64| {
        3.0 * (1.0 - t) * t * ((1.0 - t) * first + t * second) + t * t * t
    };
    // Bisection, since Newton's method fails where the curve stands upright.
    let (mut low, mut high) = (0.0_f64, 1.0);
    for _ in 0..40 {
        let middle = low.midpoint(high);
        if bezier(x1.clamp(0.0, 1.0), x2.clamp(0.0, 1.0), middle) < f64::from(time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    bezier(y1, y2, low.midpoint(high)) as f32
}

/// Where an `@widget: spring` is, `seconds` after it was let go at 0 with its target at 1.
///
/// `spring` is `[stiffness, damping]`, with a mass of 1, or `[stiffness, damping, mass]`. The
/// result is always finite: a number that is negative or NaN counts as zero, a spring with no
/// stiffness stays at 0, and one with no mass does not swing.
///
/// ```
/// let position = tweakgen_core::spring([170.0, 26.0], 1.0);
/// assert!((position - 1.0).abs() < 0.001);
/// ```
#[must_use]
pub fn spring<const N: usize>(spring: impl Into<[f32; N]>, seconds: f32) -> f32 {
    let spring: [f32; N] = spring.into();
    const { assert!(N == 2 || N == 3, "a spring is stiffness, damping and optionally mass") };
    let usable = |number: f32| if number > 0.0 { f64::from(number.min(f32::MAX)) } else { 0.0 };
    let (stiffness, damping, time) = (usable(spring[0]), usable(spring[1]), usable(seconds));
    let mass = spring.get(2).copied().map_or(1.0, usable);
    if stiffness == 0.0 || time == 0.0 {
        return 0.0;
    }
    if mass == 0.0 {
        return (1.0 - (-stiffness / damping * time).exp()) as f32;
    }
    let decay = damping / (2.0 * mass);
    let excess = decay * decay - stiffness / mass;
    let rate = excess.abs().sqrt();
    let left = if excess < 0.0 {
        let (sin, cos) = (rate * time).sin_cos();
        (-decay * time).exp() * (cos + decay / rate * sin)
    } else if excess == 0.0 {
        (-decay * time).exp() * (1.0 + decay * time)
    } else {
        // In this form nothing overflows under heavy damping, or cancels near the critical.
        let slow = stiffness / mass / (decay + rate);
        (-slow * time).exp() * (1.0 - slow * (-2.0 * rate * time).exp_m1() / (2.0 * rate))
    };
    (1.0 - left) as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    const ODD: [f32; 8] = [0.0, -1.0, 1e-40, 1.0, 1e20, f32::MAX, f32::INFINITY, f32::NAN];

    #[test]
    fn an_easing_passes_through_the_points_of_its_curve() {
        // Half way along this curve, x is 0.3125 and y is 0.5375.
        assert!((ease([0.25, 0.1, 0.25, 1.0], 0.3125) - 0.5375).abs() < 1e-6);
        assert_eq!([-1.0, 0.3, 2.0].map(|time| ease([0.0, 0.0, 1.0, 1.0], time)), [0.0, 0.3, 1.0]);
        assert!(ease([0.3, 1.5, 0.6, 1.0], 0.6) > 1.0);
    }

    #[test]
    fn a_spring_moves_as_its_forces_say_under_any_damping() {
        for damping in [0.0, 5.0, 19.999, 20.0, 20.001, 90.0] {
            let (mut position, mut speed) = (0.0, 0.0);
            for _ in 0..70_000 {
                speed += (50.0 * (1.0 - position) - f64::from(damping) * speed) / 2.0 * 1e-5;
                position += speed * 1e-5;
            }
            let closed = f64::from(spring([50.0, damping, 2.0], 0.7));
            assert!((closed - position).abs() < 1e-3, "{damping}: {closed} is not {position}");
        }
        assert_eq!(spring([50.0, 5.0], 0.3), spring([50.0, 5.0, 1.0], 0.3));
    }

    #[cfg(all(feature = "glam", feature = "mint"))]
    #[test]
    fn the_fields_of_any_math_option_fit() {
        assert_eq!(ease(glam::vec4(0.4, 0.0, 0.6, 1.0), 0.3), ease([0.4, 0.0, 0.6, 1.0], 0.3));
        assert_eq!(spring(glam::vec2(50.0, 5.0), 0.3), spring(glam::vec3(50.0, 5.0, 1.0), 0.3));
        assert_eq!(spring(mint::Vector2 { x: 50.0, y: 5.0 }, 0.3), spring([50.0, 5.0], 0.3));
    }

    #[test]
    fn any_input_gives_a_finite_motion() {
        for index in 0..ODD.len().pow(4) {
            let [a, b, c, time] = [0, 1, 2, 3].map(|place| ODD[index / 8_usize.pow(place) % 8]);
            assert!((-0.001..=2.001).contains(&spring([a, b, c], time)), "{a} {b} {c} {time}");
            assert!(ease([a, b, c, time], 0.4).is_finite() && ease([0.5; 4], time).is_finite());
        }
    }
}
