//! The labels, sizes and looks in the GraphML of the desktop yEd, where one *realizer* holds them all.

use roxmltree::Node;
use tierline_graph::{Color, Dashes, Point, Style};

use super::xml::{self, children, is_named};
use super::{html, shapes};
use crate::ReadError;
use crate::assembly::{EdgeEntry, NodeEntry, Text};
use crate::color::css_color;
use crate::warnings::{Warnings, shorten};

/// The shapes of the configurations of a `<y:GenericNode>` that open with these words. Others end in their shape.
const FAMILIES: [(&str, &str); 5] = [
    ("BevelNode", "roundrectangle"),
    ("ShinyPlateNode", "roundrectangle"),
    ("com.yworks.bpmn.Activity", "roundrectangle"),
    ("com.yworks.bpmn.Event", "ellipse"),
    ("com.yworks.bpmn.Gateway", "diamond"),
];

/// The element within `data` that describes how its owner looks. Of a folder's open and closed looks, the active one.
pub(super) fn realizer<'a, 'b>(data: Node<'a, 'b>) -> Option<Node<'a, 'b>> {
    let is_part =
        |part| ["Geometry", "NodeLabel", "EdgeLabel", "LineStyle", "Arrows"].iter().any(|name| is_named(part, name));
    let first = data.descendants().skip(1).find(|element| element.children().any(is_part))?;
    let active = first
        .parent()
        .filter(|&list| is_named(list, "Realizers"))
        .and_then(|list| list.children().filter(Node::is_element).nth(list.attribute("active")?.trim().parse().ok()?));
    Some(active.unwrap_or(first))
}

pub(super) fn read_node(look: Node<'_, '_>, entry: &mut NodeEntry, warnings: &mut Warnings) -> Result<(), ReadError> {
    if let Some(geometry) = children(look, "Geometry").next() {
        read_box(geometry, ["x", "y", "width", "height"], entry)?;
    }
    if let Some(fill) = children(look, "Fill").find(|fill| fill.attribute("transparent") != Some("true")) {
        entry.style.set_fill(fill.attribute("color").and_then(css_color));
    }
    read_line(look, "BorderStyle", &mut entry.style)?;
    if let Some(name) = shape_name(look).filter(|_| !entry.is_group || is_named(look, "GroupNode")) {
        shapes::set_shape(entry, name, warnings);
    }
    if children(look, "State").any(|state| state.attribute("closed") == Some("true")) {
        warn_of_closed(entry, warnings);
    }
    entry.texts = texts(look, "NodeLabel")?;
    for compartments in children(look, "UML") {
        entry.texts.extend(compartments.children().map(|part| Text::plain(html::shown_text(xml::text(part)))));
    }
    Ok(())
}

/// Reads a top left corner and a size from the attributes with these `names`.
pub(super) fn read_box(element: Node<'_, '_>, names: [&str; 4], entry: &mut NodeEntry) -> Result<(), ReadError> {
    let [x, y, width, height] = names.map(|name| attribute(element, name));
    (entry.width, entry.height) = (width?, height?);
    let half = Point::new(entry.width.unwrap_or(0.0) / 2.0, entry.height.unwrap_or(0.0) / 2.0);
    entry.center = x?.zip(y?).map(|(x, y)| Point::new(x, y) + half);
    Ok(())
}

/// Leaving out what a closed folder holds would lose nodes and edges.
pub(super) fn warn_of_closed(entry: &NodeEntry, warnings: &mut Warnings) {
    if entry.is_group {
        warnings.once("folder", || format!("the closed folder \"{}\" is drawn with its content", shorten(&entry.id)));
    }
}

/// Black is what yEd writes when nobody chose, and the theme knows better.
pub(super) fn is_chosen(color: &Color) -> bool {
    *color != Color::new(0, 0, 0, 255)
}

fn shape_name<'a>(look: Node<'a, '_>) -> Option<&'a str> {
    if is_named(look, "ImageNode") || is_named(look, "SVGNode") {
        return Some("image");
    }
    let Some(configuration) = look.attribute("configuration") else {
        return children(look, "Shape").find_map(|shape| shape.attribute("type"));
    };
    let family = FAMILIES.iter().find(|(start, _)| configuration.starts_with(start));
    family.map(|&(_, shape)| shape).or(configuration.trim_end_matches(".withShadow").rsplit('.').next())
}

pub(super) fn read_edge(look: Node<'_, '_>, entry: &mut EdgeEntry, warnings: &mut Warnings) -> Result<(), ReadError> {
    read_line(look, "LineStyle", &mut entry.style)?;
    if let Some(arrows) = children(look, "Arrows").next() {
        let arrow = |end| shapes::arrow(arrows.attribute(end).unwrap_or("none"), warnings);
        entry.style.set_arrows(["source", "target"].map(arrow));
    }
    entry.texts = texts(look, "EdgeLabel")?;
    Ok(())
}

fn read_line(look: Node<'_, '_>, name: &'static str, style: &mut Style) -> Result<(), ReadError> {
    let Some(line) = children(look, name).next() else { return Ok(()) };
    let color = line.attribute("color").and_then(css_color).filter(is_chosen);
    style.set_stroke(color).set_stroke_width(attribute(line, "width")?);
    style.set_dashes(match line.attribute("type").unwrap_or_default().to_ascii_lowercase().as_str() {
        "dashed" | "dashed_dotted" => Dashes::Dashed,
        "dotted" => Dashes::Dotted,
        _ => Dashes::Solid,
    });
    Ok(())
}

fn texts(look: Node<'_, '_>, name: &'static str) -> Result<Vec<Text>, ReadError> {
    let read = |label: Node<'_, '_>| {
        let mut text = Text::plain(html::shown_text(xml::text(label)));
        let [color, background] =
            ["textColor", "backgroundColor"].map(|name| label.attribute(name).and_then(css_color));
        text.style.set_font_size(attribute(label, "fontSize")?).set_text_color(color.filter(is_chosen));
        text.style.set_fill(background.filter(|_| label.attribute("hasBackgroundColor") != Some("false")));
        let font = label.attribute("fontStyle").unwrap_or_default();
        text.style.set_bold(font.contains("bold")).set_italic(font.contains("italic"));
        Ok(text)
    };
    children(look, name).filter(|label| label.attribute("visible") != Some("false")).map(read).collect()
}

fn attribute(element: Node<'_, '_>, name: &str) -> Result<Option<f64>, ReadError> {
    xml::number(element, name, element.attribute(name))
}
