//! Parses the markup of a label into a tree. Unlike XML, it ignores case and lets `<br>` stay open.

use html_escape::decode_html_entities;
use tierline_graph::{Align, Style};

use crate::blanks::is_blank;
use crate::dot::cells::MAX_NESTING;
use crate::dot::colors::color;
use crate::dot::fonts;

/// The largest length or span that Graphviz takes.
const MAX_NUMBER: f64 = 65535.0;
/// The size of a subscript or a superscript, as a share of the text around it.
const SCRIPT_SIZE: f64 = 0.7;
/// The elements that have no content.
const EMPTY: [&str; 4] = ["br", "hr", "vr", "img"];

pub(super) enum Item {
    Text(String),
    Element(Element),
}

#[derive(Default)]
pub(super) struct Element {
    /// In lower case.
    pub(super) name: String,
    attributes: Vec<(String, String)>,
    pub(super) items: Vec<Item>,
}

/// Gives an element without a name that holds the whole label.
pub(super) fn parse(mut label: &str) -> Result<Element, String> {
    let (mut current, mut ancestors) = (Element::default(), Vec::new());
    while !label.is_empty() {
        if let Some(comment) = label.strip_prefix("<!--") {
            label = comment.split_once("-->").ok_or("a comment has no closing `-->`")?.1;
        } else if let Some(tag) = label.strip_prefix("</") {
            let (name, rest) = tag.split_once('>').ok_or("a tag has no closing `>`")?;
            let name = name.trim_matches(is_blank).to_ascii_lowercase();
            label = rest;
            if !EMPTY.contains(&name.as_str()) {
                let parent = ancestors.pop().filter(|_| name == current.name);
                let parent = parent.ok_or_else(|| format!("`</{name}>` does not close the innermost open element"))?;
                let closed = std::mem::replace(&mut current, parent);
                current.items.push(Item::Element(closed));
            }
        } else if let Some(tag) = label.strip_prefix('<') {
            let (element, rest) = start_tag(tag)?;
            label = rest.trim_start_matches('/').strip_prefix('>').ok_or("a tag has no closing `>`")?;
            if rest.starts_with('/') || EMPTY.contains(&element.name.as_str()) {
                current.items.push(Item::Element(element));
            } else if ancestors.len() < MAX_NESTING {
                ancestors.push(std::mem::replace(&mut current, element));
            } else {
                return Err(format!("its elements nest deeper than {MAX_NESTING}, which is the limit"));
            }
        } else {
            let (text, rest) = label.split_at(label.find('<').unwrap_or(label.len()));
            current.items.push(Item::Text(decode_html_entities(&text.replace(char::is_control, "")).into()));
            label = rest;
        }
    }
    if ancestors.is_empty() { Ok(current) } else { Err(format!("`<{}>` is never closed", current.name)) }
}

/// Reads a name and attributes, and gives the text after them.
fn start_tag(tag: &str) -> Result<(Element, &str), String> {
    fn word(text: &str) -> (&str, &str) {
        let end = text.find(|next: char| is_blank(next) || "=/>".contains(next));
        let (word, rest) = text.split_at(end.unwrap_or(text.len()));
        (word, rest.trim_start_matches(is_blank))
    }
    let (name, mut rest) = word(tag);
    let mut element = Element { name: name.to_ascii_lowercase(), ..Element::default() };
    while !rest.is_empty() && !rest.starts_with(['/', '>']) {
        let (key, after) = word(rest);
        let problem = || format!("the attribute `{key}` of `<{name}>` has no value");
        let after = after.strip_prefix('=').ok_or_else(problem)?.trim_start_matches(is_blank);
        let (value, after) = match after.chars().next() {
            Some(quote @ ('"' | '\'')) => after[1..].split_once(quote).ok_or_else(problem)?,
            _ => word(after),
        };
        element.attributes.push((key.to_ascii_lowercase(), decode_html_entities(value).into()));
        rest = after.trim_start_matches(is_blank);
    }
    Ok((element, rest))
}

impl Element {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub(super) fn number(&self, name: &str) -> Option<f64> {
        self.get(name)?.trim().parse().ok().filter(|number| (0.0..=MAX_NUMBER).contains(number))
    }

    pub(super) fn align(&self, name: &str) -> Option<Align> {
        match self.get(name)?.to_ascii_lowercase().as_str() {
            "left" | "top" => Some(Align::Start),
            "center" | "middle" => Some(Align::Center),
            "right" | "bottom" => Some(Align::End),
            _ => None,
        }
    }

    pub(super) fn children(&self) -> impl Iterator<Item = &Self> {
        self.items.iter().filter_map(|item| if let Item::Element(element) = item { Some(element) } else { None })
    }

    pub(super) fn has_table(&self) -> bool {
        self.children().any(|child| child.name == "table" || child.has_table())
    }

    /// The style of the text inside this element, when that around it is `outer`.
    pub(super) fn restyle(&self, outer: &Style) -> Style {
        let mut style = outer.clone();
        if let Some(face) = self.get("face") {
            fonts::apply_font_name(face, &mut style);
        }
        let (bold, italic) = (*style.bold() || self.name == "b", *style.italic() || self.name == "i");
        style.set_bold(bold || *outer.bold()).set_italic(italic || *outer.italic());
        match self.name.as_str() {
            "font" => {
                style.set_font_size(self.number("point-size").filter(|&size| size > 0.0).or(*outer.font_size()));
                style.set_text_color(self.get("color").and_then(|name| color(name, None)).or(*outer.text_color()))
            }
            "sub" | "sup" => style.set_font_size(outer.font_size().map(|size| SCRIPT_SIZE * size)),
            "u" => style.set_underline(true),
            "s" => style.set_strike(true),
            "o" => style.set_overline(true),
            _ => &mut style,
        };
        self.relink(&mut style);
        style
    }

    /// Gives `style` the link and the tooltip that this element states.
    pub(super) fn relink(&self, style: &mut Style) {
        let stated = |name: &str| self.get(name).filter(|text| !text.is_empty()).map(String::from);
        if let Some(link) = stated("href") {
            style.set_link(link).set_link_target(stated("target"));
        }
        if let Some(tooltip) = stated("tooltip").or_else(|| stated("title")) {
            style.set_tooltip(tooltip);
        }
    }
}
