//! The colours, line styles, fonts and links of an element.

use tierline_graph::{Color, Dashes, Style};

use super::Builder;
use super::text::{self, Names};
use super::values::{Element, number};

const FONT_SIZE: f64 = 14.0;

/// What `style=filled` fills with when no colour is stated.
const LIGHT_GREY: Color = Color::new(211, 211, 211, 255);

impl Builder<'_> {
    /// The style of an outline or a line.
    pub(super) fn look(&mut self, element: Element<'_>, names: &Names<'_>) -> Style {
        let mut style = Style::default();
        let color = self.color(element, "color");
        style.set_stroke(color);
        let words = element.text("style").unwrap_or_default().to_ascii_lowercase();
        for word in words.split([',', ' ']).filter(|word| !word.is_empty()) {
            match word {
                "solid" => _ = style.set_dashes(Dashes::Solid),
                "dashed" => _ = style.set_dashes(Dashes::Dashed),
                "dotted" => _ = style.set_dashes(Dashes::Dotted),
                "bold" => _ = style.set_stroke_width(2.0),
                "rounded" => _ = style.set_rounded(true),
                "invis" | "invisible" => _ = style.set_hidden(true),
                "filled" | "radial" | "striped" | "wedged" => {
                    style.set_fill(self.color(element, "fillcolor").or(color).unwrap_or(LIGHT_GREY));
                    if word != "filled" {
                        self.complain(element, "style", word, "is drawn as a plain fill");
                    }
                }
                _ => match word.strip_prefix("setlinewidth(").and_then(|rest| number(rest.trim_end_matches(')'))) {
                    Some(width) => _ = style.set_stroke_width(width.max(0.0)),
                    None => self.complain(element, "style", word, "is not supported, and is ignored"),
                },
            }
        }
        if let Some(width) = self.at_least(element, "penwidth", 0.0) {
            style.set_stroke_width(width);
        }
        let plain = |text: &str| text::resolve(text, names).0;
        style.set_link(element.text("href").or(element.text("url")).map(plain));
        style.set_tooltip(element.text("tooltip").map(plain));
        style.set_class(element.text("class").map(String::from));
        style
    }

    /// The style of the labels of an element that has `look`.
    pub(super) fn font(&mut self, element: Element<'_>, look: &Style) -> Style {
        let mut font = Style::default();
        font.set_font_size(FONT_SIZE).set_hidden(*look.hidden());
        self.change_font(element, ["fontsize", "fontcolor", "fontname"], &mut font);
        font
    }

    /// Applies those of the attributes for size, colour and name that are stated.
    pub(super) fn change_font(&mut self, element: Element<'_>, [size, color, name]: [&str; 3], font: &mut Style) {
        if let Some(size) = self.at_least(element, size, 1.0) {
            font.set_font_size(size);
        }
        if let Some(color) = self.color(element, color) {
            font.set_text_color(color);
        }
        if let Some(face) = element.text(name).map(str::to_ascii_lowercase) {
            font.set_bold(face.contains("bold") || face.contains("demi"));
            font.set_italic(face.contains("italic") || face.contains("oblique"));
            self.warnings.once(name, || {
                format!(
                    "attribute {name} of {} chooses only bold and italic: all text has one typeface",
                    element.describe()
                )
            });
        }
    }
}
