//! Reads colours as Graphviz writes them: <https://graphviz.org/docs/attr-types/color/>.

use tierline_graph::{Color, Gradient};

use crate::blanks::is_blank;
use crate::color::css_color;

/// Where X11's names differ from SVG's or go beyond them.
const X11: [(&str, u32); 9] = [
    ("gray", 0xC0C0C0),
    ("green", 0x00FF00),
    ("grey", 0xC0C0C0),
    ("lightgoldenrod", 0xEEDD82),
    ("lightslateblue", 0x8470FF),
    ("maroon", 0xB03060),
    ("navyblue", 0x000080),
    ("purple", 0xA020F0),
    ("violetred", 0xD02090),
];

/// The brightness of X11's shades 1 to 4, such as `red3`. The products are within 1 of X11's channels.
const SHADES: [f64; 4] = [1.0, 0.932, 0.804, 0.548];

/// Shade 1 of each X11 colour that has shades.
#[rustfmt::skip]
const BRIGHTEST: &[(&str, u32)] = &[
    ("antiquewhite", 0xFFEFDB), ("aquamarine", 0x7FFFD4), ("azure", 0xF0FFFF), ("bisque", 0xFFE4C4),
    ("blue", 0x0000FF), ("brown", 0xFF4040), ("burlywood", 0xFFD39B), ("cadetblue", 0x98F5FF),
    ("chartreuse", 0x7FFF00), ("chocolate", 0xFF7F24), ("coral", 0xFF7256), ("cornsilk", 0xFFF8DC),
    ("cyan", 0x00FFFF), ("darkgoldenrod", 0xFFB90F), ("darkolivegreen", 0xCAFF70), ("darkorange", 0xFF7F00),
    ("darkorchid", 0xBF3EFF), ("darkseagreen", 0xC1FFC1), ("darkslategray", 0x97FFFF), ("deeppink", 0xFF1493),
    ("deepskyblue", 0x00BFFF), ("dodgerblue", 0x1E90FF), ("firebrick", 0xFF3030), ("gold", 0xFFD700),
    ("goldenrod", 0xFFC125), ("green", 0x00FF00), ("honeydew", 0xF0FFF0), ("hotpink", 0xFF6EB4),
    ("indianred", 0xFF6A6A), ("ivory", 0xFFFFF0), ("khaki", 0xFFF68F), ("lavenderblush", 0xFFF0F5),
    ("lemonchiffon", 0xFFFACD), ("lightblue", 0xBFEFFF), ("lightcyan", 0xE0FFFF), ("lightgoldenrod", 0xFFEC8B),
    ("lightpink", 0xFFAEB9), ("lightsalmon", 0xFFA07A), ("lightskyblue", 0xB0E2FF), ("lightsteelblue", 0xCAE1FF),
    ("lightyellow", 0xFFFFE0), ("magenta", 0xFF00FF), ("maroon", 0xFF34B3), ("mediumorchid", 0xE066FF),
    ("mediumpurple", 0xAB82FF), ("mistyrose", 0xFFE4E1), ("navajowhite", 0xFFDEAD), ("olivedrab", 0xC0FF3E),
    ("orange", 0xFFA500), ("orangered", 0xFF4500), ("orchid", 0xFF83FA), ("palegreen", 0x9AFF9A),
    ("paleturquoise", 0xBBFFFF), ("palevioletred", 0xFF82AB), ("peachpuff", 0xFFDAB9), ("pink", 0xFFB5C5),
    ("plum", 0xFFBBFF), ("purple", 0x9B30FF), ("red", 0xFF0000), ("rosybrown", 0xFFC1C1),
    ("royalblue", 0x4876FF), ("salmon", 0xFF8C69), ("seagreen", 0x54FF9F), ("seashell", 0xFFF5EE),
    ("sienna", 0xFF8247), ("skyblue", 0x87CEFF), ("slateblue", 0x836FFF), ("slategray", 0xC6E2FF),
    ("snow", 0xFFFAFA), ("springgreen", 0x00FF7F), ("steelblue", 0x63B8FF), ("tan", 0xFFA54F),
    ("thistle", 0xFFE1FF), ("tomato", 0xFF6347), ("turquoise", 0x00F5FF), ("violetred", 0xFF3E96),
    ("wheat", 0xFFE7BA), ("yellow", 0xFFFF00),
];

/// The colour that `text` names, or the first of a list. `scheme` is the element's `colorscheme`.
pub(crate) fn color(text: &str, scheme: Option<&str>) -> Option<Color> {
    let first = text.split(':').find(|part| !part.trim().is_empty())?;
    let text = first.split(';').next()?.trim().to_ascii_lowercase();
    let scheme = scheme.unwrap_or_default().trim().to_ascii_lowercase();
    if text.starts_with('#') {
        return css_color(&text.replace(' ', ""));
    }
    let (scheme, name) = match text.strip_prefix('/').map(|path| path.split_once('/').unwrap_or(("x11", path))) {
        Some(("", name)) => (scheme.as_str(), name),
        Some(qualified) => qualified,
        None => (scheme.as_str(), text.as_str()),
    };
    if name.starts_with(|first: char| first == '.' || first.is_ascii_digit()) {
        return hsv(name).or_else(|| brewer(scheme, name.parse().ok()?));
    }
    let name = name.replace(' ', "");
    match name.as_str() {
        "none" | "invis" | "transparent" => Some(Color::new(255, 255, 255, 0)),
        _ if scheme == "svg" => css_color(&name).or_else(|| x11(&name)),
        _ => x11(&name).or_else(|| css_color(name.strip_prefix("web").unwrap_or(&name))),
    }
}

/// The gradient of a list of two colours, which is radial without an `angle`. A weight, as in `red;0.3:blue`, splits
/// it.
pub(crate) fn gradient(list: &str, scheme: Option<&str>, angle: Option<f64>) -> Option<Gradient> {
    let (first, second) = list.split_once(':').filter(|(_, rest)| !rest.contains(':'))?;
    let end = color(first, scheme).and(color(second, scheme))?;
    let gradient = angle.map_or(Gradient::radial(end), |angle| Gradient::linear(end, angle));
    let split = weight(first).or(weight(second).map(|share| 1.0 - share));
    Some(split.map_or(gradient, |share| gradient.split_at(share)))
}

/// The colours of a list, each with its share of 1. Those that state none share what is left.
pub(crate) fn weighted(list: &str, scheme: Option<&str>) -> Option<Vec<(Color, f64)>> {
    let parts = list.split(':').filter(|part| !part.trim().is_empty());
    let parts: Vec<(Color, Option<f64>)> =
        parts.map(|part| Some((color(part, scheme)?, weight(part)))).collect::<Option<_>>()?;
    let left = (1.0 - parts.iter().filter_map(|part| part.1).sum::<f64>()).max(0.0);
    let open = parts.iter().filter(|part| part.1.is_none()).count();
    let mut shares: Vec<_> =
        parts.into_iter().map(|(color, share)| (color, share.unwrap_or(left / open as f64))).collect();
    shares.last_mut()?.1 += if open == 0 { left } else { 0.0 };
    Some(shares)
}

/// The share that an entry of a list states, as in `red;0.3`.
fn weight(entry: &str) -> Option<f64> {
    entry.split_once(';')?.1.trim().parse().ok().filter(|share| (0.0..=1.0).contains(share))
}

fn x11(name: &str) -> Option<Color> {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
    let find = |table: &[(&str, u32)]| table.iter().find(|entry| entry.0 == stem).map(|entry| entry.1);
    let (rgb, brightness) = match (stem, name[stem.len()..].parse::<u8>()) {
        _ if stem == name => (find(&X11)?, 1.0),
        ("gray" | "grey", Ok(percent @ 0..=100)) => (0xFFFFFF, f64::from(percent) / 100.0),
        (_, Ok(shade @ 1..=4)) => (find(BRIGHTEST)?, SHADES[usize::from(shade) - 1]),
        _ => return None,
    };
    let [_, red, green, blue] = rgb.to_be_bytes().map(|channel| (f64::from(channel) * brightness).round() as u8);
    Some(Color::new(red, green, blue, 255))
}

fn hsv(text: &str) -> Option<Color> {
    let parts = text.split(|next| next == ',' || is_blank(next)).filter(|part| !part.is_empty());
    let numbers: Vec<f64> = parts.map(|part| Some(part.parse::<f64>().ok()?.clamp(0.0, 1.0))).collect::<Option<_>>()?;
    let ([hue, saturation, value], alpha) = match numbers[..] {
        [hue, saturation, value] => ([hue, saturation, value], 1.0),
        [hue, saturation, value, alpha] => ([hue, saturation, value], alpha),
        _ => return None,
    };
    let channel = |offset: f64| {
        let sector = (offset + 6.0 * hue) % 6.0;
        (255.0 * value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))).round() as u8
    };
    Some(Color::new(channel(5.0), channel(3.0), channel(1.0), (255.0 * alpha).round() as u8))
}

/// A colour, counted from 1, of a ColorBrewer scheme such as `blues9` or `set312`.
fn brewer(scheme: &str, number: usize) -> Option<Color> {
    const PALETTES: &str = "Accent Blues BrBG BuGn BuPu Dark2 GnBu Greens Greys OrRd Oranges PRGn Paired Pastel1 \
        Pastel2 PiYG PuBu PuBuGn PuOr PuRd Purples RdBu RdGy RdPu RdYlBu RdYlGn Reds Set1 Set2 Set3 Spectral YlGn \
        YlGnBu YlOrBr YlOrRd";
    let ramp = PALETTES.split(' ').find_map(|palette| {
        let (_, size) =
            scheme.split_at_checked(palette.len()).filter(|(name, _)| name.eq_ignore_ascii_case(palette))?;
        colorbrewer::get_color_ramp(palette.parse().ok()?, size.parse().ok()?)
    })?;
    ramp.get(number.checked_sub(1)?).map(|color| Color::new(color.r, color.g, color.b, 255))
}
