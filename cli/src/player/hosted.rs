//! The values that a shader's usual host gives it, beyond those of `@auto`.

use std::time::SystemTime;

use tweakgen::FrameInfo;
use tweakgen_reflect::model::HostValue;

const SECONDS_IN_A_DAY: f64 = 86_400.0;

/// Seconds since 1970. `SOURCE_DATE_EPOCH` fixes them, so that a picture can be made again.
pub fn start_of_clock() -> f64 {
    let given = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|text| text.parse::<u32>().ok());
    given.map_or_else(
        || SystemTime::UNIX_EPOCH.elapsed().map_or(0.0, |it| it.as_secs_f64()),
        f64::from,
    )
}

/// The numbers for a member with `rows` components. `size_of` looks a texture up by name.
pub fn numbers(
    value: &HostValue,
    rows: u32,
    (frame, start): (&FrameInfo, f64),
    size_of: impl Fn(&str) -> Option<[u32; 2]>,
) -> [f64; 4] {
    let size = |textures: &[String]| {
        let own = textures.iter().find_map(|name| size_of(name));
        own.map_or(frame.resolution.map(f64::from), |size| size.map(f64::from))
    };
    match value {
        HostValue::Number(number) => [*number; 4],
        HostValue::Time => [frame.time; 4],
        HostValue::DeltaMicroseconds => [frame.delta * 1e6; 4],
        // A paused clock has no rate of its own.
        HostValue::FrameRate => [if frame.delta > 0.0 { frame.delta.recip() } else { 60.0 }; 4],
        HostValue::Date { first_month } => {
            let [year, month, day, seconds] = date(start + frame.time);
            [year, month + f64::from(*first_month), day, seconds]
        }
        HostValue::Size(textures) => match size(textures) {
            [width, height] if rows == 4 => [width, height, width.recip(), height.recip()],
            [width, height] => [width, height, 1.0, 0.0],
        },
        HostValue::Aspect(textures) => [size(textures)[0] / size(textures)[1]; 4],
    }
}

/// Whether the picture changes with the clock.
pub fn moves(value: &HostValue) -> bool {
    matches!(value, HostValue::Time | HostValue::Date { .. })
}

/// In UTC: the year, the month from 0, the day from 1, and the seconds since midnight.
fn date(since_1970: f64) -> [f64; 4] {
    let mut days = (since_1970 / SECONDS_IN_A_DAY).clamp(0.0, 1e6) as u32;
    let (mut year, mut month) = (1970_u32, 0);
    loop {
        let is_leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if days < length {
            return [
                year.into(),
                month as f64,
                (days + 1).into(),
                since_1970.rem_euclid(SECONDS_IN_A_DAY),
            ];
        }
        (days, year, month) = (days - length, year + u32::from(month == 11), (month + 1) % 12);
    }
}

#[test]
fn dates_count_leap_days() {
    assert_eq!(date(0.0), [1970.0, 0.0, 1.0, 0.0]);
    assert_eq!(date(951_782_400.5), [2000.0, 1.0, 29.0, 0.5]);
    assert_eq!(date(1_735_689_599.0), [2024.0, 11.0, 31.0, 86_399.0]);
}
