//! Writes Graphviz's formats `dot` and [`plain`](https://graphviz.org/docs/outputs/plain/).

use tierline_graph::{EdgeLabelPlacement, Point};

use super::placed::{Placed, inches};
use crate::dot::lexer::is_keyword;
use crate::dot::model::{Attributes, Value};
use crate::dot::write::list::quoted;

/// Subgraphs only list their nodes. Each node and edge has its defaults among its own attributes.
pub(super) fn dot(placed: &Placed<'_>) -> String {
    let model = placed.model;
    let (kind, operator) = if model.directed { ("digraph", "->") } else { ("graph", "--") };
    let mut text = format!("{}{kind} {}{{\n", if model.strict { "strict " } else { "" }, heading(&model.name));
    // Coming first keeps the nodes in their order.
    for (index, name) in model.nodes.keys().enumerate() {
        text += &format!("\t{}{};\n", id(name), list(&placed.node(index)));
    }
    let mut children = vec![Vec::new(); model.subgraphs.len()];
    for (index, subgraph) in model.subgraphs.iter().enumerate().skip(1) {
        children[subgraph.parent.unwrap_or(0)].push(index);
    }
    let mut open = vec![(0, children[0].iter())];
    while let Some((index, rest)) = open.last_mut() {
        let (index, next) = (*index, rest.next());
        let indent = "\t".repeat(open.len());
        if let Some(&child) = next {
            let subgraph = &model.subgraphs[child];
            text += &format!("{indent}subgraph {}{{\n", heading(&subgraph.name));
            text.extend(subgraph.nodes.iter().map(|&node| format!("{indent}\t{};\n", id(model.node(node).0))));
            open.push((child, children[child].iter()));
            continue;
        }
        // These come last so that the subgraphs inside do not inherit them.
        let attributes = list(&placed.subgraph(index));
        text.extend((!attributes.is_empty()).then(|| format!("{indent}graph{attributes};\n")));
        text.extend((index > 0).then(|| format!("{}}}\n", &indent[1..])));
        open.pop();
    }
    for (index, edge) in model.edges.iter().enumerate() {
        let [tail, head] = [edge.tail, edge.head].map(|node| id(model.node(node).0));
        text += &format!("\t{tail} {operator} {head}{};\n", list(&placed.edge(index)));
    }
    text + "}\n"
}

fn heading(name: &str) -> String {
    if name.is_empty() { String::new() } else { id(name) + " " }
}

fn list(attributes: &Attributes) -> String {
    let entries: Vec<String> =
        attributes.as_written().map(|(name, it)| format!("{}={}", id(name), value(it))).collect();
    if entries.is_empty() { String::new() } else { format!(" [{}]", entries.join(", ")) }
}

fn value(value: &Value) -> String {
    if value.html { format!("<{}>", value.text) } else { id(&value.text) }
}

/// `text`, in quotes only where it needs them.
fn id(text: &str) -> String {
    let is_word = text.chars().all(|letter| letter.is_alphabetic() || letter.is_ascii_digit() || letter == '_')
        && text.starts_with(|first: char| !first.is_ascii_digit())
        && !is_keyword(text);
    let digits = text.strip_prefix('-').unwrap_or(text).replacen('.', "", 1);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if is_word || is_number { text.into() } else { quoted(text) }
}

pub(super) fn plain(placed: &Placed<'_>) -> String {
    let (Placed { model, built, graph, drawing }, size) = (placed, placed.drawing.size());
    let point = |point: Point| format!("{} {}", inches(point.x), inches(placed.upward(point).y));
    let stated = |attributes: &Attributes, name: &str| attributes.get(name).filter(|it| !it.text.is_empty()).map(value);
    let or =
        |attributes: &Attributes, name: &str, usual: &str| stated(attributes, name).unwrap_or_else(|| usual.into());
    let mut text = format!("graph 1 {} {}\n", inches(size.width), inches(size.height));
    for ((name, attributes), &node) in model.nodes.iter().zip(&built.nodes) {
        let (rect, label) = (drawing.node(node), attributes.get("label").filter(|label| label.text != "\\N"));
        let words = [
            id(name),
            point(rect.center()),
            inches(rect.width),
            inches(rect.height),
            label.map_or_else(|| id(name), value),
            or(attributes, "style", "solid"),
            or(attributes, "shape", "ellipse"),
            or(attributes, "color", "black"),
            or(attributes, "fillcolor", &or(attributes, "color", "lightgrey")),
        ];
        text += &format!("node {}\n", words.join(" "));
    }
    for (edge, own) in model.edges.iter().zip(&built.edges).filter_map(|(edge, own)| Some((edge, (*own)?))) {
        let controls = placed.spline(own).map_or(Vec::new(), |spline| spline.controls);
        let mut words = Vec::from([edge.tail, edge.head].map(|node| id(model.node(node).0)));
        words.push(controls.len().to_string());
        words.extend(controls.into_iter().map(point));
        let label =
            graph[own].labels().iter().find(|&&it| graph[it].options().edge_placement() == EdgeLabelPlacement::Center);
        if let Some((text, &label)) = stated(&edge.attributes, "label").zip(label) {
            words.extend([text, point(drawing.label(label).center())]);
        }
        words.extend([or(&edge.attributes, "style", "solid"), or(&edge.attributes, "color", "black")]);
        text += &format!("edge {}\n", words.join(" "));
    }
    text + "stop\n"
}
