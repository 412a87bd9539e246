//! Reads Cytoscape JSON: `{"elements": {"nodes", "edges"}}`, `{"elements": [...]}`, or either value bare.

use foldhash::{HashMap, HashMapExt};
use serde_json::Value;
use tierline_graph::{Graph, Point, TextMeasure};

use crate::assembly::{Assembly, EdgeEntry, NodeEntry, Text};
use crate::source::Source;
use crate::warnings::shorten;
use crate::{Defaults, ReadError, jsonc};

/// The members of `data` that may hold an element's text; the first one present counts.
const TEXT_KEYS: [&str; 3] = ["label", "name", "shared_name"];

pub(crate) fn read(
    bytes: &[u8],
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<(Graph, Vec<String>), ReadError> {
    let Source { text, warnings, .. } = Source::new(bytes)?;
    let text = jsonc::blank_extras(&text).map_or(text, Into::into);
    let document: Value = serde_json::from_str(&text).map_err(|error| ReadError::in_json(&error, &text))?;
    let mut assembly = Assembly::new(&name(&document["data"]["name"]).unwrap_or_default(), measure);
    assembly.warnings.extend(warnings);
    if document.get("style").is_some_and(|style| style.as_array().is_none_or(|rules| !rules.is_empty())) {
        assembly.warnings.once("style", || "the style sheet is not applied".into());
    }
    let (nodes, edges) = elements(&document)?;
    add_nodes(&mut assembly, &nodes)?;
    for (index, edge) in edges.into_iter().enumerate() {
        let (data, id) = (&edge["data"], name(&edge["data"]["id"]));
        let element = id.as_ref().map_or_else(|| format!("edge number {}", index + 1), |id| format!("edge \"{id}\""));
        let end = |key: &str| match name(&data[key]) {
            Some(id) => Ok(vec![(id, None)]),
            None => Err(ReadError::Field { element: element.clone(), problem: format!("its data has no {key}") }),
        };
        let texts = name(&data["label"]).map(Text::plain).into_iter().collect();
        let mut entry = EdgeEntry { id, sources: end("source")?, targets: end("target")?, texts, ..Default::default() };
        entry.style.set_class(classes(edge));
        assembly.add_edge(entry)?;
    }
    assembly.finish(defaults)
}

/// The nodes and the edges.
fn elements(document: &Value) -> Result<(Vec<&Value>, Vec<&Value>), ReadError> {
    let fault = |problem: String| ReadError::Field { element: "the graph".into(), problem };
    let elements = document.get("elements").unwrap_or(document);
    if let Some(mixed) = elements.as_array() {
        return Ok(mixed.iter().partition(|element| match element["group"].as_str() {
            Some(group) => !group.eq_ignore_ascii_case("edges"),
            None => element["data"]["source"].is_null() || element["data"]["target"].is_null(),
        }));
    }
    if document.get("elements").is_none_or(|elements| !elements.is_object()) && elements["nodes"].is_null() {
        return Err(fault("it has no list of elements or nodes; is this Cytoscape JSON?".into()));
    }
    let list = |key: &str| match &elements[key] {
        Value::Null => Ok(Vec::new()),
        Value::Array(items) => Ok(items.iter().collect()),
        _ => Err(fault(format!("{key} must be a list"))),
    };
    Ok((list("nodes")?, list("edges")?))
}

fn add_nodes(assembly: &mut Assembly<'_>, nodes: &[&Value]) -> Result<(), ReadError> {
    let id = |(index, node): (usize, &&Value)| {
        let element = format!("node number {}", index + 1);
        name(&node["data"]["id"]).ok_or(ReadError::Field { element, problem: "its data has no id".into() })
    };
    let ids = nodes.iter().enumerate().map(id).collect::<Result<Vec<_>, _>>()?;
    let describe = |index: usize| format!("node \"{}\"", shorten(&ids[index]));
    let mut index_of = HashMap::with_capacity(ids.len());
    index_of.extend(ids.iter().enumerate().map(|(index, id)| (id.as_str(), index)));
    let entry = |(index, node): (usize, &&Value)| {
        let parent = name(&node["data"]["parent"]).filter(|id| !id.is_empty()).map(|id| {
            let found = index_of.get(id.as_str()).copied();
            found.ok_or_else(|| ReadError::Dangling { element: describe(index), role: "parent", id })
        });
        let entry =
            node_entry(node, &ids[index]).map_err(|problem| ReadError::Field { element: describe(index), problem });
        Ok((parent.transpose()?, entry?))
    };
    assembly.add_nodes(nodes.iter().enumerate().map(entry).collect::<Result<_, ReadError>>()?).map(drop)
}

fn node_entry(node: &Value, id: &str) -> Result<NodeEntry, String> {
    let data = &node["data"];
    let number = |key: &str, holders: &[&Value]| {
        let Some(value) = holders.iter().map(|holder| &holder[key]).find(|value| !value.is_null()) else {
            return Ok(None);
        };
        let number = value.as_f64().or_else(|| value.as_str()?.trim().trim_end_matches("px").parse().ok());
        number.map(Some).ok_or_else(|| format!("{key} is {}, but must be a number", shorten(&value.to_string())))
    };
    // In a style, a size may be a keyword or a mapping, which leaves it to the text.
    let size = |key| number(key, &[data]).map(|size| size.or(number(key, &[&node["style"], &node["css"]]).ok()?));
    let [x, y] = ["x", "y"].map(|key| number(key, &[&node["position"]]));
    let text = TEXT_KEYS.iter().find_map(|&key| name(&data[key])).unwrap_or_else(|| id.into());
    let mut entry = NodeEntry {
        id: id.into(),
        width: size("width")?,
        height: size("height")?,
        center: x?.zip(y?).map(|(x, y)| Point::new(x, y)),
        texts: vec![Text::plain(text)],
        ..Default::default()
    };
    entry.style.set_class(classes(node));
    Ok(entry)
}

fn classes(element: &Value) -> Option<String> {
    match &element["classes"] {
        Value::Array(items) => Some(items.iter().filter_map(name).collect::<Vec<_>>().join(" ")),
        other => name(other),
    }
    .filter(|classes| !classes.is_empty())
}

/// A string, or a number as text.
fn name(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}
