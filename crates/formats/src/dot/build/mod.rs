//! Gives a parsed DOT file its meaning: makes a graph with sizes, styles and options from the attributes.
//!
//! An option comes from the file if it states one, else from the [`Defaults`], else from what is usual for DOT.

mod arrows;
mod clusters;
mod edges;
mod engines;
mod look;
mod nodes;
mod picture;
mod ports;
mod positions;
mod ranks;
mod text;
mod unused;
mod values;

use foldhash::{HashMap, HashMapExt, HashSet};
use tierline_graph::{EdgeId, Graph, NodeId, PortId, Rect, Side, TextMeasure};

use super::html::Sources;
use super::images::Images;
use super::model::Model;
use crate::graphviz::Request;
use crate::options::{Configurator, OptionObjects, Subject};
use crate::warnings::Warnings;
use crate::{Defaults, ReadError};

/// DOT states lengths in inches, and a graph has them in points.
const INCH: f64 = 72.0;

struct Builder<'a> {
    model: &'a Model,
    /// Given if Tierline stands in for Graphviz.
    request: Option<&'a Request>,
    sources: Sources<'a>,
    configurator: Configurator<'a>,
    graph: Graph,
    warnings: Warnings,
    /// By node of the model.
    nodes: Vec<NodeId>,
    /// By edge of the model. One that `concentrate` merged into another has none.
    edges: Vec<Option<EdgeId>>,
    /// By subgraph: the root, and the groups of those clusters that hold a node.
    groups: Vec<Option<NodeId>>,
    /// The ids in use, each with the last number that was appended to it to make another id unique.
    ids: HashMap<String, usize>,
    /// The named cells of records and tables, by node of the model and name. Each is also listed under its lower-case
    /// name, unless another cell has that.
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

/// A graph, with what each element of its model became.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub(crate) graph: Graph,
    pub(crate) warnings: Vec<String>,
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) edges: Vec<Option<EdgeId>>,
    pub(crate) groups: Vec<Option<NodeId>>,
}

/// The graph that `model` describes.
pub(crate) fn build(
    model: &Model,
    request: Option<&Request>,
    defaults: &Defaults,
    measure: &dyn TextMeasure,
) -> Result<Built, ReadError> {
    let mut option_warnings = Warnings::default();
    let search_path = model.subgraphs[0].attributes.get("imagepath").map_or("", |path| &path.text);
    let images = Images::new(&defaults.image_folders, search_path);
    let mut builder = Builder {
        model,
        request,
        sources: Sources { measure, images: &images },
        edges: Vec::with_capacity(model.edges.len()),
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
    if builder.keeps_positions() {
        builder.keep_positions()?;
    } else if !builder.algorithm().only_arranges() {
        builder.add_ranks();
        builder.set_nesting();
    }

    let Builder { configurator, mut graph, warnings, nodes, edges, groups, .. } = builder;
    configurator.finish(&mut graph, |name| Some(nodes[model.nodes.get_index_of(name)?]));
    graph.validate()?;
    let warnings = [warnings.messages(), option_warnings.messages(), &images.into_warnings()].concat();
    Ok(Built { graph, warnings, nodes, edges, groups })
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
