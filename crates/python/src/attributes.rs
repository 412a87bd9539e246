//! Reads the attributes of a caller's nodes and edges.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};
use tierline::formats::lists::{Edge, Node};

use crate::error;

/// The caller's name for each attribute, or `None` for one that is not to be read.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Names<'py> {
    label: Option<Bound<'py, PyAny>>,
    width: Option<Bound<'py, PyAny>>,
    height: Option<Bound<'py, PyAny>>,
    shape: Option<Bound<'py, PyAny>>,
    color: Option<Bound<'py, PyAny>>,
    fillcolor: Option<Bound<'py, PyAny>>,
}

/// A node's unique name, its key as text, the index of its parent, and its attributes.
pub(crate) type NodeRow<'py> = (Bound<'py, PyString>, Bound<'py, PyString>, Option<usize>, Bound<'py, PyDict>);

/// The indices of an edge's ends, its key among the edges between them, and its attributes.
pub(crate) type EdgeRow<'py> = (usize, usize, Option<Bound<'py, PyAny>>, Bound<'py, PyDict>);

pub(crate) fn node((name, key, parent, attributes): NodeRow<'_>, names: &Names<'_>, is_group: bool) -> PyResult<Node> {
    let name = name.to_string_lossy().into_owned();
    let number = |attribute: &Option<Bound<'_, PyAny>>| {
        let Some(value) = get(&attributes, attribute)? else { return Ok(None) };
        let number = value.extract().ok().or_else(|| value.extract::<&str>().ok()?.trim().parse().ok());
        let attribute = attribute.as_ref().expect("an attribute with a value has a name");
        number
            .map(Some)
            .ok_or_else(|| error(format!("node \"{name}\": {attribute} is {value:?}, but must be a number")))
    };
    let (width, height) = (number(&names.width)?, number(&names.height)?);
    let mut label = text(&attributes, &names.label)?;
    // A node's key becomes its label, except on a leaf with a given size. That has no label, and a picture shows its
    // name if it fits.
    if label.is_none() && (is_group || width.is_none() || height.is_none()) {
        label = Some(key.to_string_lossy().into_owned());
    }
    let shape = word(&attributes, &names.shape)?;
    let (color, fill) = (word(&attributes, &names.color)?, word(&attributes, &names.fillcolor)?);
    Ok(Node { name, parent, label, width, height, shape, color, fill })
}

pub(crate) fn edge(row: EdgeRow<'_>, names: &Names<'_>, nodes: &[Node], is_directed: bool) -> PyResult<Edge> {
    let (source, target, key, attributes) = row;
    let mut name = [&nodes[source].name, " -> ", &nodes[target].name].concat();
    if let Some(key) = key {
        name = format!("{name} ({key})");
    }
    let (label, color) = (text(&attributes, &names.label)?, word(&attributes, &names.color)?);
    Ok(Edge { name, ends: [source, target], is_directed, label, color })
}

/// `None` counts as absent, and so does the NaN that stands for it in tables.
fn get<'py>(attributes: &Bound<'py, PyDict>, name: &Option<Bound<'_, PyAny>>) -> PyResult<Option<Bound<'py, PyAny>>> {
    let Some(name) = name.as_ref().filter(|_| !attributes.is_empty()) else { return Ok(None) };
    // A NaN of any type, such as numpy's `float32`, differs from itself.
    let is_nan = |value: &Bound<'_, PyAny>| PyAnyMethods::ne(value, value).unwrap_or(false);
    Ok(attributes.get_item(name.as_unbound())?.filter(|value| !value.is_none() && !is_nan(value)))
}

/// Any value, as `str` spells it.
fn text(attributes: &Bound<'_, PyDict>, name: &Option<Bound<'_, PyAny>>) -> PyResult<Option<String>> {
    get(attributes, name)?.map(|value| Ok(value.str()?.to_string_lossy().into_owned())).transpose()
}

/// A string. Other values, such as the number of a colour class or the shape of a tensor, are the caller's own data.
fn word(attributes: &Bound<'_, PyDict>, name: &Option<Bound<'_, PyAny>>) -> PyResult<Option<String>> {
    Ok(get(attributes, name)?.and_then(|value| value.extract().ok()))
}
