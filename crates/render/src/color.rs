//! Mixes, compares and spells colours.

use std::fmt::{self, Display, Formatter};

use tierline_graph::Color;

pub(crate) const CLEAR: Color = Color::new(0, 0, 0, 0);

pub(crate) const fn rgb(hex: u32) -> Color {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color::new(red, green, blue, u8::MAX)
}

pub(crate) fn opacity(color: Color) -> f64 {
    f64::from(color.channels()[3]) / 255.0
}

/// The opaque colour that shows when `share` of `top` is laid over `base`.
pub(crate) fn mix(base: Color, top: Color, share: f64) -> Color {
    let share = share * opacity(top);
    let [red, green, blue] = [0, 1, 2].map(|channel| {
        (f64::from(base.channels()[channel]) * (1.0 - share) + f64::from(top.channels()[channel]) * share).round() as u8
    });
    Color::new(red, green, blue, u8::MAX)
}

/// The ratio of two luminances, from 1 to 21, much as in WCAG. A gamma of 2 keeps it the same on every platform.
pub(crate) fn contrast(first: Color, second: Color) -> f64 {
    let [first, second] = [first, second].map(|color| {
        let [red, green, blue, _] = color.channels().map(|channel| f64::from(channel) / 255.0);
        0.2126 * red * red + 0.7152 * green * green + 0.0722 * blue * blue + 0.05
    });
    first.max(second) / first.min(second)
}

/// A colour as CSS spells it.
pub(crate) struct Hex(pub(crate) Color);

impl Display for Hex {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self.0.channels() {
            [_, _, _, 0] => out.write_str("none"),
            [red, green, blue, u8::MAX] => write!(out, "#{red:02x}{green:02x}{blue:02x}"),
            [red, green, blue, alpha] => write!(out, "#{red:02x}{green:02x}{blue:02x}{alpha:02x}"),
        }
    }
}
