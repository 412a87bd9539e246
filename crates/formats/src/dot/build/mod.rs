//! Gives a parsed DOT file its meaning: makes a graph with sizes, styles and options from the attributes.
//!
//! An option comes from the file if it states one, else from the [`Defaults`], else from what is usual for DOT.

mod clusters;
mod edges;
mod engines;
mod look;
mod nodes;
mod ports;
mod ranks;
mod shapes;
mod text;
mod unused;
mod values;

use foldhash::{HashMap, HashMapExt, HashSet};
use tierline_graph::{Graph, NodeId, PortId, Rect, Side, TextMeasure};

use super::model::Model;
use crate::options::{Configurator, OptionObjects, Subject};
use crate::warnings::Warnings;
use crate::{Defaults, ReadError};

/// DOT states lengths in inches, and a graph has them in points.
const INCH: f64 = 72.0;

struct Builder<'a> {
    model: &'a Model,
    measure: &'a dyn TextMeasure,
    configurator: Configurator<'a>,
    graph: Graph,
    warnings: Warnings,
    /// By node of the model.
    nodes: Vec<NodeId>,
    /// By subgraph: the root, and the groups of those clusters that hold a node.
    groups: Vec<Option<NodeId>>,
    /// The ids in use, each with the last number that was appended to it to make another id unique.
    ids: HashMap<String, usize>,
    /// The named cells of records and tables, by node of the model and lower-case name.
    fields: HashMap<(usize, String), Rect>,
    ports: HashMap<PortPlace, PortId>,
    /// By kind of element, the unknown attributes that have been checked for a misspelling.
    unknown_names: HashSet<(&'static str, String)>,
}

/// Edges that end at the same place on a node share a port.
#[derive(PartialEq, Eq, Hash)]
struct PortPlace {
    node: NodeId,
    side: Side,
    /// How far along the side, in hundredths of a point.
    along: i64,
}

/// The graph that `model` describes, and the warnings about it.
pub(super) fn build(
    model: &Model,
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<(Graph, Vec<String>), ReadError> {
    let mut option_warnings = Warnings::default();
    let mut builder = Builder {
        model,
        measure,
        configurator: Configurator::new(defaults, &mut option_warnings),
        graph: Graph::new(),
        warnings: Warnings::default(),
        nodes: Vec::with_capacity(model.nodes.len()),
        groups: vec![None; model.subgraphs.len()],
        ids: model.nodes.keys().map(|name| (name.clone(), 1)).collect(),
        fields: HashMap::new(),
        ports: HashMap::new(),
        unknown_names: HashSet::default(),
    };
    builder.add_tree();
    builder.configure_groups()?;
    (0..model.nodes.len()).try_for_each(|node| builder.configure_node(node))?;
    builder.add_edges()?;
    if !builder.algorithm().only_arranges() {
        builder.add_ranks();
        builder.set_nesting();
    }

    let Builder { configurator, mut graph, warnings, nodes, .. } = builder;
    configurator.finish(&mut graph, |name| Some(nodes[model.nodes.get_index_of(name)?]));
    graph.validate()?;
    Ok((graph, [warnings.messages(), option_warnings.messages()].concat()))
}

impl Builder<'_> {
    fn apply_defaults(&mut self, subject: Subject) -> Result<(), ReadError> {
        self.configurator.configure(&mut self.graph, subject, OptionObjects::default())
    }

    /// `wanted`, or if that is in use, `wanted` with a number.
    fn fresh_id(&mut self, wanted: String) -> String {
        let mut id = wanted.clone();
        while self.ids.contains_key(&id) {
            let number = self.ids.entry(wanted.clone()).or_default();
            *number += 1;
            id = format!("{wanted}#{number}");
        }
        self.ids.insert(id.clone(), 1);
        id
    }
}
