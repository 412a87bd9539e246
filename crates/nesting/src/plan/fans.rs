//! Decides which fans fold, where wrapping is on and a layer is too wide for the aspect ratio.
//!
//! A *fan* is a hub with leaves that have no other edge. Folded, the leaves stand in columns along the flow, on both
//! sides of *shared lines* from the hub. All fans of a connected part get columns of the same greatest length: that
//! with which an estimate of the drawing, from the sizes of nodes in longest-path layers, fits the smallest page.

use tierline_graph::{End, Graph, LayeringStrategy, NodeId, Side};
use tierline_stages::{LeanSort, PIXEL, Spot, Unit};

use super::{Level, Levels, Route, Routes, Rules};

/// Fewer leaves than this stay in their layer.
const FEWEST_LEAVES: usize = 5;

/// Folding must shrink the page to this share, since one row of leaves is easier to read.
const WORTHWHILE: f64 = 0.75;

/// How far a leaf stands at least from its shared line: plainly more than an arrowhead.
pub const STUB: Unit = 18 * PIXEL;

/// The place of a leaf in its folded fan.
#[derive(Clone, Copy, Debug)]
pub struct Fold {
    /// Names its shared line, by the first route on that.
    pub line: usize,
    /// How many layers lie between it and the hub.
    pub row: u32,
    /// The end of the route at the leaf, and the side of the leaf that faces the line, in the flow.
    pub end: usize,
    pub side: Side,
}

/// The vectors are empty if no fan folds.
#[derive(Default)]
pub struct Fans {
    /// By route.
    folds: Vec<Option<Fold>>,
    /// By node and end of a route: whether it is the hub of a folded fan, at which all those ends meet in one point.
    is_hub: Vec<[bool; 2]>,
}

/// The route to a leaf. Those of a fan differ only in the last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spoke {
    component: NodeId,
    hub: NodeId,
    port: Option<usize>,
    /// The end of the route at the leaf, and whether that lies after the hub.
    end: usize,
    is_after: bool,
    route: usize,
}

impl Fans {
    /// `components` has the connected part of each node, and `ranks` sorts siblings topologically.
    pub(crate) fn new(
        graph: &Graph,
        levels: &Levels,
        rules: &Rules,
        routes: &Routes,
        components: &[NodeId],
        ranks: &[u32],
    ) -> Self {
        let mut fans = Self::default();
        if !levels.all().iter().any(may_fold) {
            return fans;
        }
        let spokes = spokes(graph, levels, rules, routes, components);
        let estimate = Estimate::new(graph, levels, routes, ranks);
        let mut by_component: Vec<NodeId> = graph.nodes().skip(1).collect();
        by_component.lean_sort_by_key(|node| components[node.index()]);
        for spokes in spokes.chunk_by(|a, b| a.component == b.component) {
            let wide = spokes.chunk_by(|a, b| Spoke { route: 0, ..*a } == Spoke { route: 0, ..*b });
            let wide: Vec<&[Spoke]> = wide.filter(|fan| fan.len() >= FEWEST_LEAVES).collect();
            let start = by_component.partition_point(|node| components[node.index()] < spokes[0].component);
            let count = by_component[start..].partition_point(|node| components[node.index()] == spokes[0].component);
            if let Some(rows) = estimate.best_rows(&by_component[start..start + count], &wide) {
                fans.folds.resize(routes.all.len(), None);
                fans.is_hub.resize(graph.nodes().len(), [false; 2]);
                for fan in wide {
                    fans.fold_fan(fan, rows);
                }
            }
        }
        fans
    }

    /// Where the leaf of `route` stands, if it is folded.
    pub fn fold(&self, route: usize) -> Option<Fold> {
        *self.folds.get(route)?
    }

    pub fn is_empty(&self) -> bool {
        self.folds.is_empty()
    }

    pub(crate) fn is_hub(&self, node: NodeId, end: usize) -> bool {
        self.is_hub.get(node.index()).is_some_and(|ends| ends[end])
    }

    /// Fills the columns one after the other. One that has its line to itself lies below that.
    fn fold_fan(&mut self, fan: &[Spoke], most_rows: usize) {
        let rows = rows_of(fan.len(), most_rows);
        self.is_hub[fan[0].hub.index()][1 - fan[0].end] |= fan[0].port.is_none();
        for line in fan.chunks(2 * rows) {
            for (index, &Spoke { end, route, .. }) in line.iter().enumerate() {
                let side = if index < rows && line.len() > rows { Side::South } else { Side::North };
                self.folds[route] = Some(Fold { line: line[0].route, row: (index % rows) as u32, end, side });
            }
        }
    }
}

/// The length of the columns of so many `leaves`, which are as even as can be.
fn rows_of(leaves: usize, most_rows: usize) -> usize {
    leaves.div_ceil(2 * leaves.div_ceil(2 * most_rows))
}

/// Other layerings, and a forced order, have places of their own for the leaves.
fn may_fold(level: &Level) -> bool {
    let options = &level.options;
    options.wrapping()
        && level.method.has_layers
        && !matches!(options.layering_strategy(), LayeringStrategy::Interactive | LayeringStrategy::CoffmanGraham)
        && !(options.force_node_model_order() || options.semi_interactive())
}

/// Sorted.
fn spokes(graph: &Graph, levels: &Levels, rules: &Rules, routes: &Routes, components: &[NodeId]) -> Vec<Spoke> {
    let mut degrees = vec![0_u32; graph.nodes().len()];
    for node in routes.all.iter().flat_map(|route| route.nodes) {
        degrees[node.index()] += 1;
    }
    let is_plain = |route: &Route| {
        let edge = &graph[route.edge];
        (route.is_ordinary() && route.tops == route.nodes.map(Some) && may_fold(levels.of(route.group)))
            && (edge.labels().is_empty() && edge.routes().count() == 1 && edge.options().min_layers() <= 1)
    };
    let is_leaf = |node: NodeId| {
        degrees[node.index()] == 1 && !levels.is_group(node) && graph[node].ports().is_empty() && !rules.has_rules(node)
    };
    let spoke = |(index, route): (usize, &Route)| {
        let end = [1, 0].into_iter().find(|&end| is_leaf(route.nodes[end]))?;
        let port = if let End::Port(port) = route.ends[1 - end] { Some(port.index()) } else { None };
        let (hub, is_after) = (route.nodes[1 - end], (end == 1) != route.reversed);
        Some(Spoke { component: components[hub.index()], hub, port, end, is_after, route: index })
    };
    let mut spokes: Vec<Spoke> =
        routes.all.iter().enumerate().filter(|(_, route)| is_plain(route)).filter_map(spoke).collect();
    spokes.lean_sort_unstable();
    spokes
}

struct Estimate<'a> {
    graph: &'a Graph,
    levels: &'a Levels,
    routes: &'a Routes,
    /// By node: the length of the longest path to it among its siblings.
    layers: Vec<usize>,
}

impl<'a> Estimate<'a> {
    fn new(graph: &'a Graph, levels: &'a Levels, routes: &'a Routes, ranks: &[u32]) -> Self {
        let arc = |route: &Route| {
            let [source, target] = [route.tops[0]?.index(), route.tops[1]?.index()];
            let arc = if route.reversed { [target, source] } else { [source, target] };
            (ranks[source] != ranks[target]).then_some(arc)
        };
        let mut arcs: Vec<[usize; 2]> = routes.ordinary().filter_map(arc).collect();
        arcs.lean_sort_by_key(|arc| ranks[arc[0]]);
        let mut layers = vec![0; ranks.len()];
        for [earlier, later] in arcs {
            layers[later] = layers[later].max(layers[earlier] + 1);
        }
        Self { graph, levels, routes, layers }
    }

    /// The size of `node` in the flow, as far as it is known yet, with the spacings to the next.
    fn pitch(&self, level: &Level, node: NodeId) -> Spot {
        let sizes = self.graph[node].labels().iter().map(|&label| self.graph[label].size());
        let sizes = sizes.filter(|_| self.graph[node].options().is_resizable()).chain([self.graph[node].size()]);
        let size = sizes.map(Spot::of_size).fold(Spot::default(), |a, b| Spot::new(a.x.max(b.x), a.y.max(b.y)));
        level.flow.size(size) + Spot::new(level.clearance.node_node_between_layers, level.clearance.node_node)
    }

    /// The greatest length of a column in the `fans` among `nodes`. `None` if they are better not folded.
    fn best_rows(&self, nodes: &[NodeId], fans: &[&[Spoke]]) -> Option<usize> {
        let (level, longest) = (self.levels.around(self.graph, nodes[0]), fans.iter().map(|fan| fan.len()).max()?);
        let leaf = |spoke: &Spoke| self.routes.all[spoke.route].nodes[spoke.end];
        let mut leaves: Vec<NodeId> = fans.iter().flat_map(|fan| fan.iter().map(leaf)).collect();
        leaves.lean_sort_unstable();
        // By layer: its length, and the thickness of all in it. Columns may also lead up to the first.
        let mut others = vec![Spot::default(); 2 * longest + 1 + nodes.len()];
        let add = |layer: &mut Spot, size: Spot| *layer = Spot::new(layer.x.max(size.x), layer.y + size.y);
        for &node in nodes.iter().filter(|node| leaves.binary_search(node).is_err()) {
            add(&mut others[longest + self.layers[node.index()]], self.pitch(level, node));
        }
        let largest = |fan: &&[Spoke]| {
            let sizes = fan.iter().map(|spoke| self.pitch(level, leaf(spoke)));
            let all = sizes.fold(Spot::default(), |all, size| Spot::new(all.x.max(size.x), all.y + size.y));
            Spot::new(all.x, all.y / fan.len() as Unit)
        };
        let sizes: Vec<Spot> = fans.iter().map(largest).collect();
        let ratio = level.options.aspect_ratio();
        let ratio = if level.flow.is_vertical() { 1.0 / ratio } else { ratio };
        let page = |most_rows: usize| {
            let mut layers = others.clone();
            for (fan, size) in fans.iter().zip(&sizes) {
                let rows = if most_rows == 1 { 1 } else { rows_of(fan.len(), most_rows) };
                let stub = if most_rows == 1 { 0 } else { STUB / 2 };
                let hub = longest + self.layers[fan[0].hub.index()];
                for row in 1..=rows {
                    let thickness = (size.y + stub) * fan.len().div_ceil(rows) as Unit;
                    add(&mut layers[if fan[0].is_after { hub + row } else { hub - row }], Spot::new(size.x, thickness));
                }
            }
            let whole =
                layers.iter().fold(Spot::default(), |all, layer| Spot::new(all.x + layer.x, all.y.max(layer.y)));
            (whole.x as f64 / ratio).max(whole.y as f64)
        };
        // Each length to try is about a tenth more than the one before.
        let lengths = std::iter::successors(Some(2), |&rows| Some(rows + 1 + rows / 10));
        let pages = lengths.take_while(|&rows| rows <= longest.div_ceil(2)).map(|rows| (page(rows), rows));
        pages.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 <= WORTHWHILE * page(1)).map(|best| best.1)
    }
}
