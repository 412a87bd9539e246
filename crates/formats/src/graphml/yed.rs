//! The labels, sizes and looks that yEd keeps in a GraphML file.

use roxmltree::Node;
use tierline_graph::{Arrow, Dashes, Point, Shape, Style};

use super::xml::{self, children, is_named};
use crate::ReadError;
use crate::assembly::{EdgeEntry, NodeEntry, Text};
use crate::color::css_color;
use crate::warnings::{Warnings, shorten};

/// The element within `data` that describes how its owner looks. Of a group's open and closed looks, the open one.
pub(super) fn realizer<'a, 'b>(data: Node<'a, 'b>) -> Option<Node<'a, 'b>> {
    let is_part =
        |part| ["Geometry", "NodeLabel", "EdgeLabel", "LineStyle", "Arrows"].iter().any(|name| is_named(part, name));
    data.descendants().skip(1).find(|element| element.children().any(is_part))
}

pub(super) fn read_node(look: Node<'_, '_>, entry: &mut NodeEntry, warnings: &mut Warnings) -> Result<(), ReadError> {
    if let Some(geometry) = children(look, "Geometry").next() {
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| attribute(geometry, name));
        (entry.width, entry.height) = (width?, height?);
        let half = Point::new(entry.width.unwrap_or(0.0) / 2.0, entry.height.unwrap_or(0.0) / 2.0);
        entry.center = x?.zip(y?).map(|(x, y)| Point::new(x, y) + half);
    }
    if let Some(fill) = children(look, "Fill").find(|fill| fill.attribute("transparent") != Some("true")) {
        entry.style.set_fill(fill.attribute("color").and_then(css_color));
    }
    read_line(look, "BorderStyle", &mut entry.style)?;
    if let Some(name) = children(look, "Shape").find_map(|shape| shape.attribute("type")) {
        let name = name.to_ascii_lowercase();
        match shape(&name) {
            Some(shape) => _ = entry.style.set_shape(shape).set_rounded(name == "roundrectangle"),
            None => warnings.once("shape", || format!("the shape \"{}\" is drawn as a rectangle", shorten(&name))),
        }
    }
    entry.texts = texts(look, "NodeLabel")?;
    for compartments in children(look, "UML") {
        entry.texts.extend(compartments.children().map(|part| Text::plain(xml::text(part))));
    }
    Ok(())
}

pub(super) fn read_edge(look: Node<'_, '_>, entry: &mut EdgeEntry, warnings: &mut Warnings) -> Result<(), ReadError> {
    read_line(look, "LineStyle", &mut entry.style)?;
    if let Some(arrows) = children(look, "Arrows").next() {
        entry.style.set_arrows(["source", "target"].map(|end| {
            let name = arrows.attribute(end).unwrap_or("none");
            arrow(&name.to_ascii_lowercase()).unwrap_or_else(|| {
                warnings.once("arrow", || format!("the arrowhead \"{}\" is drawn as a triangle", shorten(name)));
                Arrow::Triangle
            })
        }));
    }
    entry.texts = texts(look, "EdgeLabel")?;
    Ok(())
}

fn read_line(look: Node<'_, '_>, name: &'static str, style: &mut Style) -> Result<(), ReadError> {
    let Some(line) = children(look, name).next() else { return Ok(()) };
    // Black is what yEd writes when nobody chose, and the theme knows better.
    let color = line.attribute("color").filter(|&color| color != "#000000");
    style.set_stroke(color.and_then(css_color)).set_stroke_width(attribute(line, "width")?);
    style.set_dashes(match line.attribute("type").unwrap_or_default().to_ascii_lowercase().as_str() {
        "dashed" | "dashed_dotted" => Dashes::Dashed,
        "dotted" => Dashes::Dotted,
        _ => Dashes::Solid,
    });
    Ok(())
}

fn texts(look: Node<'_, '_>, name: &'static str) -> Result<Vec<Text>, ReadError> {
    let read = |label: Node<'_, '_>| {
        let (mut text, font) = (Text::plain(xml::text(label)), label.attribute("fontStyle").unwrap_or_default());
        let color = label.attribute("textColor").filter(|&color| color != "#000000");
        text.style.set_font_size(attribute(label, "fontSize")?).set_text_color(color.and_then(css_color));
        text.style.set_bold(font.contains("bold")).set_italic(font.contains("italic"));
        Ok(text)
    };
    children(look, name).filter(|label| label.attribute("visible") != Some("false")).map(read).collect()
}

fn attribute(element: Node<'_, '_>, name: &str) -> Result<Option<f64>, ReadError> {
    xml::number(element, name, element.attribute(name))
}

fn shape(name: &str) -> Option<Shape> {
    let corners: &[(f64, f64)] = match name {
        "rectangle" | "roundrectangle" | "rectangle3d" => return Some(Shape::Rectangle),
        "ellipse" => return Some(Shape::Ellipse),
        "diamond" => &[(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)],
        "triangle" => &[(0.5, 0.0), (1.0, 1.0), (0.0, 1.0)],
        "hexagon" => &[(0.1, 0.0), (0.9, 0.0), (1.0, 0.5), (0.9, 1.0), (0.1, 1.0), (0.0, 0.5)],
        "parallelogram" => &[(0.1, 0.0), (1.0, 0.0), (0.9, 1.0), (0.0, 1.0)],
        "trapezoid" => &[(0.25, 0.0), (0.75, 0.0), (1.0, 1.0), (0.0, 1.0)],
        "trapezoid2" => &[(0.0, 0.0), (1.0, 0.0), (0.75, 1.0), (0.25, 1.0)],
        "octagon" => &[(0.3, 0.0), (0.7, 0.0), (1.0, 0.3), (1.0, 0.7), (0.7, 1.0), (0.3, 1.0), (0.0, 0.7), (0.0, 0.3)],
        _ => return None,
    };
    Some(Shape::Polygon(corners.iter().map(|&(x, y)| Point::new(x, y)).collect()))
}

fn arrow(name: &str) -> Option<Arrow> {
    Some(match name {
        "none" => Arrow::None,
        "standard" | "delta" | "short" => Arrow::Triangle,
        "white_delta" => Arrow::OpenTriangle,
        "plain" | "concave" => Arrow::Vee,
        "diamond" => Arrow::Diamond,
        "white_diamond" => Arrow::OpenDiamond,
        "circle" => Arrow::Dot,
        "transparent_circle" => Arrow::OpenDot,
        "t_shape" | "dash" | "crows_foot_one" => Arrow::Tee,
        "crows_foot_many" => Arrow::Crow,
        _ => return None,
    })
}
