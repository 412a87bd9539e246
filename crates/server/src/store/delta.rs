//! The rows by which one snapshot differs from another. Elements are compared as they are, in one pass, and only
//! those that differ are spelled out.

use std::cmp::Ordering;
use std::collections::HashSet;

use serde_json::{Value, json};
use tierline::dynamic::Document;
use tierline::{EdgeId, End, Graph, LabelId, NodeId, PortId};

use super::Snapshot;
use super::database::Row;
use super::form::{layout, model};
use crate::error::{Code, Result};

pub(super) struct Delta {
    /// One for each of the [`TABLES`](super::schema::TABLES).
    pub(super) tables: [TableDelta; 5],
    /// The ids of what is drawn differently, as clients are told.
    pub(super) changes: Value,
}

/// What a version changes in one table.
pub(super) struct TableDelta {
    /// The serial numbers whose rows hold no longer.
    pub(super) ended: Vec<i64>,
    pub(super) started: Vec<Row>,
}

impl Delta {
    pub(super) fn new(before: Option<&Snapshot>, after: &Snapshot) -> Result<Self> {
        let [nodes, edges, constraints, node_layouts, edge_layouts] = match before {
            Some(before) => compare(before, after),
            None => {
                [&after.model.nodes, &after.model.edges, &after.constraints, &after.drawn.nodes, &after.drawn.edges]
                    .map(|serials| Touched::new(&[], serials, |_, _| false))
            }
        };
        let document = after.document();
        let (whole, graph, drawing, serials) =
            (document.model(), document.graph(), document.drawing(), &after.model.nodes);
        let collapsed = collapsed(document);
        let tables = [
            nodes.rows("node", |index, _| model::node_row(whole, serials, node(index), collapsed(node(index))))?,
            edges.rows("edge", |index, serial| model::edge_row(whole, serials, edge(index), serial))?,
            constraints.rows("constraint", |index, serial| {
                model::constraint_row(&whole.constraints()[index], serials, serial)
            })?,
            node_layouts.rows("node", |index, serial| Some(layout::node_row(graph, drawing, node(index), serial)))?,
            edge_layouts.rows("edge", |index, serial| Some(layout::edge_row(graph, drawing, edge(index), serial)))?,
        ];
        let changes = before.map_or(Value::Null, |before| {
            let [old_nodes, new_nodes] = [before, after].map(|side| {
                let graph = side.document().graph();
                let indices = drawn(&side.drawn.nodes, [&nodes, &node_layouts]).into_iter().filter(|&index| index > 0);
                indices.map(|index| graph[node(index)].name()).collect()
            });
            let [old_edges, new_edges] = [before, after].map(|side| {
                let indices = drawn(&side.drawn.edges, [&edges, &edge_layouts]).into_iter();
                indices.map(|index| side.document().graph()[edge(index)].name()).collect()
            });
            let (nodes, edges) = (difference(old_nodes, new_nodes), difference(old_edges, new_edges));
            json!({ "nodes": nodes, "edges": edges, "derivation": drawing.derivation().name() })
        });
        Ok(Self { tables, changes })
    }
}

fn node(index: usize) -> NodeId {
    NodeId::from_index(index)
}

fn edge(index: usize) -> EdgeId {
    EdgeId::from_index(index)
}

fn collapsed(document: &Document) -> impl Fn(NodeId) -> bool {
    let (names, graph): (HashSet<&str>, _) = (document.collapsed().collect(), document.model());
    move |node| node != graph.root() && names.contains(graph[node].name())
}

/// What differs in one table.
#[derive(Default)]
struct Touched {
    ended: Vec<i64>,
    /// With the index of each element.
    started: Vec<(usize, i64)>,
}

impl Touched {
    /// Merges two lists of serial numbers. `is_same` gets an element's old and new index.
    fn new(old: &[i64], new: &[i64], is_same: impl Fn(usize, usize) -> bool) -> Self {
        let (mut touched, mut from, mut to) = (Self::default(), 0, 0);
        while from < old.len() || to < new.len() {
            let order = old.get(from).unwrap_or(&i64::MAX).cmp(new.get(to).unwrap_or(&i64::MAX));
            let (in_old, in_new) = (order != Ordering::Greater, order != Ordering::Less);
            if !(in_old && in_new && is_same(from, to)) {
                touched.ended.extend(in_old.then(|| old[from]));
                touched.started.extend(in_new.then(|| (to, new[to])));
            }
            (from, to) = (from + usize::from(in_old), to + usize::from(in_new));
        }
        touched
    }

    fn rows(&self, kind: &str, row: impl Fn(usize, i64) -> Option<Row>) -> Result<TableDelta> {
        let refusal =
            |index| Code::Internal.because(format!("{kind} number {index} has a value that cannot be stored"));
        let rows = self.started.iter().map(|&(index, serial)| row(index, serial).ok_or_else(|| refusal(index)));
        Ok(TableDelta { ended: self.ended.clone(), started: rows.collect::<Result<_>>()? })
    }
}

/// The indices in `serials` of what is touched in either table, in order.
fn drawn(serials: &[i64], tables: [&Touched; 2]) -> Vec<usize> {
    let touched =
        tables.into_iter().flat_map(|table| table.started.iter().map(|(_, serial)| serial).chain(&table.ended));
    let mut indices: Vec<_> = touched.filter_map(|serial| serials.binary_search(serial).ok()).collect();
    indices.sort_unstable();
    indices.dedup();
    indices
}

fn difference(old: Vec<&str>, new: Vec<&str>) -> Value {
    let [was, is] = [&old, &new].map(|names| names.iter().copied().collect::<HashSet<_>>());
    let (changed, added): (Vec<&str>, Vec<&str>) = new.iter().copied().partition(|name| was.contains(name));
    let removed: Vec<_> = old.into_iter().filter(|name| !is.contains(name)).collect();
    json!({ "added": added, "removed": removed, "changed": changed })
}

fn compare(before: &Snapshot, after: &Snapshot) -> [Touched; 5] {
    let (old, new) = (before.document(), after.document());
    let models = Models { old: old.model(), new: new.model(), serials: [&before.model.nodes, &after.model.nodes] };
    let (was_collapsed, is_collapsed) = (collapsed(old), collapsed(new));
    let constraint = |side: &Snapshot, index: usize| {
        model::constraint_row(&side.document().model().constraints()[index], &side.model.nodes, 0)
    };
    [
        Touched::new(&before.model.nodes, &after.model.nodes, |a, b| {
            models.same_node(node(a), node(b)) && was_collapsed(node(a)) == is_collapsed(node(b))
        }),
        Touched::new(&before.model.edges, &after.model.edges, |a, b| models.same_edge(edge(a), edge(b))),
        Touched::new(&before.constraints, &after.constraints, |a, b| constraint(before, a) == constraint(after, b)),
        Touched::new(&before.drawn.nodes, &after.drawn.nodes, |a, b| same_place(old, node(a), new, node(b))),
        Touched::new(&before.drawn.edges, &after.drawn.edges, |a, b| same_routes(old, edge(a), new, edge(b))),
    ]
}

fn same_place(old: &Document, a: NodeId, new: &Document, b: NodeId) -> bool {
    old.drawing().node(a) == new.drawing().node(b)
        && layout::part_boxes(old.graph(), old.drawing(), a).eq(layout::part_boxes(new.graph(), new.drawing(), b))
}

fn same_routes(old: &Document, a: EdgeId, new: &Document, b: EdgeId) -> bool {
    let (was, is) = (old.drawing(), new.drawing());
    was.routes(a).eq(is.routes(b))
        && (was.is_curved(a), was.junctions(a)) == (is.is_curved(b), is.junctions(b))
        && pairwise(old.graph()[a].labels(), new.graph()[b].labels(), |a, b| was.label(a) == is.label(b))
}

fn pairwise<T: Copy>(a: &[T], b: &[T], is_same: impl Fn(T, T) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| is_same(a, b))
}

/// Versions share the options and styles that no edit has touched, which spares comparing them.
fn equal<T: PartialEq>(a: &T, b: &T) -> bool {
    std::ptr::eq(a, b) || a == b
}

struct Models<'a> {
    old: &'a Graph,
    new: &'a Graph,
    serials: [&'a [i64]; 2],
}

impl Models<'_> {
    fn same_node(&self, a: NodeId, b: NodeId) -> bool {
        let (a, b) = (&self.old[a], &self.new[b]);
        (a.name(), a.size(), a.position()) == (b.name(), b.size(), b.position())
            && a.parent().map(|a| self.serials[0][a.index()]) == b.parent().map(|b| self.serials[1][b.index()])
            && equal(a.options(), b.options())
            && equal(a.layout(), b.layout())
            && equal(a.style(), b.style())
            && self.same_labels(a.labels(), b.labels())
            && pairwise(a.ports(), b.ports(), |a, b| self.same_port(a, b))
    }

    fn same_port(&self, a: PortId, b: PortId) -> bool {
        let (a, b) = (&self.old[a], &self.new[b]);
        (a.name(), a.size(), a.position(), a.options()) == (b.name(), b.size(), b.position(), b.options())
            && self.same_labels(a.labels(), b.labels())
    }

    fn same_labels(&self, a: &[LabelId], b: &[LabelId]) -> bool {
        pairwise(a, b, |a, b| {
            let (a, b) = (&self.old[a], &self.new[b]);
            (a.text(), a.size(), a.position(), a.options()) == (b.text(), b.size(), b.position(), b.options())
                && equal(a.style(), b.style())
        })
    }

    fn same_edge(&self, a: EdgeId, b: EdgeId) -> bool {
        let (a, b) = (&self.old[a], &self.new[b]);
        let same_end = |a: End, b: End| {
            model::address(self.old, self.serials[0], a) == model::address(self.new, self.serials[1], b)
        };
        a.name() == b.name()
            && pairwise(a.sources(), b.sources(), same_end)
            && pairwise(a.targets(), b.targets(), same_end)
            && equal(a.options(), b.options())
            && equal(a.style(), b.style())
            && self.same_labels(a.labels(), b.labels())
    }
}
