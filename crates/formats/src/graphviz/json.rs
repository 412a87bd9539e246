//! Writes Graphviz's format [`json`](https://graphviz.org/docs/outputs/json/).

use serde_json::{Map, Value, json};

use super::placed::Placed;
use crate::dot::model::Attributes;

pub(super) fn write(placed: &Placed<'_>) -> String {
    let (model, built) = (placed.model, placed.built);
    // Subgraphs are numbered first, and then the nodes.
    let subgraph_count = model.subgraphs.len() - 1;
    let mut members: Vec<Vec<usize>> = model.subgraphs.iter().map(|it| it.nodes.iter().copied().collect()).collect();
    let mut children = vec![Vec::new(); members.len()];
    for (index, subgraph) in model.subgraphs.iter().enumerate().skip(1).rev() {
        members[index].sort_unstable();
        members[index].dedup();
        if let Some(parent) = subgraph.parent.filter(|&parent| parent > 0) {
            let inner = members[index].clone();
            members[parent].extend(inner);
            children[parent].push(index - 1);
        }
    }
    let mut leaving = vec![Vec::new(); model.nodes.len()];
    for (index, edge) in model.edges.iter().enumerate() {
        leaving[edge.tail].push(index);
    }
    let subgraph = |index: usize| {
        let (name, nodes) = (&model.subgraphs[index].name, &members[index]);
        let name = if name.is_empty() { format!("%{}", 2 * index + 3) } else { name.clone() };
        let mut object = object(&placed.subgraph(index), json!({ "_gvid": index - 1, "name": name }));
        object.extend(built.groups[index].into_iter().flat_map(|group| placed.node_operations(group)));
        let edges = nodes.iter().flat_map(|&node| leaving[node].iter().copied());
        let lists: [(&str, Vec<usize>); 3] = [
            ("subgraphs", children[index].clone()),
            ("nodes", nodes.iter().map(|node| subgraph_count + node).collect()),
            ("edges", edges.filter(|&edge| nodes.binary_search(&model.edges[edge].head).is_ok()).collect()),
        ];
        for (name, mut list) in lists.into_iter().filter(|list| !list.1.is_empty()) {
            list.sort_unstable();
            object.insert(name.into(), list.into());
        }
        Value::from(object)
    };
    let node = |index: usize| {
        let mut object =
            object(&placed.node(index), json!({ "_gvid": subgraph_count + index, "name": model.node(index).0 }));
        object.entry("label").or_insert("\\N".into());
        object.extend(placed.node_operations(built.nodes[index]));
        Value::from(object)
    };
    let edge = |index: usize| {
        let [tail, head] = [model.edges[index].tail, model.edges[index].head].map(|node| subgraph_count + node);
        let mut object = object(&placed.edge(index), json!({ "_gvid": index, "tail": tail, "head": head }));
        object.extend(built.edges[index].into_iter().flat_map(|edge| placed.edge_operations(edge)));
        Value::from(object)
    };
    let name = if model.name.is_empty() { "%3" } else { &model.name };
    let own = json!({ "name": name, "directed": model.directed, "strict": model.strict, "xdotversion": "1.7", "_subgraph_cnt": subgraph_count });
    let mut root = object(&placed.subgraph(0), own);
    root.extend(placed.node_operations(placed.graph.root()));
    let objects = (1..=subgraph_count).map(subgraph).chain((0..model.nodes.len()).map(node));
    let lists: [(&str, Vec<Value>); 2] =
        [("objects", objects.collect()), ("edges", (0..model.edges.len()).map(edge).collect())];
    root.extend(lists.into_iter().filter(|list| !list.1.is_empty()).map(|(name, list)| (name.into(), list.into())));
    format!("{:#}\n", Value::from(root))
}

/// The `attributes`, and over them the members of `own`.
fn object(attributes: &Attributes, own: Value) -> Map<String, Value> {
    let mut object: Map<_, _> =
        attributes.as_written().map(|(name, value)| (name.into(), value.text.as_str().into())).collect();
    if let Value::Object(own) = own {
        object.extend(own);
    }
    object
}
