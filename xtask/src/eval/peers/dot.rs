//! Has Graphviz's `dot` lay out a plain graph.

use std::process::Command;
use std::time::Instant;

use serde_json::{Value, json};
use tierline::{Graph, NodeId};

use super::Outcome;
use super::plain::Plain;
use crate::workspace::pipe;

const INCH: f64 = 72.0;

/// Tierline's default spacing and padding, in points.
const SPACING: f64 = 20.0;
const PADDING: f64 = 12.0;

/// The boxes and routes that [`Plain::drawing`] reads, and the milliseconds that the process took.
pub(super) fn lay_out(plain: &Plain) -> Outcome<(Value, f64)> {
    let edges =
        plain.edges().enumerate().map(|(index, [source, target])| format!("n{source} -> n{target} [id={index}]\n"));
    let (gap, rankdir, graph) = (SPACING / INCH, plain.rankdir(), &plain.graph);
    // Curves would add crossings that its order of nodes does not have.
    let text = format!(
        "digraph {{ splines=polyline rankdir={rankdir} nodesep={gap} ranksep={gap} node [shape=box fixedsize=true label=\"\"] edge [dir=none]\n{}{} }}",
        content(graph, graph.root()),
        edges.collect::<String>(),
    );
    let start = Instant::now();
    let output = pipe(Command::new("dot").arg("-Tjson0"), &text)?;
    let milliseconds = 1e3 * start.elapsed().as_secs_f64();
    let result: Value = serde_json::from_slice(&output).map_err(|error| format!("dot wrote no JSON: {error}"))?;
    Ok((coordinates(graph, &result).ok_or("dot left something without a position")?, milliseconds))
}

/// Recurses once per level of groups, which is limited.
fn content(graph: &Graph, group: NodeId) -> String {
    let statement = |&child: &NodeId| match (graph[child].children(), graph[child].size(), child.index()) {
        ([], size, index) => format!("n{index} [width={} height={}]\n", size.width / INCH, size.height / INCH),
        (_, _, index) => format!("subgraph cluster{index} {{ margin={PADDING}\n{} }}\n", content(graph, child)),
    };
    graph[group].children().iter().map(statement).collect()
}

fn numbers(value: &Value) -> Option<Vec<f64>> {
    value.as_str()?.split([',', ' ']).map(|number| number.parse().ok()).collect()
}

/// Graphviz's y axis points up.
fn coordinates(graph: &Graph, result: &Value) -> Option<Value> {
    let &[_, _, width, height] = &numbers(&result["bb"])?[..] else { return None };
    let point = |x: f64, y: f64| [x + PADDING, height - y + PADDING];
    let mut boxes = vec![[0.0, 0.0, width + 2.0 * PADDING, height + 2.0 * PADDING]; graph.nodes().len()];
    for object in result["objects"].as_array().into_iter().flatten() {
        let index: usize = object["name"].as_str()?.trim_start_matches(char::is_alphabetic).parse().ok()?;
        let size = graph[NodeId::from_index(index)].size();
        let ([x, y], [width, height]) = match numbers(&object["pos"]).or_else(|| numbers(&object["bb"]))?[..] {
            [x, y] => (point(x - size.width / 2.0, y + size.height / 2.0), [size.width, size.height]),
            [left, bottom, right, top] => (point(left, top), [right - left, top - bottom]),
            _ => return None,
        };
        boxes[index] = [x, y, width, height];
    }
    let mut routes = vec![Vec::new(); graph.edges().len()];
    for edge in result["edges"].as_array().into_iter().flatten() {
        let route = routes.get_mut(edge["id"].as_str()?.parse::<usize>().ok()?)?;
        *route = numbers(&edge["pos"])?.chunks_exact(2).map(|pair| point(pair[0], pair[1])).collect();
    }
    Some(json!([boxes, routes]))
}
