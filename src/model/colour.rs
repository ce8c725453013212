//! Colours as CSS writes them, and how well they can be read.

use std::fmt;

/// Each step of darkening keeps this share of the light.
const DARKENING: f64 = 0.95;

/// A colour in sRGB. It displays as `#rrggbb`.
#[derive(Clone, Copy)]
pub(crate) struct Colour([u8; 3]);

impl Colour {
    pub(crate) const fn new(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }

    /// Reads six hexadecimal digits, with or without a `#`.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        if digits.len() != 6 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return None;
        }

        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        Some(Self::new(red, green, blue))
    }

    /// The same hue, dark enough to have this contrast with white. The most there can be is 21.
    pub(crate) fn darkened_to(mut self, contrast: f64) -> Self {
        while self.contrast_with_white() < contrast && self.0 != [0; 3] {
            self.0 = self.0.map(|part| (f64::from(part) * DARKENING) as u8);
        }
        self
    }

    /// The contrast ratio of WCAG 2.
    fn contrast_with_white(self) -> f64 {
        let [red, green, blue] = self.0.map(|part| {
            let share = f64::from(part) / 255.0;
            if share <= 0.04045 {
                share / 12.92
            } else {
                ((share + 0.055) / 1.055).powf(2.4)
            }
        });

        let luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
        1.05 / (luminance + 0.05)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}
