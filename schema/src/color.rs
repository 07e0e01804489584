//! Colour spaces and colour strings.

/// The encoding in which the shader receives a colour. Alpha is never converted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ColorSpace {
    /// Proportional to light.
    Linear,
    /// As in a colour string.
    Srgb,
}

impl ColorSpace {
    /// The name in `@color` and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Linear => "linear",
            Self::Srgb => "srgb",
        }
    }

    /// Converts an sRGB channel to this space.
    pub fn decode(self, srgb: f64) -> f64 {
        match self {
            Self::Srgb => srgb,
            Self::Linear if srgb <= 0.04045 => srgb / 12.92,
            Self::Linear => ((srgb + 0.055) / 1.055).powf(2.4),
        }
    }

    /// Converts a channel of this space to sRGB.
    pub fn encode(self, channel: f64) -> f64 {
        match self {
            Self::Srgb => channel,
            Self::Linear if channel <= 0.003_130_8 => channel * 12.92,
            Self::Linear => 1.055 * channel.powf(1.0 / 2.4) - 0.055,
        }
    }

    /// The three or four channels, in this space, of `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`,
    /// `rgb()` or `hsl()`.
    pub fn parse(self, text: &str) -> Option<Vec<f64>> {
        let text = text.trim().to_ascii_lowercase();
        let mut channels = match text.strip_prefix('#') {
            Some(digits) => parse_hex(digits)?,
            None => parse_function(&text)?,
        };
        for channel in &mut channels[..3] {
            *channel = self.decode(*channel);
        }
        Some(channels)
    }
}

fn parse_hex(digits: &str) -> Option<Vec<f64>> {
    let digits: Vec<u32> = digits.chars().map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    let width = match digits.len() {
        3 | 4 => 1,
        6 | 8 => 2,
        _ => return None,
    };
    Some(
        digits
            .chunks(width)
            .map(|pair| f64::from(pair[0] * 16 + pair[width - 1]) / 255.0)
            .collect(),
    )
}

fn parse_function(text: &str) -> Option<Vec<f64>> {
    let (name, arguments) = text.strip_suffix(')')?.split_once('(')?;
    let arguments: Vec<&str> =
        arguments.split([',', ' ', '/']).filter(|word| !word.is_empty()).collect();
    let ([first, second, third], alpha @ ([] | [_])) = arguments.split_first_chunk()? else {
        return None;
    };
    let mut channels = match name.trim() {
        "rgb" | "rgba" => vec![share(first, 255.0)?, share(second, 255.0)?, share(third, 255.0)?],
        "hsl" | "hsla" => {
            let hue =
                first.trim_end_matches("deg").parse().ok().filter(|hue: &f64| hue.is_finite())?;
            hsl_to_srgb(hue, share(second, 100.0)?, share(third, 100.0)?).to_vec()
        }
        _ => return None,
    };
    if let [alpha] = alpha {
        channels.push(share(alpha, 1.0)?);
    }
    Some(channels)
}

/// A percentage, or a number out of `full`, as a share from 0 to 1.
fn share(word: &str, full: f64) -> Option<f64> {
    let (number, full) = word.strip_suffix('%').map_or((word, full), |percent| (percent, 100.0));
    Some(number.parse::<f64>().ok()? / full).filter(|share| (0.0..=1.0).contains(share))
}

/// Converts a hue in degrees, and saturation and lightness from 0 to 1.
fn hsl_to_srgb(hue: f64, saturation: f64, lightness: f64) -> [f64; 3] {
    let chroma = saturation * (1.0 - (2.0 * lightness - 1.0).abs());
    [0.0, 120.0, 240.0].map(|primary| {
        let distance = ((hue - primary + 180.0).rem_euclid(360.0) - 180.0).abs();
        lightness + chroma * ((2.0 - distance / 60.0).clamp(0.0, 1.0) - 0.5)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_notation_gives_the_same_colour() {
        for text in
            ["#0f0", "#00FF00", "rgb(0, 255, 0)", "rgb(0% 100% 0%)", "hsl(120deg, 100%, 50%)"]
        {
            assert_eq!(ColorSpace::Srgb.parse(text), Some(vec![0.0, 1.0, 0.0]), "{text}");
        }
        assert_eq!(
            ColorSpace::Srgb.parse("hsl(30 100% 50% / 0.25)"),
            Some(vec![1.0, 0.5, 0.0, 0.25])
        );
    }

    #[test]
    fn alpha_is_not_converted() {
        let channels = ColorSpace::Linear.parse("#80808080").unwrap();
        assert!((channels[0] - 0.21586).abs() < 1e-5);
        assert_eq!(channels[3], 128.0 / 255.0);
    }

    #[test]
    fn malformed_strings_are_refused() {
        for text in ["", "#12", "#ééé", "rgb(1, 2)", "rgb(300, 0, 0)", "hsl(nan, 0, 0)", "red"] {
            assert_eq!(ColorSpace::Srgb.parse(text), None, "{text}");
        }
    }
}
