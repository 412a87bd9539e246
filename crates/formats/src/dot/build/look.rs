//! The colours, line styles, fonts and links of an element.

use tierline_graph::{Color, Dashes, Style};

use super::Builder;
use super::values::{Element, number};
use crate::blanks::is_blank;
use crate::dot::escapes::{self, Names};
use crate::dot::fonts;

const FONT_SIZE: f64 = 14.0;

/// What `style=filled` fills with when no colour is stated.
const LIGHT_GREY: Color = Color::new(211, 211, 211, 255);

impl Builder<'_> {
    /// The style of an outline or a line.
    pub(super) fn look(&mut self, element: Element<'_>, names: &Names<'_>) -> Style {
        let mut style = Style::default();
        let words = element.text("style").unwrap_or_default().to_ascii_lowercase();
        for word in words.split(|next| next == ',' || is_blank(next)).filter(|word| !word.is_empty()) {
            match word {
                "solid" => _ = style.set_dashes(Dashes::Solid),
                "dashed" => _ = style.set_dashes(Dashes::Dashed),
                "dotted" => _ = style.set_dashes(Dashes::Dotted),
                "bold" => _ = style.set_stroke_width(2.0),
                "rounded" => _ = style.set_rounded(true),
                "invis" | "invisible" => _ = style.set_hidden(true),
                "filled" | "radial" | "striped" | "wedged" => {
                    let stated = self.filling(element, "fillcolor").or_else(|| self.filling(element, "color"));
                    let (fill, gradient) = stated.unwrap_or((LIGHT_GREY, None));
                    style.set_fill(fill).set_gradient(gradient);
                    if matches!(word, "striped" | "wedged") {
                        style.set_gradient(None);
                        self.complain(element, "style", word, "is drawn as a plain fill");
                    }
                }
                // They depend on the node's outline and size.
                "diagonals" if element.kind == "node" => {}
                _ => match word.strip_prefix("setlinewidth(").and_then(|rest| number(rest.trim_end_matches(')'))) {
                    Some(width) => _ = style.set_stroke_width(width.max(0.0)),
                    None => self.complain(element, "style", word, "is not supported, and is ignored"),
                },
            }
        }
        let is_blended = style.gradient().is_some() && element.value("fillcolor").is_none();
        style.set_stroke(if is_blended { self.first_color(element, "color") } else { self.color(element, "color") });
        if let Some(width) = self.at_least(element, "penwidth", 0.0) {
            style.set_stroke_width(width);
        }
        let plain = |text: &str| escapes::resolve(text, names).0;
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
        if let Some(face) = element.text(name) {
            fonts::apply_font_name(face, font);
            if fonts::is_own(face) {
                return;
            }
            self.warnings.once(name, || {
                format!(
                    "attribute {name} of {} chooses only bold and italic: all text has one typeface",
                    element.describe()
                )
            });
        }
    }
}
