//! One version of a document, with the serial numbers that key its rows.
//!
//! Serial numbers ascend in model order and outlast the removal of other elements, so that an edit rewrites no row
//! just because its element's index has changed.

use tierline::dynamic::Document;
use tierline::{Drawing, EdgeId, Graph, NodeId};

use super::database::Row;
use super::form::{layout, model};

#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    document: Document,
    pub(super) model: Serials,
    /// Of the graph that is drawn. An element has the same number there as in the model.
    pub(super) drawn: Serials,
    pub(super) constraints: Vec<i64>,
}

#[derive(Clone, Debug)]
pub(super) struct Serials {
    pub(super) nodes: Vec<i64>,
    pub(super) edges: Vec<i64>,
}

impl Snapshot {
    pub(crate) fn first(document: Document) -> Self {
        let (graph, count) = (document.model(), |length: usize| (0..length as i64).collect());
        let model = Serials { nodes: count(graph.nodes().len()), edges: count(graph.edges().len()) };
        let constraints = count(graph.constraints().len());
        Self::new(document, model, constraints)
    }

    /// The snapshot of `document`, which came from this one's by edits.
    pub(crate) fn followed_by(&self, document: Document) -> Self {
        let model = self.model.follow(self.document.model(), document.model());
        let [old, new] = [(&self.document, &self.model), (&document, &model)].map(|(document, serials)| {
            document.model().constraints().iter().map(|constraint| model::constraint_row(constraint, &serials.nodes, 0))
        });
        let constraints = follow(old.zip(&self.constraints), new);
        Self::new(document, model, constraints)
    }

    fn new(document: Document, model: Serials, constraints: Vec<i64>) -> Self {
        let drawn = match document.collapsed().next() {
            Some(_) => model.follow(document.model(), document.graph()),
            None => model.clone(),
        };
        Self { document, model, drawn, constraints }
    }

    pub(crate) fn document(&self) -> &Document {
        &self.document
    }

    /// Reads the rows of each of the [`TABLES`](super::schema::TABLES), sorted. `None` if they do not fit together.
    pub(super) fn from_rows(tables: &[Vec<Row>], warnings: &[String]) -> Option<Self> {
        let [nodes, edges, constraints, node_layouts, edge_layouts] = tables else { return None };
        let serials = |rows: &[Row]| rows.iter().map(|row| row[0].integer()).collect::<Option<Vec<_>>>();
        let own = Serials { nodes: serials(nodes)?, edges: serials(edges)? };
        let (mut graph, mut collapsed) = (Graph::new(), Vec::new());
        for row in nodes {
            let (node, is_collapsed) = model::add_node(&mut graph, &own.nodes, row)?;
            collapsed.extend(is_collapsed.then(|| graph[node].name().to_owned()));
        }
        edges.iter().try_for_each(|row| model::add_edge(&mut graph, &own.nodes, row))?;
        constraints.iter().try_for_each(|row| model::add_constraint(&mut graph, &own.nodes, row))?;
        let draw = |graph: &Graph| {
            let mut drawing = Drawing::new(graph);
            for warning in warnings {
                drawing.warn(warning);
            }
            let (mut nodes, mut edges) = (graph.nodes().zip(node_layouts), graph.edges().zip(edge_layouts));
            nodes.try_for_each(|(node, row)| layout::place_node(graph, &mut drawing, node, row)).ok_or(())?;
            edges.try_for_each(|(edge, row)| layout::place_edge(graph, &mut drawing, edge, row)).ok_or(())?;
            Ok::<_, ()>(drawing)
        };
        let snapshot = Self::new(Document::restore(graph, collapsed, draw).ok()?, own, serials(constraints)?);
        let Serials { nodes, edges } = &snapshot.drawn;
        (*nodes == serials(node_layouts)? && *edges == serials(edge_layouts)?).then_some(snapshot)
    }
}

impl Serials {
    /// The numbers for `new`, given that these are those of `old`.
    fn follow(&self, old: &Graph, new: &Graph) -> Self {
        let [old_nodes, new_nodes] = [old, new].map(|graph| graph.nodes().map(|node: NodeId| graph[node].name()));
        let [old_edges, new_edges] = [old, new].map(|graph| graph.edges().map(|edge: EdgeId| graph[edge].name()));
        Self {
            nodes: follow(old_nodes.zip(&self.nodes), new_nodes),
            edges: follow(old_edges.zip(&self.edges), new_edges),
        }
    }
}

/// The serial numbers for the keys in `new`. The longest prefix of `new` that is a subsequence of `old` keeps its
/// numbers, and the rest get higher ones. Edits only remove and append elements, so this keeps every number that can be
/// kept.
fn follow<'a, K: PartialEq>(mut old: impl Iterator<Item = (K, &'a i64)>, new: impl Iterator<Item = K>) -> Vec<i64> {
    let mut last = -1;
    let number = |key: K| {
        let is_kept = old.any(|(other, &serial)| {
            last = serial;
            other == key
        });
        last += i64::from(!is_kept);
        last
    };
    new.map(number).collect()
}
