//! Pictures in memory, and their mipmaps.

use std::sync::LazyLock;

/// Rows of RGBA from the top, with straight alpha. Never empty.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pixels {
    pub width: usize,
    pub height: usize,
    pub rgba: Vec<[u8; 4]>,
}

/// The light of each sRGB byte.
static LINEAR: LazyLock<[f32; 256]> = LazyLock::new(|| {
    std::array::from_fn(|byte| match byte as f32 / 255.0 {
        low if low <= 0.04045 => low / 12.92,
        high => ((high + 0.055) / 1.055).powf(2.4),
    })
});

fn encode(linear: f32) -> u8 {
    let value =
        if linear <= 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 };
    (value * 255.0 + 0.5) as u8
}

impl Pixels {
    pub fn from_fn(width: usize, height: usize, at: impl Fn(usize, usize) -> [u8; 4]) -> Self {
        let mut rgba = Vec::with_capacity(width * height);
        for y in 0..height {
            rgba.extend((0..width).map(|x| at(x, y)));
        }
        Self { width, height, rgba }
    }

    /// Grey checks, eight a side.
    pub fn placeholder() -> Self {
        Self::from_fn(128, 128, |x, y| {
            let grey = if (x / 16 + y / 16) % 2 == 0 { 0x66 } else { 0x99 };
            [grey, grey, grey, 255]
        })
    }

    /// The next mipmap, unless this is the last.
    ///
    /// Colours are averaged as light, and by their alpha so that what cannot be seen does not bleed.
    /// Raw values are averaged as they are.
    pub fn halved(&self, srgb: bool) -> Option<Self> {
        if self.rgba.len() == 1 {
            return None;
        }
        let (width, height) = ((self.width / 2).max(1), (self.height / 2).max(1));
        let linear = &*LINEAR;
        Some(Self::from_fn(width, height, |x, y| {
            // The last texel of an odd side takes in three.
            let right = if x + 1 == width { self.width } else { 2 * x + 2 };
            let bottom = if y + 1 == height { self.height } else { 2 * y + 2 };
            let (mut sums, mut weights, mut alphas) = ([0.0_f32; 3], 0.0, 0);
            for row in 2 * y..bottom {
                for texel in &self.rgba[row * self.width..][2 * x..right] {
                    // Wholly clear areas keep their colour.
                    let weight = if srgb { f32::from(texel[3]) + 1e-4 } else { 1.0 };
                    let value = |byte: u8| if srgb { linear[byte as usize] } else { byte as f32 };
                    sums[0] += weight * value(texel[0]);
                    sums[1] += weight * value(texel[1]);
                    sums[2] += weight * value(texel[2]);
                    weights += weight;
                    alphas += texel[3] as usize;
                }
            }
            let count = (right - 2 * x) * (bottom - 2 * y);
            let byte = |sum| if srgb { encode(sum / weights) } else { (sum / weights + 0.5) as u8 };
            [byte(sums[0]), byte(sums[1]), byte(sums[2]), ((alphas + count / 2) / count) as u8]
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn average(rgba: &[[u8; 4]], srgb: bool) -> Vec<[u8; 4]> {
        Pixels { width: rgba.len(), height: 1, rgba: rgba.to_vec() }.halved(srgb).unwrap().rgba
    }

    #[test]
    fn mipmaps_average_light_and_miss_no_texel() {
        let (black, white) = ([0, 0, 0, 255], [255; 4]);
        assert_eq!(average(&[black, white], true), [[188, 188, 188, 255]]);
        assert_eq!(average(&[black, white], false), [[128, 128, 128, 255]]);
        assert_eq!(average(&[black, black, white], false), [[85, 85, 85, 255]]);
        assert_eq!(average(&[[255, 0, 0, 255], [0, 255, 0, 0]], true), [[255, 0, 0, 128]]);
        for byte in 0..=255 {
            assert_eq!(average(&[[byte; 4]; 2], true), [[byte; 4]]);
        }
    }
}
