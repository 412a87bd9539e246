//! The colours, line styles, fonts and links of an element.

use tierline_graph::{Color, Dashes, FontFamily, NodeId, Style};

use super::Builder;
use super::values::{Element, number};
use crate::blanks::is_blank;
use crate::dot::escapes::{self, Names};
use crate::dot::fonts;

const FONT_SIZE: f64 = 14.0;

/// What `style=filled` fills with when no colour is stated.
const LIGHT_GREY: Color = Color::new(211, 211, 211, 255);

/// The mean of its channels from which a colour is light.
const LIGHT: u32 = 160;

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
                "striped" | "wedged" => {
                    let stripes =
                        self.colors(element, if element.value("fillcolor").is_some() { "fillcolor" } else { "color" });
                    style.set_fill(stripes.first().map_or(LIGHT_GREY, |stripe| stripe.0)).set_stripes(stripes);
                }
                "filled" | "radial" if words.contains("striped") || words.contains("wedged") => {}
                "filled" | "radial" => {
                    let stated = self.filling(element, "fillcolor").or_else(|| self.filling(element, "color"));
                    let (fill, gradient) = stated.unwrap_or((LIGHT_GREY, None));
                    style.set_fill(fill).set_gradient(gradient);
                }
                // They depend on the node's outline and size.
                "diagonals" if element.kind == "node" => {}
                _ => match word.strip_prefix("setlinewidth(").and_then(|rest| number(rest.trim_end_matches(')'))) {
                    Some(width) => _ = style.set_stroke_width(width.max(0.0)),
                    None => self.complain(element, "style", word, "is not supported, and is ignored"),
                },
            }
        }
        let is_mixed = style.gradient().is_some() || !style.stripes().is_empty();
        let is_list = element.kind == "edge" || (is_mixed && element.value("fillcolor").is_none());
        style.set_stroke(if is_list { self.first_color(element, "color") } else { self.color(element, "color") });
        if let Some(width) = self.at_least(element, "penwidth", 0.0) {
            style.set_stroke_width(width);
        }
        self.link(element, "", names, &mut style);
        style.set_id(element.text("id").map(|id| escapes::resolve(id, names).0));
        style.set_class(element.text("class").map(String::from));
        style
    }

    /// Applies those of the attributes for link, target and tooltip that are stated with this `prefix`.
    pub(super) fn link(&mut self, element: Element<'_>, prefix: &str, names: &Names<'_>, style: &mut Style) {
        let stated = |name: &str| {
            let mut attributes = element.attributes.iter();
            let (key, _) = attributes.find(|(key, _)| key.strip_prefix(prefix) == Some(name))?;
            element.text(key).map(|text| escapes::resolve(text, names).0)
        };
        if let Some(link) = stated("href").or_else(|| stated("url")) {
            style.set_link(link.clone());
            if style.safe_link().is_none() && !link.trim().is_empty() {
                self.complain(
                    element,
                    "URL",
                    &link,
                    "is left out of pictures: a link is relative, or to the web or mail",
                );
            }
        }
        if let Some(target) = stated("target") {
            style.set_link_target(target);
        }
        if let Some(tooltip) = stated("tooltip") {
            style.set_tooltip(tooltip);
        }
    }

    /// What `\L` stands for, if any attribute could use it.
    pub(super) fn label_text(&self, element: Element<'_>, names: &Names<'_>) -> Option<String> {
        element.attributes.iter().find(|(_, value)| value.text.contains("\\L"))?;
        let label = element.attributes.get("label").filter(|label| !label.html);
        Some(label.map_or_else(|| names.node.into(), |label| escapes::resolve(&label.text, names).0))
    }

    /// Keeps a theme from filling an unfilled node or cluster, if that would change what the file shows.
    pub(super) fn keep_unfilled(&self, node: NodeId, look: &mut Style, font: &Style) {
        let is_clear = |color: &Color| color.channels()[3] == 0;
        let brightness =
            |color: &Color| color.channels()[..3].iter().map(|&channel| u32::from(channel)).sum::<u32>() / 3;
        let mut around = std::iter::successors(self.graph[node].parent(), |&group| self.graph[group].parent());
        let backdrop = around.find_map(|group| self.graph[group].style().fill().filter(|fill| !is_clear(fill)));
        let has_no_line = look.stroke().as_ref().is_some_and(is_clear) || *look.stroke_width() == Some(0.0);
        let is_on_dark = backdrop.is_some_and(|fill| brightness(&fill) < LIGHT)
            || font.text_color().is_some_and(|text| brightness(&text) >= LIGHT);
        if look.fill().is_none() && (has_no_line || is_on_dark) {
            look.set_fill(Color::new(0, 0, 0, 0));
        }
    }

    /// The style of the labels of an element that has `look`.
    pub(super) fn font(&mut self, element: Element<'_>, look: &Style) -> Style {
        let mut font = Style::default();
        font.set_font_size(FONT_SIZE).set_hidden(*look.hidden());
        if self.request.is_some() {
            font.set_font_family(FontFamily::Serif);
        }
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
        if let Some(face) = element.text(name).filter(|face| !fonts::apply_font_name(face, font)) {
            self.complain(element, name, face, "is drawn in a sans-serif typeface that is built in");
        }
    }
}
